#include "runtime/support/Unicode.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"

namespace rulec {

Character firstCharacter(StringRef Text) {
  const llvm::UTF8 *Next = Text.bytes_begin();
  llvm::UTF32 Code = *Next;
  if (Code < 0x80)
    return {Code, 1};
  if (llvm::convertUTF8Sequence(&Next, Text.bytes_end(), &Code,
                                llvm::strictConversion) != llvm::conversionOK)
    return {0xFFFD, 1};
  return {Code, unsigned(Next - Text.bytes_begin())};
}

void appendCharacter(std::string &Out, char32_t Code) {
  char Bytes[UNI_MAX_UTF8_BYTES_PER_CODE_POINT];
  char *End = Bytes;
  if (llvm::ConvertCodePointToUTF8(Code, End))
    Out.append(Bytes, End);
  else
    Out += "\uFFFD";
}

size_t countCharacters(StringRef Text) {
  return llvm::count_if(Text, [](char Byte) { return (Byte & 0xC0) != 0x80; });
}

using Range = std::pair<char32_t, char32_t>;

static bool isIn(char32_t Code, std::initializer_list<Range> Ranges) {
  for (auto [Low, High] : Ranges)
    if (Code <= High)
      return Code >= Low;
  return false;
}

bool isSpace(char32_t Code) {
  return isIn(Code, {{'\t', '\r'},
                     {' ', ' '},
                     {0xA0, 0xA0},
                     {0xAD, 0xAD},
                     {0x2000, 0x200F},
                     {0x202F, 0x202F},
                     {0x205F, 0x2060},
                     {0x3000, 0x3000},
                     {0xFEFF, 0xFEFF}});
}

bool isMinusSign(char32_t Code) {
  return isIn(Code, {{'-', '-'}, {0x2010, 0x2015}, {0x2212, 0x2212}});
}

bool startsName(char32_t Code) {
  return isIn(Code, {{'A', 'Z'},
                     {'_', '_'},
                     {'a', 'z'},
                     {0xB5, 0xB5},
                     {0xC0, 0xD6},
                     {0xD8, 0xF6},
                     {0xF8, 0x2AF},
                     {0x370, 0x1FFF},
                     {0x2100, 0x214F},
                     {0x3040, 0xD7FF},
                     {0x1D400, 0x1D7CB}});
}

bool continuesName(char32_t Code) {
  return startsName(Code) ||
         isIn(Code,
              {{'\'', '\''}, {'0', '9'}, {0x300, 0x36F}, {0x2080, 0x209C}});
}

bool continuesIndex(char32_t Code) {
  return continuesName(Code) ||
         isIn(Code, {{' ', ' '}, {'(', '/'}, {'^', '^'}});
}

char fromSuperscript(char32_t Code) {
  constexpr std::u32string_view Raised = U"⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
  size_t Index = Raised.find(Code);
  return Index == Raised.npos ? '\0' : "0123456789-"[Index];
}

static char32_t plainLetter(char32_t Code) {
  if (Code == U'ℎ')
    return 'h';
  for (auto [First, Last, Plain] :
       {std::tuple(U'𝐴', U'𝑍', U'A'), {U'𝑎', U'𝑧', U'a'}, {U'𝛼', U'𝜔', U'α'}})
    if (Code >= First && Code <= Last)
      return Plain + (Code - First);
  return Code;
}

std::optional<std::string> withoutItalics(StringRef Name) {
  if (llvm::isASCII(Name))
    return std::nullopt;
  std::string Plain;
  for (StringRef Rest = Name; !Rest.empty();) {
    auto [Code, Bytes] = firstCharacter(Rest);
    appendCharacter(Plain, plainLetter(Code));
    Rest = Rest.drop_front(Bytes);
  }
  return Plain == Name ? std::nullopt : std::optional(Plain);
}

StringRef shortened(StringRef Token) {
  StringRef Rest = Token;
  for (size_t Count = 0; Count < 40 && !Rest.empty(); ++Count)
    Rest = Rest.drop_front(firstCharacter(Rest).Bytes);
  return Token.drop_back(Rest.size());
}

StringRef skipSpaces(StringRef Text) {
  while (!Text.empty()) {
    Character First = firstCharacter(Text);
    if (!isSpace(First.Code))
      break;
    Text = Text.drop_front(First.Bytes);
  }
  return Text;
}

} // namespace rulec
