#include "compiler/analysis/Targets.h"

#include "compiler/analysis/Soundness.h"

namespace rulec {

/// Of every rule in a set, and every rule that it can lead to by calls.
static bool isProvedWithCalls(Analysis &A, RulesetId Reverse) {
  // An author's guess is never trusted.
  for (RuleId Id : A.M[Reverse].Rules)
    if (llvm::any_of(A.M[Id].Guards, std::mem_fn(&Guard::IsGuess)))
      return false;
  std::vector<RulesetId> Sets = {Reverse};
  for (RuleId Id : A.M[Reverse].Rules)
    forEachCallee(A.M[Id], [&](RulesetId Callee) {
      llvm::append_range(Sets, A.M.allThatRun(Callee));
    });
  return llvm::all_of(Sets, [&](RulesetId Set) {
    return A.M[Set].onlyTests() || llvm::all_of(A.M[Set].Rules, [&](RuleId Id) {
             return isArithmeticIdentity(A, A.M[Id]);
           });
  });
}

void proveTargets(Module &M) {
  // A proof only saves time, so it is not worth much of it.
  Budget Small = currentBudget();
  Small.PolynomialWords = std::min<uint64_t>(Small.PolynomialWords, 1 << 12);
  Small.NumberBits = std::min<uint64_t>(Small.NumberBits, 1 << 12);
  for (size_t Id = 0; Id < M.Rulesets.size(); ++Id) {
    Ruleset &Set = M.Rulesets[Id];
    // One from an image has had its chance.
    if (Set.Kind != RulesetKind::Reverse || !Set.Match.Stored.empty())
      continue;
    checkDeadline();
    BudgetScope Scope(Small);
    Analysis A(M);
    withinWork(500000, [&] {
      Set.IsTargetProved = isProvedWithCalls(A, RulesetId(Id));
    });
  }
}

} // namespace rulec
