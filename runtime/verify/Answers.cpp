#include "runtime/verify/Answers.h"

#include "runtime/rewrite/WriteUp.h"
#include "runtime/verify/Meanings.h"

namespace rulec {

/// An answer is checked beside the run, so it gets less than a rule does.
static constexpr uint64_t AnswerWork = 60'000;

static std::string firstFalseLine(Engine &Core, const Answer &Found,
                                  RunOptions Options) {
  RulesetId Id = Options.Ruleset;
  Options.Trace = true;
  const Module &M = Core.module();
  Workspace W = Core.workspace(Id);
  Answer Traced = Found.Steps.empty() ? Core.run(Found.Input, Options) : Found;
  Term Before = Found.Input;
  size_t Number = 0;
  for (const WrittenLine &Line : writeUp(Traced.Steps, M, M[Id].Style, W)) {
    Claimed How = Claimed::Equivalence;
    for (const Step &S : Line.Steps)
      if (M[S.Rule].IsImplication)
        How = S.IsReversed ? Claimed::Converse : Claimed::Implication;
    ++Number;
    if (proveLine(M, Before, Line.result(), How, Found.Conditions, W,
                  AnswerWork)
            .Outcome == Verdict::No) {
      const Step *Wrong = llvm::find_if(Line.Steps, [&](const Step &S) {
        return proveLine(M, S.Before, S.After, How, Found.Conditions, W,
                         AnswerWork)
                   .Outcome == Verdict::No;
      });
      return "; the first false line is line " + std::to_string(Number) +
             ", where '" +
             M[(Wrong == Line.Steps.end() ? Line.Steps[0] : *Wrong).Rule].Name +
             "' leads from '" + toString(Before, W.Symbols) + "' to '" +
             toString(Line.result(), W.Symbols) + "'";
    }
    Before = Line.result();
  }
  return "; no single line is refuted";
}

bool checkAnswer(Engine &Core, const Answer &Found, const RunOptions &Options) {
  Workspace W = Core.workspace(Options.Ruleset);
  Proof Result =
      proveLine(Core.module(), Found.Input, Found.Result, Claimed::Equivalence,
                Found.Conditions, W, AnswerWork);
  if (Result.Outcome == Verdict::No)
    throw TermFault(
        "the rules give a wrong answer" +
        (Result.Witness.empty()
             ? ""
             : ", which fails at " + describe(Result.Witness, W.Symbols)) +
        firstFalseLine(Core, Found, Options));
  return Result.Outcome == Verdict::Yes;
}

} // namespace rulec
