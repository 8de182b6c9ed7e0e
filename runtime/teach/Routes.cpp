#include "runtime/teach/Routes.h"

#include "runtime/algebra/Attempt.h"
#include "runtime/rewrite/Meeting.h"
#include "runtime/term/Traversal.h"
#include "runtime/verify/NaiveRewriter.h"
#include "runtime/verify/Replace.h"

namespace rulec {

Route startingAt(Term Start, ArrayRef<Step> Steps) {
  Route Result;
  for (const Step &Next : Steps)
    appendStep(Result, Start, Next);
  return Result;
}

/// Calls Try with the path of each subterm until it returns true.
static bool anyPath(Term Root, function_ref<bool(const Path &)> Try) {
  Path Where;
  for (Terms Spine = {Root}; !Try(Where);) {
    Where.push_back(0);
    while (Where.back() == Spine.back().args().size()) {
      Where.pop_back();
      Spine.pop_back();
      if (Where.empty())
        return false;
      ++Where.back();
    }
    Spine.push_back(Spine.back()[Where.back()]);
  }
  return true;
}

static RulesetId rulesetWith(const Module &M, RuleId Id) {
  return RulesetId(llvm::find_if(M.Rulesets,
                                 [&](const Ruleset &Set) {
                                   return llvm::is_contained(Set.Rules, Id);
                                 }) -
                   M.Rulesets.begin());
}

/// The same instance of the same rule on another term: at the step's own place
/// if it fits there, or else wherever it does.
static std::optional<Step> replay(const RewriteContext &Context, Step Again,
                                  Term On) {
  NaiveRewriter Meaning(Context.M, Context.W);
  Builder Make = Context.W.Make;
  const Rule &R = Context.M[Again.Rule];
  Term Left = substitute(R.Left, Again.Bindings, Make),
       Right = Meaning
                   .instantiate(R.Right, rulesetWith(Context.M, Again.Rule),
                                Again.Bindings)
                   .value_or(Left);
  auto TryAt = [&](const Path &Where) {
    Terms After = Again.IsReversed ? replaceAt(On, Where, Right, Left, Make)
                                   : replaceAt(On, Where, Left, Right, Make);
    if (!After.empty())
      std::tie(Again.Before, Again.After, Again.Where) =
          std::tuple(On, After[0], Where);
    return !After.empty();
  };
  auto LeadsBack = [&](const Path &Where) {
    Terms Back = replaceAt(Again.After, Where, Left, Right, Make);
    Again.Where = Where;
    return llvm::any_of(Back, [&](Term T) { return equal(T, On); });
  };
  // The left side of a reversed step stands in its result, maybe at another
  // place.
  for (Path Where = Again.Where; !TryAt(Where); Where.pop_back())
    if (Where.empty())
      return anyPath(On, TryAt) &&
                     (!Again.IsReversed || anyPath(Again.After, LeadsBack))
                 ? std::optional(Again)
                 : std::nullopt;
  if (Again.IsReversed && !LeadsBack(Path(Again.Where)) &&
      !anyPath(Again.After, LeadsBack))
    return std::nullopt;
  return Again;
}

std::optional<Route> moveToFront(const RewriteContext &Context,
                                 ArrayRef<Step> Plan, size_t Index) {
  Route Moved;
  Term Current = Plan[0].Before;
  for (size_t I = 0; I <= Index; ++I) {
    std::optional<Step> Next =
        replay(Context, Plan[I == 0 ? Index : I - 1], Current);
    if (!Next)
      return std::nullopt;
    Current = Moved.emplace_back(std::move(*Next)).After;
  }
  if (!equal(Current, Plan[Index].After))
    return std::nullopt;
  for (const Step &Later : Plan.drop_front(Index + 1))
    appendStep(Moved, Current, Later);
  return Moved;
}

/// Follows Forward until it meets Backward, and then Backward to its start.
static std::optional<Route> join(const Module &M, Term From,
                                 ArrayRef<Step> Forward, Term To,
                                 ArrayRef<Step> Backward) {
  llvm::DenseMap<Term, size_t, EqualTerms> StepsFromEnd = {{To, 0}};
  for (size_t I = 0; I < Backward.size(); ++I)
    StepsFromEnd.try_emplace(Backward[I].After, I + 1);
  for (size_t I = 0; I <= Forward.size(); ++I) {
    auto Met = StepsFromEnd.find(I == 0 ? From : Forward[I - 1].After);
    // Backwards, an implication would lose solutions.
    if (Met == StepsFromEnd.end() ||
        llvm::any_of(Backward.take_front(Met->second),
                     [&](const Step &S) { return M[S.Rule].IsImplication; }))
      continue;
    Route Steps = Forward.take_front(I).vec();
    for (const Step &Back : llvm::reverse(Backward.take_front(Met->second)))
      appendStep(Steps, From, reversed(Back));
    return Steps;
  }
  return std::nullopt;
}

/// A ruleset that computes normal forms joins any two equal rational functions.
static std::optional<Route> byNormalForms(Engine &Core, RulesetId Rules,
                                          Term From, Term To) {
  const Module &M = Core.module();
  for (const auto &[Name, Id] : llvm::reverse(M.Names))
    if (M[Rules].IsAlgebraic && M[Id].Computes && M[Id].IsAlgebraic &&
        M[Id].Kind != RulesetKind::When)
      return join(M, From, Core.run(From, {Id, true}).Steps, To,
                  Core.run(To, {Id, true}).Steps);
  return std::nullopt;
}

/// One step of any of the rules, at any place.
static std::optional<Route> byOneStep(Engine &Core, RulesetId Rules, Term From,
                                      Term To) {
  const Module &M = Core.module();
  Workspace W = Core.workspace(Rules);
  std::optional<Route> Found;
  for (RulesetId Id : M.reachableFrom(Rules)) {
    if (!M[Id].firesRules() || M[Id].Rules.empty())
      continue;
    anyPath(From, [&](const Path &Where) {
      Term Part = *subtermAt(From, Where);
      std::optional<Match> Fired = Core.machine().match(Id, Part, W);
      Terms After =
          Fired ? replaceAt(From, Where, Part, Fired->Result, W.Make) : Terms();
      if (After.empty() || !equal(After[0], To))
        return false;
      Found = {stepFor(M[Id], From, std::move(*Fired))};
      Found->back().After = After[0], Found->back().Where = Where;
      return true;
    });
    if (Found)
      return Found;
  }
  return std::nullopt;
}

std::optional<Route> findRoute(Engine &Core, RulesetId Rules, Term From,
                               ArrayRef<Step> Plan, Term To) {
  const Module &M = Core.module();
  std::optional<Route> Best;
  // A rule can take very long on a term that its strategy would never show it.
  withinWork(100000, [&] { Best = byOneStep(Core, Rules, From, To); });
  if (Best)
    return Best;
  Best = join(M, From, Plan, To, Core.run(To, {Rules, true}).Steps);
  if (!Best)
    Best = byNormalForms(Core, Rules, From, To);
  // The plan may have to work out a kernel first, such as a derivative.
  if (!Best && !Plan.empty() &&
      (Best = byNormalForms(Core, Rules, Plan.back().After, To)))
    Best->insert(Best->begin(), Plan.begin(), Plan.end());
  // A pupil who changed one part of the term gets steps for that part alone.
  for (RulesetId Id : M.reachableFrom(Rules)) {
    if (M[Id].Kind != RulesetKind::Reverse || (Best && Best->size() <= 1))
      continue;
    std::optional<Route> Direct = tryMeet(Core.context(Rules), Id, From, To);
    if (Direct && (!Best || Direct->size() < Best->size()))
      Best = startingAt(From, *Direct);
  }
  return Best;
}

} // namespace rulec
