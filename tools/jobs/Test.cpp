#include "tools/jobs/Test.h"

#include "runtime/output/Writers.h"
#include "runtime/prove/Conditions.h"
#include "runtime/term/Equality.h"

#include <set>

namespace rulec::jobs {

/// A test may spell a > 0 as the term that `conditions` has for it.
static bool sameConditions(ArrayRef<Term> Actual, ArrayRef<Term> Wanted,
                           WritingStyle Style, const Workspace &W) {
  auto Agree = [](const Terms &A, const Terms &B) {
    return std::ranges::is_permutation(A, B, equal);
  };
  auto Written = [&](ArrayRef<Term> Conditions) {
    Terms All = asWritten(Conditions, W, /*KeepsTerms=*/true);
    return Style.HasBriefConditions ? inBrief(All, W) : All;
  };
  if (Agree(Written(Actual), Written(Wanted)))
    return true;
  return llvm::none_of(Wanted, isStatement) &&
         llvm::all_of(Actual,
                      [](Term T) {
                        return !isStatement(T) || T.is(sym::Less) ||
                               T.is(sym::Greater);
                      }) &&
         Agree(nonZeroFactors(Actual, W), nonZeroFactors(Wanted, W));
}

static llvm::Error runTest(Engine &Core, const Test &Case, std::string &Line) {
  Workspace W = Core.workspace(Case.Runs);
  Presentation P = Presentation::of(Core, Case.Runs);
  Terms Wanted = conditionsOf(Case.Conditions, W);
  Answer Traced = Core.run(Case.Input, {Case.Runs, true});
  for (const Answer &Actual : {Traced, Core.run(Case.Input, {Case.Runs})}) {
    auto AsRead = [&](Term T) { return withSettledSummands(T, W.Make); };
    if (equal(AsRead(Actual.Result), AsRead(Case.Expected)) &&
        sameConditions(Actual.Conditions, Wanted, P.Style, W))
      continue;
    std::string Text = "the test fails\nexpected: ";
    writeResultLine(Text, Case.Expected, writeUp(Wanted, P.Style, W), P);
    Text += "actual:   ";
    if (Actual.Reason == Answer::NoCase)
      return makeError(Text +
                       "no value, as a function has no case for its arguments");
    writeResultLine(Line, Actual.Result, writeUp(Actual.Conditions, P.Style, W),
                    P);
    Text += Line;
    Line.pop_back();
    if (P.M[Case.Runs].isFunction())
      return makeError(StringRef(Text).rtrim());
    Text += "  " + toString(Case.Input, Core.symbols()) + "\n";
    writeLines(Text, writeUp(Traced.Steps, P.M, P.Style, W, /*Unfolds=*/true),
               P);
    return makeError(StringRef(Text).rtrim());
  }
  return llvm::Error::success();
}

static std::vector<const Rule *> unfired(const Module &M,
                                         ArrayRef<uint64_t> Firings) {
  std::set<std::string> OwnFiles;
  for (const Ruleset &Set : M.Rulesets)
    if (Set.isOwn())
      OwnFiles.insert(Set.Where.File);
  // The forms of a rule with optional parts share their place.
  std::set<Location> Done;
  for (auto [R, Count] : llvm::zip(M.Rules, Firings))
    if (Count)
      Done.insert(R.Where);
  // Meanings and mistakes are never meant to fire.
  std::vector<RulesetId> Idle = M.Mistakes;
  if (M.Roles.Meanings)
    Idle.push_back(*M.Roles.Meanings);
  for (RulesetId Id : Idle)
    for (RuleId Own : M[Id].Rules)
      Done.insert(M[Own].Where);
  std::vector<const Rule *> Left;
  for (const Ruleset &Set : M.Rulesets)
    for (RuleId Id : Set.Rules)
      if (const Rule &R = M[Id];
          (Set.firesRules() || Set.isFunction()) && !R.Calculates &&
          OwnFiles.contains(R.Where.File) && Done.insert(R.Where).second)
        Left.push_back(&R);
  return Left;
}

TestReply test(const Module &M, const Limits &Allowed) {
  Engine Core(M, Allowed);
  Core.machine().meter().countFirings(M.Rules.size());
  TestReply Reply;
  for (const Test &Case : M.Tests) {
    Core.reset();
    // Where all tests share a time, one that loops leaves most of it.
    BudgetScope Share(
        currentBudget().within(currentBudget().secondsLeft() / 5));
    TestOutcome &Own = Reply.Outcomes.emplace_back();
    Own.Fault = Core.guarded([&] { return runTest(Core, Case, Own.Actual); });
  }
  Reply.Unfired = unfired(M, Core.machine().meter().firings());
  return Reply;
}

} // namespace rulec::jobs
