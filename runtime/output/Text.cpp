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

static std::string asLine(Term T, const Presentation &P) {
  return toString(T, P.Symbols, P.lineOptions());
}

static std::string tableAsText(const Table &Own, const Presentation &P) {
  std::vector<std::vector<std::string>> Rows;
  std::vector<size_t> Widths;
  for (const Terms &Row : Own.Rows) {
    std::vector<std::string> &Cells = Rows.emplace_back();
    Widths.resize(std::max(Widths.size(), Row.size()));
    for (auto [Cell, Width] : llvm::zip(Row, Widths)) {
      std::optional<StringRef> Words = P.wordsIn(Cell);
      Width = std::max(Width, countCharacters(Cells.emplace_back(
                                  Words ? Words->str() : P.show(Cell))));
    }
  }
  std::string Out;
  for (const std::vector<std::string> &Cells : Rows) {
    std::string Line;
    for (auto [Cell, Width] : llvm::zip(Cells, Widths))
      (Line += (Line.empty() ? "  " : " | ") + Cell)
          .append(Width - countCharacters(Cell), ' ');
    checkTextSize((Out += StringRef(Line).rtrim().str() + "\n").size());
  }
  return Out;
}

static void writeAsides(std::string &Out, const WrittenLine &Line,
                        size_t Margin, const Presentation &P, bool Colour) {
  auto Indent = [&](const std::string &Title, const std::string &Body) {
    std::string All = StringRef(Title).rtrim('.').str() + ":\n" + Body;
    for (StringRef Row : llvm::split(StringRef(All).rtrim('\n'), '\n'))
      Out.append(Margin + 2, ' ') += Row.str() + "\n";
  };
  forEachAside(
      Line,
      [&](const Step &S, const WrittenSide &Side) {
        Presentation Inner = P.numbering(Side.Equations);
        std::string Body(marginOf(P.M, Side.Lines), ' ');
        Body += asLine(Side.Calculation->Input, Inner) + "\n";
        writeLines(Body, Side.Lines, Inner, Colour);
        Indent(quoting(Side.Calculation->Title, S, P), Body);
      },
      [&](const Step &S, const Table &Own) {
        Indent(quoting(Own.Title, S, P), tableAsText(Own, P));
      });
}

void writeLines(std::string &Out, ArrayRef<WrittenLine> Lines,
                const Presentation &P, bool Colour) {
  constexpr size_t MaxAligned = 60;
  std::vector<std::string> Texts, Phases;
  size_t Width = 0, Bytes = 0, Margin = marginOf(P.M, Lines);
  for (const WrittenLine &Line : Lines) {
    size_t Length =
        countCharacters(Texts.emplace_back(asLine(Line.written(), P)));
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
    PrintOptions Marking = P.lineOptions();
    Marking.Marked = &Changed;
    Out += Colour ? toString(Line.written(), P.Symbols, Marking) : Text;
    Out.append(2 + Width - std::min(Width, countCharacters(Text)), ' ');
    Out += explain(Line, P) + "\n";
    writeAsides(Out, Line, Margin, P, Colour);
  }
}

void writeDerivation(std::string &Out, const Report &R, const Presentation &P,
                     bool Colour, size_t Cycle) {
  Out.append(marginOf(P.M, R.Lines), ' ') += asLine(R.Result.Input, P) + "\n";
  writeLines(Out, arrayRef(R.Lines).drop_back(Cycle), P, Colour);
  if (Cycle)
    writeLines(Out += "the cycle:\n", arrayRef(R.Lines).take_back(Cycle), P,
               Colour);
}

void writeText(std::string &Out, const Report &R, const Presentation &P,
               bool Colour) {
  // What was declined must not look like an answer.
  if (!R.Result.Reason.empty()) {
    Out += P.say(words::NoAnswer).str() + ": " + P.say(R.Result.Reason).str() +
           "\n";
    return;
  }
  if (R.Options.Trace)
    writeDerivation(Out, R, P, Colour);
  writeResultLine(Out, R.Result.Result, R.Conditions, P);
}

} // namespace rulec
