#include "compiler/check/Lints.h"
#include "runtime/verify/NaiveMatcher.h"

namespace rulec {

/// The rule that rewrites every instance of this one's left side first: an
/// earlier one at the root, or any one below it.
static std::optional<RuleId> shadowOf(Analysis &A, ArrayRef<RuleId> Rules,
                                      size_t Index) {
  const Rule &Later = A.M[Rules[Index]];
  std::optional<RuleId> Found;
  if (Later.Calculates)
    return Found;
  forEachPart(A.ground(Later.Left), [&](Term Part, const Path &Where) {
    checkDeadline();
    for (RuleId Id : Where.empty() ? Rules.take_front(Index) : Rules) {
      const Rule &R = A.M[Id];
      // A signed pattern also matches a numeral, which has no such parts.
      if (!Found && R.Left.is(Part.symbol()) && !R.MatchesWhole &&
          R.Where != Later.Where && !R.Calculates && R.Guards.empty() &&
          R.Assumptions.empty() &&
          !anyPart(Later.Left, matchesNegativeNumerals) &&
          forEachMatch(R, Part, A.W, [](auto, const auto &) { return true; }))
        Found = Id;
    }
  });
  return Found;
}

std::vector<Shadowing> findShadowedRules(Analysis &A, RulesetId Id) {
  ArrayRef<RuleId> Rules = A.M[Id].Rules;
  std::vector<Shadowing> Found;
  // A rule with optional parts is hidden only if all of its forms are.
  for (size_t Next = 0; Next < Rules.size();) {
    RuleId First = Rules[Next];
    std::optional<RuleId> By = shadowOf(A, Rules, Next);
    while (++Next < Rules.size() && A.M[Rules[Next]].Where == A.M[First].Where)
      By = By ? shadowOf(A, Rules, Next) : By;
    // Putting a rule before an imported one is how to override it.
    if (By && A.M[First].Where.File == A.M[Id].Where.File)
      Found.push_back({First, *By});
  }
  return Found;
}

} // namespace rulec
