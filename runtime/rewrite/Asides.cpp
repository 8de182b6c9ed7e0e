// What the steps of a finished derivation show beside their terms. The rules
// have made their calls without a trace, so only the steps that stay pay for
// one.

#include "runtime/algebra/UnderBinders.h"
#include "runtime/builtins/Operations.h"
#include "runtime/rewrite/Engine.h"

#include "llvm/Support/SaveAndRestore.h"

namespace rulec {

constexpr size_t MaxSideDepth = 40;

SideCalculation Engine::deriveSide(RulesetId Callee, Term Input, const Step &S,
                                   const RunOptions &Options) {
  if (SideDepth == MaxSideDepth)
    throw LimitReached("limit of " + std::to_string(MaxSideDepth) +
                       " nested side calculations reached");
  UnderBinders There(workspace(),
                     namesBoundAt(S.IsReversed ? S.After : S.Before, S.Where));
  llvm::SaveAndRestore<size_t> Deeper(SideDepth, SideDepth + 1);
  llvm::SaveAndRestore<Terms> OwnFacts(Facts,
                                       llvm::to_vector<8>(There.W.Facts)),
      OwnBound(Bound, llvm::to_vector<8>(There.W.Bound));
  llvm::SaveAndRestore<Term> OwnProblem(Problem, M.problemOf(Input, Problem));
  Answer Own = derive(
      Input,
      {.Ruleset = Callee, .Trace = true, .UnfoldsCalls = Options.UnfoldsCalls});
  if ((SideSteps += Own.Steps.size() + 1) > Allowed.TraceSteps)
    reportTraceLimit(Allowed.TraceSteps);
  return {M[Callee].Name, Callee, Own.Input, Own.Result, std::move(Own.Steps)};
}

/// The value of a term of the step's rule. Nothing if the oracle would need its
/// operands rewritten first.
std::optional<Term> Engine::unfold(Term Written, const Step &S,
                                   const RunOptions &Options, Asides &To) {
  if (Written.is(sym::Variable))
    return S.Bindings[variableOf(Written)];
  Terms Arguments;
  for (Term Part : Written.args())
    if (std::optional<Term> Value = unfold(Part, S, Options, To))
      Arguments.push_back(*Value);
  if (Arguments.size() < Written.args().size())
    return std::nullopt;
  if (Written.is(sym::Oracle)) {
    auto Results = llvm::expectedToOptional(
        consult(operationOf(Written), arrayRef(Arguments).drop_front(), 1,
                workspace(Options.Ruleset)));
    return Results ? std::optional(Results->front()) : std::nullopt;
  }
  if (!Written.is(sym::Apply))
    return builder().rebuild(Written, Arguments);
  SideCalculation Call =
      deriveSide(rulesetOf(Written), Arguments[1], S, Options);
  Call.IsCall = true;
  Term Value = Call.Result;
  if (!Call.Steps.empty())
    To.Sides.push_back(std::move(Call));
  return Value;
}

void Engine::addAsides(Step &S, const RunOptions &Options) {
  const Rule &R = M[S.Rule];
  bool Unfolds =
      Options.UnfoldsCalls && SideDepth + 1 < MaxSideDepth && !R.Calculates;
  Asides All;
  for (const Guard &G : R.Guards) {
    if (G.Shows == Guard::Display::Side) {
      Term Call = G.Arguments[0];
      All.Sides.push_back(deriveSide(
          rulesetOf(Call), substitute(Call[1], S.Bindings, Nodes), S, Options));
      All.Sides.back().Title = G.Title;
    } else if (G.Shows == Guard::Display::Table) {
      All.Tables.push_back(tableOf(G, S.Bindings, workspace()));
    } else if (Unfolds && G.Asks != Question::Satisfied) {
      for (Term Argument : G.Arguments)
        unfold(Argument, S, Options, All);
    }
  }
  if (Unfolds)
    unfold(R.Right, S, Options, All);
  if (All.Sides.empty() && All.Tables.empty())
    return;
  if (S.Shown)
    All.Given = S.Shown->Given;
  S.Shown = std::make_shared<Asides>(std::move(All));
}

} // namespace rulec
