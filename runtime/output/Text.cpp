#include "runtime/output/Writers.h"
#include "runtime/support/Unicode.h"

namespace rulec {

void writeResultLine(std::string &Out, Term Result,
                     const WrittenConditions &Conditions,
                     const Presentation &P) {
  printTerm(Out, Result, P.Symbols, P.options(PlainText));
  bool IsFirst = true;
  for (Term Statement : Conditions.InText) {
    Out += std::exchange(IsFirst, false) ? " " + P.say(words::If).str() + " "
                                         : ", ";
    printTerm(Out, Statement, P.Symbols);
  }
  Out += '\n';
}

static StringRef spelling(Link Kind) {
  return StringRef(PlainText.Links[size_t(Kind)]).ltrim();
}

/// The columns before the terms of a derivation.
static size_t marginOf(const Module &M, ArrayRef<WrittenLine> Lines) {
  bool IsOfTerms = llvm::all_of(Lines, [&](const WrittenLine &Line) {
    return llvm::all_of(
        Line.Steps, [&](const Step &S) { return linkOf(M, S) == Link::Equal; });
  });
  return spelling(IsOfTerms ? Link::Equal : Link::Equivalent).size();
}

void writeLines(std::string &Out, ArrayRef<WrittenLine> Lines,
                const Presentation &P, bool Colour) {
  constexpr size_t MaxAligned = 60;
  std::vector<std::string> Texts, Phases;
  size_t Width = 0, Bytes = 0, Margin = marginOf(P.M, Lines);
  for (const WrittenLine &Line : Lines) {
    size_t Length = countCharacters(Texts.emplace_back(P.show(Line.result())));
    Width = Length > MaxAligned ? Width : std::max(Width, Length);
    Phases.push_back(phaseOf(mainStep(Line.Steps), P));
    checkTextSize(Bytes += Length);
  }
  bool HasPhases =
      !P.Style.OmitsHeadings &&
      std::ranges::adjacent_find(Phases, std::not_equal_to<>()) != Phases.end();
  StringRef Heading;
  for (auto [Line, Text, Phase] : llvm::zip(Lines, Texts, Phases)) {
    if (HasPhases && std::exchange(Heading, Phase) != Phase)
      Out +=
          (Colour ? "\033[1m" : "") + Phase + (Colour ? ":\033[0m\n" : ":\n");
    StringRef Sign = spelling(linkOf(P.M, Line.Steps));
    Out.append(Margin - Sign.size(), ' ') += Sign;
    Highlight Changed = Colour ? changedPart(Line.Steps) : Highlight();
    PrintOptions Marking = P.options(PlainText);
    Marking.Marked = &Changed;
    Out += Colour ? toString(Line.result(), P.Symbols, Marking) : Text;
    Out.append(2 + Width - std::min(Width, countCharacters(Text)), ' ');
    Out += explain(Line, P) + "\n";
  }
}

void writeText(std::string &Out, const Report &R, const Presentation &P,
               bool Colour) {
  // What was declined must not look like an answer.
  if (!R.Result.Reason.empty()) {
    Out += P.say(words::NoAnswer).str() + ": " + P.say(R.Result.Reason).str() +
           "\n";
    return;
  }
  if (R.Options.Trace) {
    Out.append(marginOf(P.M, R.Lines), ' ') += P.show(R.Result.Input) + "\n";
    writeLines(Out, R.Lines, P, Colour);
  }
  writeResultLine(Out, R.Result.Result, R.Conditions, P);
}

} // namespace rulec
