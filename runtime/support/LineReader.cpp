#include "runtime/support/LineReader.h"

#include "runtime/support/Descriptors.h"
#include "runtime/support/Unicode.h"

#include "llvm/Support/JSON.h"

#include <cstring>

namespace rulec {

LineReader::Source LineReader::fromDescriptor(int Descriptor) {
  return [=](MutableArrayRef<char> Into) { return readSome(Descriptor, Into); };
}

void LineReader::detectEncoding() {
  StringRef Start = Raw;
  // Wait only for what could still become a mark, so that a terminal is
  // answered.
  if (!AtEnd && (Start.size() < 2 ? Start != "\n" : Start == "\xEF\xBB"))
    return;
  Kind = Encoding::Bytes;
  if (Start.consume_front("\xFF\xFE") ||
      (Start.size() > 3 && Start[0] && !Start[1] && !Start[3]))
    Kind = Encoding::Utf16Little;
  else if (Start.consume_front("\xFE\xFF") ||
           (Start.size() > 3 && !Start[0] && Start[1] && !Start[2]))
    Kind = Encoding::Utf16Big;
  else
    Start.consume_front("\xEF\xBB\xBF");
  Raw.erase(0, Raw.size() - Start.size());
}

void LineReader::decodeUtf16() {
  size_t High = Kind == Encoding::Utf16Little ? 1 : 0, Done = 0;
  auto UnitAt = [&](size_t I) -> char32_t {
    return uint8_t(Raw[I + High]) << 8 | uint8_t(Raw[I + 1 - High]);
  };
  for (; Done + 2 <= Raw.size(); Done += 2) {
    char32_t Code = UnitAt(Done);
    bool Leads = Code >> 10 == 0x36, HasNext = Done + 4 <= Raw.size();
    if (Leads && !HasNext && !AtEnd)
      break;
    if (Leads && HasNext && UnitAt(Done + 2) >> 10 == 0x37)
      Code = 0x10000 + ((Code & 0x3FF) << 10 | (UnitAt(Done += 2) & 0x3FF));
    appendCharacter(Buffer, Code);
  }
  Raw.erase(0, Done);
  if (AtEnd && !Raw.empty())
    appendCharacter(Buffer, 0xFFFD);
}

llvm::Error LineReader::fill() {
  Buffer.erase(0, Begin);
  Scanned -= std::exchange(Begin, 0);
  char Block[1 << 16];
  llvm::Expected<size_t> Count = Read(Block);
  AtEnd = !Count || *Count == 0;
  if (!Count)
    return Count.takeError();
  if (Kind == Encoding::Bytes) {
    Buffer.append(Block, *Count);
    return llvm::Error::success();
  }
  Raw.append(Block, *Count);
  if (Kind == Encoding::Unknown)
    detectEncoding();
  if (Kind == Encoding::Bytes)
    Buffer = std::exchange(Raw, {});
  else if (Kind != Encoding::Unknown)
    decodeUtf16();
  return llvm::Error::success();
}

bool LineReader::hasLine() {
  if (AfterReturn && Begin < Buffer.size()) {
    AfterReturn = false;
    Scanned = Begin += Buffer[Begin] == '\n';
  }
  // strcspn stops at a zero byte too, be it the string's own or one in the
  // text.
  while ((Scanned += std::strcspn(Buffer.c_str() + Scanned, "\r\n")) <
             Buffer.size() &&
         !Buffer[Scanned])
    ++Scanned;
  return Scanned < Buffer.size() || AtEnd;
}

static bool isUtf8(StringRef Text) {
  char AllBits = 0;
  for (char Byte : Text)
    AllBits |= Byte;
  return !(AllBits & 0x80) || llvm::json::isUTF8(Text);
}

static std::string fromWindows1252(StringRef Text) {
  constexpr std::u32string_view From128 = U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD"
                                          U"\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  std::string Result;
  for (uint8_t Byte : Text.bytes())
    appendCharacter(Result,
                    Byte >= 0x80 && Byte < 0xA0 ? From128[Byte - 0x80] : Byte);
  return Result;
}

llvm::Expected<std::optional<LineReader::Line>> LineReader::next() {
  constexpr size_t Shown = 64;
  bool IsTooLong = false;
  while (!hasLine()) {
    if (Buffer.size() - Begin > MaxLineBytes) {
      IsTooLong = true;
      Buffer.resize(Scanned = std::min(Buffer.size(), Begin + Shown));
    }
    if (llvm::Error Failure = fill())
      return Failure;
  }
  if (Begin == Buffer.size())
    return std::nullopt;
  StringRef Text = StringRef(Buffer).slice(Begin, Scanned);
  AfterReturn = Buffer[Scanned] == '\r';
  Begin = Scanned = std::min(Scanned + 1, Buffer.size());
  if (IsTooLong || Text.size() > MaxLineBytes)
    return Line{Recoded =
                    llvm::json::fixUTF8(Text.take_front(Shown).str() + "\xFF"),
                true};
  if (!isUtf8(Text))
    Text = Recoded = fromWindows1252(Text);
  return Line{Text, false};
}

std::string decodeText(StringRef Bytes) {
  LineReader Lines([&](MutableArrayRef<char> Into) {
    StringRef Part = Bytes.take_front(Into.size());
    Bytes = Bytes.drop_front(Part.size());
    return llvm::copy(Part, Into.begin()) - Into.begin();
  });
  std::string Text;
  while (std::optional<LineReader::Line> Next = llvm::cantFail(Lines.next()))
    (Text += Next->Text) += '\n';
  return Text;
}

std::string decodeLine(StringRef Bytes) {
  return StringRef(decodeText(Bytes)).rtrim('\n').str();
}

} // namespace rulec
