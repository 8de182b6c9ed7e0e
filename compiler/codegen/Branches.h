// Lazy arguments that need never be built.
//
// A right side such as if(?x < ?y, f(?xs), g(?ys)) would build both branches as
// terms, and then walk the one that is taken, through all of ?xs, to find what
// is left to rewrite. Instead that place gets a symbol of its own, which takes
// the variables, and whose rules are those of `if` with the branches put in.

#pragma once

#include "runtime/vm/image/Module.h"

#include "llvm/ADT/DenseMap.h"

namespace rulec {

/// A ruleset with the same normal forms and steps as another. Its new rules are
/// in the module while this lives.
class InlinedBranches {
public:
  InlinedBranches(Module &M, RulesetId Id);
  InlinedBranches(const InlinedBranches &) = delete;
  InlinedBranches &operator=(const InlinedBranches &) = delete;
  ~InlinedBranches() { M.Rules.resize(FirstNew); }

  bool differs() const { return M.Rules.size() > FirstNew; }
  const Ruleset &rules() const { return Inlined; }
  /// The module's own rule that one stands for.
  RuleId originOf(RuleId Id) const {
    return size_t(Id) < FirstNew ? Id : Origins[size_t(Id) - FirstNew].first;
  }
  /// False for a rule that only builds the branches after all.
  bool isStep(RuleId Id) const {
    return size_t(Id) < FirstNew || Origins[size_t(Id) - FirstNew].second;
  }

private:
  struct Host {
    RuleId Id;
    std::vector<std::string> Variables;
    /// Whether each variable is known to stand for a normal form.
    std::vector<bool> IsNormal;
  };

  Term inlineIn(Term T, const Host &Around);
  Term specialize(Term Site, ArrayRef<RuleId> Cases, const Host &Around);
  bool onlyMovesBranches(const Rule &R) const;
  RuleId add(Rule New, RuleId Origin, bool IsStep);

  Module &M;
  size_t FirstNew;
  Ruleset Inlined;
  /// For each lazy symbol, the first of its rules that do not look at its lazy
  /// arguments.
  llvm::DenseMap<uint32_t, std::vector<RuleId>> Selectors;
  std::vector<std::pair<RuleId, bool>> Origins;
};

} // namespace rulec
