// The meaning of rules, computed in the plainest way: no automaton and no
// machine. Traces are checked against it.

#pragma once

#include "runtime/algebra/Workspace.h"
#include "runtime/image/Module.h"

#include "llvm/ADT/DenseSet.h"

namespace rulec {

/// It recurses, so it throws LimitReached on terms or guards that nest deeply.
class NaiveRewriter {
public:
  NaiveRewriter(const Module &M, const Workspace &W) : M(M), W(W) {}

  Term normalize(RulesetId Rules, Term T) {
    return normalize({Rules, false}, T);
  }
  /// The result of R at the root of T, if it applies as a rule of Rules.
  std::optional<Term> apply(RuleId R, RulesetId Rules, Term T) {
    return apply(R, {Rules, false}, T);
  }

  /// A rule's term with Bindings put in and rulesets applied.
  Term instantiate(Term Pattern, ArrayRef<Term> Bindings) {
    return instantiate(Pattern, Bindings, false);
  }
  /// Whether a guard of a rule of Rules holds. One that consults the oracle
  /// binds its results.
  bool holds(const Guard &G, RulesetId Rules, MutableArrayRef<Term> Bindings);

  /// What the steps so far have assumed.
  Terms Assumed;

private:
  /// A ruleset, or inside a guard its unconditional rules.
  struct Mode {
    RulesetId Rules;
    bool InGuard;
  };

  Term normalize(Mode How, Term T);
  std::optional<Term> apply(RuleId Id, Mode How, Term T);
  std::optional<Term> calculate(Calculation Kind, Term T) const;
  Term instantiate(Term Pattern, ArrayRef<Term> Bindings, bool InGuard);

  const Module &M;
  const Workspace &W;
  llvm::DenseSet<std::pair<uint64_t, uint64_t>> Normal;
  uintptr_t StackTop = 0;
};

} // namespace rulec
