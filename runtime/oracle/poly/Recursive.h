// A polynomial seen in one main variable, with polynomials as coefficients.

#pragma once

#include "runtime/oracle/poly/Polynomial.h"

#include <vector>

namespace rulec {

/// The non-zero coefficients of the monomials in Vars, in no set order.
std::vector<Polynomial> coefficientsIn(const Polynomial &A,
                                       ArrayRef<unsigned> Vars);

/// The coefficient of Var^Exponent.
Polynomial coefficientOf(const Polynomial &A, unsigned Var, uint64_t Exponent);

inline Polynomial leadingCoefficient(const Polynomial &A, unsigned Var) {
  return coefficientOf(A, Var, A.degree(Var));
}

/// A with Value in place of Var.
Polynomial substitute(const Polynomial &A, unsigned Var,
                      const Polynomial &Value);

/// The first variable that A has, if any.
std::optional<unsigned> firstVariable(const Polynomial &A);

} // namespace rulec
