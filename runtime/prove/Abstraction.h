// Statements about elementary functions as statements about polynomials, in
// which each kernel is one more variable.

#pragma once

#include "runtime/prove/Points.h"

namespace rulec {

/// Wherever the workspace's facts hold, so does all of this, with some value
/// for each kernel that has none.
struct Abstraction {
  /// The facts. A relation in them no longer says that its sides have values.
  Terms Statements;
  /// What is known of the kernels: first their signs, and then the rest.
  Terms Signs, Lemmas;
  /// What a square root is.
  Terms Roots;
  Terms Kernels;
};

Abstraction abstractFacts(const Workspace &W);

/// Takes a point at which the facts may hold, and returns true to hear no more.
using Proposer = function_ref<bool(const Point &)>;

/// Whether cylindrical decomposition shows that the statements of an
/// abstraction hold nowhere.
bool isEmptyByCells(ArrayRef<Term> Statements, const Workspace &W,
                    Proposer Propose);

/// Runs an SMT-LIB script, and returns the output.
using SmtSolver = function_ref<std::string(StringRef Script)>;
/// The same question for such a solver.
bool isEmptyBySmt(const Abstraction &A, const Workspace &W, SmtSolver Solve,
                  Proposer Propose);
/// Empty if the facts are not all about real numbers.
std::string asSmt(const Abstraction &A, const Workspace &W);

} // namespace rulec
