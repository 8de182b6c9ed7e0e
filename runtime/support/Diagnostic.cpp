#include "runtime/support/Diagnostic.h"

#include "runtime/support/Unicode.h"

namespace rulec {

/// The line around a column, and a caret under it. LLVM's SourceMgr is no help
/// here: it counts bytes, and prints a line of any length.
static std::string excerpt(StringRef Line, size_t Column, StringRef Caret) {
  constexpr size_t Before = 100, Width = 160;
  size_t First = Column > Before ? Column - Before : 1;
  std::string Shown = First > 1 ? "..." : "", Indent(Shown.size(), ' ');
  for (size_t At = 1; !Line.empty() && At < First + Width; ++At) {
    auto [Code, Bytes] = firstCharacter(Line);
    Line = Line.drop_front(Bytes);
    if (At < First)
      continue;
    bool IsControl = Code < ' ' || (Code >= 0x7F && Code < 0xA0);
    appendCharacter(Shown, isSpace(Code) ? U' ' : IsControl ? U'\uFFFD' : Code);
    if (At < Column)
      Indent += ' ';
  }
  return Shown + (Line.empty() ? "" : "...") + "\n" + Indent + Caret.str() +
         "\n";
}

std::string Diagnostic::render(bool Colour) const {
  auto Paint = [&](const char *Code, const std::string &Text) {
    return Colour ? "\033[" + (Code + ("m" + Text)) + "\033[0m" : Text;
  };
  std::string Place = Where.File;
  if (Where.Line)
    Place +=
        ":" + std::to_string(Where.Line) + ":" + std::to_string(Where.Column);
  std::string Kind = Level == Severity::Error     ? Paint("1;31", "error:")
                     : Level == Severity::Warning ? Paint("1;35", "warning:")
                                                  : Paint("1;36", "note:");
  std::string Text =
      Paint("1", Place + ":") + " " + Kind + " " + Message + "\n";
  if (!SourceLine.empty())
    Text += excerpt(SourceLine, Where.Column, Paint("1;32", "^"));
  return Text;
}

TextError TextError::take(llvm::Error Failure) {
  TextError Result(0, "");
  llvm::handleAllErrors(
      std::move(Failure), [&](const TextError &Located) { Result = Located; },
      [&](const llvm::ErrorInfoBase &Other) {
        Result.Message = Other.message();
      });
  return Result;
}

std::string didYouMean(StringRef Name, ArrayRef<StringRef> Candidates) {
  StringRef Best;
  unsigned Limit = std::min<size_t>((Name.size() + 4) / 3, 4);
  for (StringRef Candidate : Candidates) {
    unsigned Distance = Name.equals_insensitive(Candidate)
                            ? 0
                            : Name.edit_distance(Candidate, true, Limit + 1);
    bool Shares = Distance < std::max(Name.size(), Candidate.size());
    if (Candidate != Name && Shares &&
        (Distance < Limit || (Distance == Limit && Best.empty()))) {
      Best = Candidate;
      Limit = Distance;
    }
  }
  return Best.empty() ? "" : "; did you mean '" + Best.str() + "'?";
}

std::string countOf(size_t Count, StringRef Noun) {
  return std::to_string(Count) + " " + Noun.str() + (Count == 1 ? "" : "s");
}

} // namespace rulec
