// The prover: is a statement true for all real values at which the facts hold?
//
// A relation is false where a side has no value. The workspace has the facts,
// and says which unknowns are integers. Effort is counted in work, so a verdict
// does not depend on the machine. decide() is its cheapest method, which guards
// and conditions use alone.

#pragma once

#include "runtime/prove/Abstraction.h"

namespace rulec {

enum class Verdict { Yes, No, Unknown };
inline const char *nameOf(Verdict V) {
  return V == Verdict::Yes ? "yes" : V == Verdict::No ? "no" : "unknown";
}

struct Proof {
  Verdict Outcome = Verdict::Unknown;
  /// The strongest method that a proof has needed, or why there is no verdict.
  std::string Reason;
  /// A counterexample. It has been confirmed exactly or by intervals.
  Point Witness;
  /// Without a verdict: whether both statements held at some point.
  bool IsClose = false;
};

/// Gives a statement in one unknown as bounds on it, if it can. It is trusted.
using Solver = function_ref<std::optional<Term>(Term)>;

struct ProofOptions {
  uint64_t Work = 2'000'000;
  /// Whether to look for a proof, and for a counterexample.
  bool Proves = true, Refutes = true;
  SmtSolver Smt;
  Solver Solve;
};

Proof prove(Term Claim, const Workspace &W, const ProofOptions &Options = {});
/// That two statements hold at the same points.
Proof proveEquivalent(Term First, Term Second, const Workspace &W,
                      const ProofOptions &Options = {});
/// That two terms are equal wherever both have a value.
Proof proveAgreement(Term First, Term Second, const Workspace &W,
                     const ProofOptions &Options = {});

/// An SMT-LIB script that is unsatisfiable only if the claim is true.
std::string asSmt(Term Claim, const Workspace &W);

} // namespace rulec
