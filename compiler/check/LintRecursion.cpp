// A strategy that gets back to itself on the same term, with no step between,
// never ends.

#include "compiler/check/Lints.h"

#include <set>

namespace rulec {

/// A `when` on the way may be what ends the recursion, but only if something
/// before it can have changed the term.
static bool comesBack(const Module &M, RulesetId Start) {
  using enum RulesetKind;
  struct Visit {
    RulesetId At;
    bool IsTested, MayHaveChanged;

    auto operator<=>(const Visit &) const = default;
  };
  std::set<Visit> Seen;
  for (std::vector<Visit> Pending = {{Start, false, false}};
       !Pending.empty();) {
    auto [At, IsTested, MayHaveChanged] = Pending.back();
    Pending.pop_back();
    const Ruleset &Set = M[At];
    if (!Set.isWrapper() &&
        !llvm::is_contained(std::array{Sequence, Choice, Repeat, Once, TopDown,
                                       BottomUp, Innermost, Outermost, When},
                            Set.Kind))
      continue;
    IsTested |= Set.Kind == When;
    for (RulesetId Operand :
         arrayRef(Set.Operands)
             .take_front(Set.Kind == Tidied ? 1 : Set.Operands.size())) {
      if (IsTested && MayHaveChanged)
        break;
      if (Operand == Start)
        return true;
      if (Visit Next{Operand, IsTested, MayHaveChanged};
          Seen.insert(Next).second)
        Pending.push_back(Next);
      // What can decline tests the term as a `when` does.
      IsTested |= M[Operand].MayGiveUp;
      MayHaveChanged |= Set.Kind == Sequence;
    }
  }
  return false;
}

void lintRecursion(const Module &M, const Source &File, Diagnostics &Messages) {
  for (size_t Id = 0; Id < M.Rulesets.size(); ++Id)
    if (const Ruleset &Set = M.Rulesets[Id];
        Set.isOwn() && comesBack(M, RulesetId(Id)))
      Messages.report(Severity::Warning, File,
                      {Set.Where.Line, Set.Where.Column},
                      "'" + Set.Name +
                          "' can call itself without a step, and then never "
                          "ends; 'repeat(...)' stops when nothing changes");
}

} // namespace rulec
