#include "compiler/check/Lints.h"

#include "compiler/analysis/PatternIndex.h"
#include "runtime/verify/NaiveMatcher.h"
#include "runtime/vm/image/HeldArguments.h"

namespace rulec {

static bool mayFailLate(const Module &M, const Rule &R) {
  return anyPart(R.Right, [&](Term T) {
    return T.is(sym::Oracle) || (T.is(sym::Apply) && M[rulesetOf(T)].MayGiveUp);
  });
}

static bool isSameGuard(const Guard &A, const Guard &B) {
  return A.Asks == B.Asks && A.Answer == B.Answer && A.Consults == B.Consults &&
         A.Results == B.Results &&
         std::ranges::equal(A.Arguments, B.Arguments, equal) &&
         A.Pattern.has_value() == B.Pattern.has_value() &&
         (!A.Pattern || equal(*A.Pattern, *B.Pattern));
}

/// Whether Later has the same left side, and asks for all that Earlier does.
static bool repeats(const Module &M, const Rule &Earlier, const Rule &Later) {
  auto HasAll = [](const auto &Wanted, const auto &Among, auto IsSame) {
    return llvm::all_of(Wanted, [&](const auto &One) {
      return llvm::any_of(Among, std::bind_front(IsSame, std::cref(One)));
    });
  };
  return equal(Earlier.Left, Later.Left) &&
         Earlier.MatchesWhole <= Later.MatchesWhole &&
         HasAll(Earlier.Guards, Later.Guards, isSameGuard) &&
         HasAll(Earlier.Assumptions, Later.Assumptions, equal) &&
         (!mayFailLate(M, Earlier) || equal(Earlier.Right, Later.Right));
}

/// Whether R fires on every instance of a term without variables.
static bool alwaysFires(Analysis &A, const Rule &R, Term T) {
  return (R.Left.is(T.symbol()) || isVariable(R.Left)) && !R.MatchesWhole &&
         R.Guards.empty() && R.Assumptions.empty() && !mayFailLate(A.M, R) &&
         forEachMatch(R, T, A.W, [](auto, const auto &) { return true; });
}

/// Whether a ruleset rewrites the subterm at a path before the term itself.
static bool isRewrittenFirst(const Module &M, const Ruleset &Set, Term T,
                             const Path &Where) {
  for (uint32_t Index : Where) {
    if (Set.Kind == RulesetKind::Stepwise ||
        HeldArguments(M, Set).holds(T.symbol(), Index, T[Index]))
      return false;
    T = T[Index];
  }
  return true;
}

/// The rule that rewrites every instance of this one's left side first: an
/// earlier one at the root, or any one below it.
static std::optional<RuleId> shadowOf(Analysis &A, const Ruleset &Set,
                                      const PatternIndex &Lefts, size_t Index) {
  ArrayRef<RuleId> Rules = Set.Rules;
  const Rule &Later = A.M[Rules[Index]];
  std::optional<RuleId> Found;
  if (Later.Calculates)
    return Found;
  // A signed pattern also matches a numeral, which has no such parts.
  bool IsSigned = anyPart(Later.Left, matchesNegativeNumerals);
  Term Instance = A.ground(Later.Left);
  forEachPart(Instance, [&](Term Part, const Path &Where) {
    checkDeadline();
    if (!isRewrittenFirst(A.M, Set, Instance, Where))
      return;
    for (size_t Other : Lefts.candidatesFor(Part)) {
      if (Where.empty() && Other >= Index)
        break;
      const Rule &R = A.M[Rules[Other]];
      if (!Found && !R.Calculates &&
          ((Where.empty() && repeats(A.M, R, Later)) ||
           (!IsSigned && alwaysFires(A, R, Part))) &&
          R.Where != Later.Where)
        Found = Rules[Other];
    }
  });
  return Found;
}

std::vector<Shadowing> findShadowedRules(Analysis &A, RulesetId Id) {
  const Ruleset &Set = A.M[Id];
  ArrayRef<RuleId> Rules = Set.Rules;
  std::vector<Shadowing> Found;
  // A search tries every rule that matches.
  if (llvm::any_of(A.M.Rulesets, [&](const Ruleset &Other) {
        return Other.Kind == RulesetKind::Search && Other.Operands[0] == Id;
      }))
    return Found;
  PatternIndex Lefts;
  for (RuleId Own : Rules)
    Lefts.add(A.M[Own].Left);
  // A rule with several forms is hidden only if all of them are.
  for (size_t Next = 0; Set.firesRules() && Next < Rules.size();) {
    RuleId First = Rules[Next];
    std::optional<RuleId> By = shadowOf(A, Set, Lefts, Next);
    while (++Next < Rules.size() && A.M[Rules[Next]].Where == A.M[First].Where)
      By = By ? shadowOf(A, Set, Lefts, Next) : By;
    // Putting a rule before an imported one is how to override it.
    if (By && A.M[First].Where.File == Set.Where.File)
      Found.push_back({First, *By});
  }
  return Found;
}

} // namespace rulec
