#include "runtime/rewrite/WriteUp.h"

#include "runtime/prove/Conditions.h"

namespace rulec {

WrittenPoint writeUp(ArrayRef<std::pair<Term, Term>> Point,
                     const SymbolTable &Symbols) {
  WrittenPoint Written;
  for (auto [Unknown, Value] : Point)
    Written.emplace_back(toString(Unknown, Symbols), toString(Value, Symbols));
  return Written;
}

WrittenConditions writeUp(ArrayRef<Term> Conditions, WritingStyle Style,
                          const Workspace &W, bool ForText) {
  WrittenConditions Out;
  if (Conditions.empty())
    return Out;
  Out.InText =
      asWritten(Conditions, W, /*KeepsTerms=*/!Style.HasBriefConditions);
  if (Style.HasBriefConditions)
    Out.InText = inBrief(Out.InText, W);
  if (!ForText) {
    Out.NonZero = nonZeroFactors(Conditions, W);
    Out.Where =
        Style.HasBriefConditions ? Out.InText : asWritten(Conditions, W);
  }
  return Out;
}

/// Those of the input, and those of later lines that some step cites.
static Terms numberedEquations(ArrayRef<WrittenLine> Lines, const Module &M) {
  TermSet Cited, Numbered;
  for (const WrittenLine &Line : Lines) {
    for (const Step &S : Line.Steps) {
      if (StringRef(M[S.Rule].Doc).count('#') == 0)
        continue;
      for (auto [Name, Value] : llvm::zip(M[S.Rule].Variables, S.Bindings))
        if (StringRef(M[S.Rule].Doc)
                .contains("{" + CitationMark.str() + Name + "}"))
          Cited.insert(Value);
    }
  }
  auto Number = [&](Term System, bool IsInput) {
    for (Term Part : System.is(sym::And) ? System.args() : ArrayRef<Term>())
      if (Cited.count(Part) || (IsInput && sym::isRelation(Part.symbol())))
        Numbered.insert(Part);
  };
  if (Cited.empty())
    return {};
  Number(Lines[0].Steps[0].Before, true);
  for (const WrittenLine &Line : Lines)
    Number(Line.result(), false);
  return Numbered.takeVector();
}

static WrittenSide writtenSide(const SideCalculation &Side, const Module &M,
                               const Workspace &W, bool Unfolds) {
  WrittenLines Lines =
      writeUp(Side.Steps, M, M[Side.Ruleset].Style, W, Unfolds);
  Terms Equations = numberedEquations(Lines, M);
  return {&Side, std::move(Lines), std::move(Equations)};
}

static WrittenLine writtenLine(ArrayRef<Step> Steps, const Module &M,
                               WritingStyle Style, const Workspace &W,
                               bool Unfolds) {
  WrittenLine Line{Steps};
  Terms All;
  for (const Step &S : Steps) {
    All.append(without(S.Assumes, All));
    if (Steps.size() > 1)
      Line.Parts.push_back(writtenLine(S, M, Style, W, Unfolds));
    else if (S.Shown)
      for (const SideCalculation &Side : S.Shown->Sides)
        Line.Sides.push_back(writtenSide(Side, M, W, Unfolds));
  }
  if (All.empty())
    return Line;
  if (Steps.size() == 1)
    llvm::append_range(Line.NonZero, asNonZeroTerms(Steps[0].Assumes, W));
  if (Style.HasBriefConditions)
    All = inBrief(asWritten(conditionsOf(All, W), W), W);
  for (Term Condition : All)
    Line.Assumed.push_back(asStatement(Condition, W.Make));
  return Line;
}

WrittenLines writeUp(ArrayRef<Step> Steps, const Module &M, WritingStyle Style,
                     const Workspace &W, bool Unfolds) {
  WrittenLines Lines;
  for (ArrayRef<Step> Line : linesOf(Steps))
    for (size_t Size = Unfolds ? 1 : Line.size(); !Line.empty();
         Line = Line.drop_front(Size))
      Lines.push_back(writtenLine(Line.take_front(Size), M, Style, W, Unfolds));
  return Lines;
}

Report writeUp(const Answer &Result, const RunOptions &Options,
               std::string InputText, Engine &Core, bool Unfolds,
               bool ForText) {
  Workspace W = Core.workspace(Options.Ruleset);
  WritingStyle Style = Core.module()[Options.Ruleset].Style;
  WrittenLines Lines = writeUp(Result.Steps, Core.module(), Style, W, Unfolds);
  Terms Equations = numberedEquations(Lines, Core.module());
  return {Result,
          Options,
          std::move(InputText),
          W.Facts,
          writeUp(Result.Conditions, Style, W, ForText),
          std::move(Lines),
          std::move(Equations),
          Core.machine().meter().searches()};
}

} // namespace rulec
