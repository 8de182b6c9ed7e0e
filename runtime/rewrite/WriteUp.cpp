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

static WrittenLine writtenLine(ArrayRef<Step> Steps, WritingStyle Style,
                               const Workspace &W) {
  WrittenLine Line{Steps};
  Terms All;
  for (const Step &S : Steps) {
    All.append(without(S.Assumes, All));
    if (Steps.size() > 1)
      Line.Parts.push_back(writtenLine(S, Style, W));
  }
  if (All.empty())
    return Line;
  llvm::append_range(
      Line.NonZero,
      asNonZeroTerms(Steps.size() == 1 ? Steps[0].Assumes : All, W));
  if (Style.HasBriefConditions)
    All = inBrief(asWritten(conditionsOf(All, W), W), W);
  for (Term Condition : All)
    Line.Assumed.push_back(asStatement(Condition, W.Make));
  return Line;
}

WrittenLines writeUp(ArrayRef<Step> Steps, WritingStyle Style,
                     const Workspace &W, bool Unfolds) {
  WrittenLines Lines;
  for (ArrayRef<Step> Line : linesOf(Steps))
    for (size_t Size = Unfolds ? 1 : Line.size(); !Line.empty();
         Line = Line.drop_front(Size))
      Lines.push_back(writtenLine(Line.take_front(Size), Style, W));
  return Lines;
}

Report writeUp(const Answer &Result, const RunOptions &Options,
               std::string InputText, Engine &Core, bool Unfolds,
               bool ForText) {
  Workspace W = Core.workspace(Options.Ruleset);
  WritingStyle Style = Core.module()[Options.Ruleset].Style;
  return {Result,
          Options,
          std::move(InputText),
          W.Facts,
          writeUp(Result.Conditions, Style, W, ForText),
          writeUp(Result.Steps, Style, W, Unfolds)};
}

} // namespace rulec
