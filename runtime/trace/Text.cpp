#include "runtime/algebra/Conditions.h"
#include "runtime/text/Unicode.h"
#include "runtime/trace/Report.h"

namespace rulec {

void writeResultLine(std::string &Out, Term Result, ArrayRef<Term> Conditions,
                     const Presentation &P) {
  printTerm(Out, Result, P.W.Symbols, P.options(PlainText));
  bool IsFirst = true;
  for (Term Statement :
       asWritten(Conditions, P.W, P.W.Order != MonomialOrder::Textbook)) {
    Out += std::exchange(IsFirst, false) ? " " + P.say(words::If).str() + " "
                                         : ", ";
    printTerm(Out, Statement, P.W.Symbols);
  }
  Out += '\n';
}

static StringRef spelling(Link Kind) {
  return StringRef(PlainText.Links[size_t(Kind)]).ltrim();
}

/// The columns before the terms of a derivation.
static size_t marginOf(const Module &M, ArrayRef<Step> Steps) {
  bool IsOfTerms = llvm::all_of(
      Steps, [&](const Step &S) { return linkOf(M, S) == Link::Equal; });
  return spelling(IsOfTerms ? Link::Equal : Link::Equivalent).size();
}

void writeSteps(std::string &Out, ArrayRef<Step> Steps, const Presentation &P,
                bool Colour) {
  constexpr size_t MaxAligned = 60;
  SmallVector<ArrayRef<Step>, 16> Lines = P.lines(Steps);
  std::vector<std::string> Texts, Phases;
  size_t Width = 0, Bytes = 0, Margin = marginOf(P.M, Steps);
  for (ArrayRef<Step> Line : Lines) {
    size_t Length =
        countCharacters(Texts.emplace_back(P.show(Line.back().After)));
    Width = Length > MaxAligned ? Width : std::max(Width, Length);
    Phases.push_back(phaseOf(mainStep(Line), P));
    checkTextSize(Bytes += Length);
  }
  bool HasPhases =
      P.hasHeadings() &&
      std::ranges::adjacent_find(Phases, std::not_equal_to<>()) != Phases.end();
  StringRef Heading;
  for (auto [Line, Text, Phase] : llvm::zip(Lines, Texts, Phases)) {
    if (HasPhases && std::exchange(Heading, Phase) != Phase)
      Out +=
          (Colour ? "\033[1m" : "") + Phase + (Colour ? ":\033[0m\n" : ":\n");
    StringRef Sign = spelling(linkOf(P.M, Line));
    Out.append(Margin - Sign.size(), ' ') += Sign;
    Highlight Changed = Colour ? changedPart(Line) : Highlight();
    PrintOptions Marking = P.options(PlainText);
    Marking.Marked = &Changed;
    Out += Colour ? toString(Line.back().After, P.W.Symbols, Marking) : Text;
    Out.append(2 + Width - std::min(Width, countCharacters(Text)), ' ');
    Out += explain(Line, P) + "\n";
  }
}

void writeText(std::string &Out, const Report &R, bool Colour) {
  // What was declined must not look like an answer.
  if (!R.Result.Reason.empty()) {
    Out += R.say(words::NoAnswer).str() + ": " + R.say(R.Result.Reason).str() +
           "\n";
    return;
  }
  if (R.Options.Trace) {
    Out.append(marginOf(R.M, R.Result.Steps), ' ') +=
        R.show(R.Result.Input) + "\n";
    writeSteps(Out, R.Result.Steps, R, Colour);
  }
  writeResultLine(Out, R.Result.Result, R.Result.Conditions, R);
}

} // namespace rulec
