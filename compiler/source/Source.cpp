#include "compiler/source/Source.h"

#include "runtime/support/Budget.h"
#include "runtime/support/LineReader.h"
#include "runtime/support/Unicode.h"

namespace rulec {

constexpr size_t BlockBytes = 256;

Source::Source(std::string Name, StringRef Bytes)
    : Name(std::move(Name)),
      Text(decodeText(Bytes)), LineStarts{0}, BlockStarts{0} {
  for (size_t At = 0; (At = Text.find('\n', At)) != Text.npos;)
    LineStarts.push_back(++At);
  for (size_t At = 0; At < Text.size(); At += BlockBytes)
    BlockStarts.push_back(BlockStarts.back() +
                          countCharacters(text().substr(At, BlockBytes)));
}

StringRef Source::line(uint32_t Number) const {
  if (Number == 0 || Number >= LineStarts.size())
    return "";
  return text().slice(LineStarts[Number - 1], LineStarts[Number] - 1);
}

Position Source::positionOf(const char *Byte) const {
  size_t Offset = Byte - Text.data();
  auto Line =
      uint32_t(llvm::upper_bound(LineStarts, Offset) - LineStarts.begin());
  auto CharactersBefore = [&](size_t At) {
    return BlockStarts[At / BlockBytes] +
           countCharacters(text().slice(At - At % BlockBytes, At));
  };
  return {Line, uint32_t(CharactersBefore(Offset) -
                         CharactersBefore(LineStarts[Line - 1]) + 1)};
}

void Diagnostics::error(const Source &In, Position Where,
                        const llvm::Twine &Message) {
  if (Errors >= MaxErrors)
    throw LimitReached("stopped after " + countOf(MaxErrors, "error"));
  report(Severity::Error, In, Where, Message);
}

void Diagnostics::report(Severity Level, const Source &In, Position Where,
                         const llvm::Twine &Message) {
  report({Level, In.locate(Where), Message.str(),
          In.line(Where.Line).take_front(4 * Where.Column + 1000).str()});
}

void Diagnostics::report(Diagnostic Message) {
  // Past this many, more would only cost memory.
  constexpr size_t MaxKept = 1000;
  Errors += Message.Level == Severity::Error;
  if (Groups.size() >= MaxKept)
    return;
  if (Message.Level != Severity::Note || Groups.empty())
    Groups.emplace_back();
  Groups.back().push_back(std::move(Message));
}

std::vector<Diagnostic> Diagnostics::sorted() const {
  std::vector<std::vector<Diagnostic>> Ordered = Groups;
  auto Key = [](const std::vector<Diagnostic> &Group) {
    return std::tie(Group[0].Where, Group[0].Message);
  };
  std::ranges::stable_sort(Ordered, {}, Key);
  std::vector<Diagnostic> All;
  for (size_t I = 0; I < Ordered.size(); ++I)
    if (I == 0 || Key(Ordered[I]) != Key(Ordered[I - 1]))
      llvm::append_range(All, Ordered[I]);
  return All;
}

} // namespace rulec
