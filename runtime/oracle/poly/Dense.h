// Dense polynomials in one variable over Z, and modulo an integer.

#pragma once

#include "runtime/oracle/poly/Polynomial.h"

#include <vector>

namespace rulec::dense {

/// Lowest coefficient first.
using Poly = std::vector<Integer>;

/// A has no other variable than Var.
Poly from(const Polynomial &A, unsigned Var);
Polynomial toPolynomial(ArrayRef<Integer> A, unsigned NumVars, unsigned Var);

Poly derivative(ArrayRef<Integer> A);
/// A(Numerator / Denominator) * Denominator^n, where A has n + 1 coefficients.
Integer evaluate(ArrayRef<Integer> A, const Integer &Numerator,
                 const Integer &Denominator);

/// Each coefficient in [0, Modulus).
Poly reduced(Poly A, const Integer &Modulus);
/// The first Count coefficients of a product, with zeros after its last. No
/// coefficient is negative.
Poly multiply(ArrayRef<Integer> A, ArrayRef<Integer> B, size_t Count);
inline Poly multiply(ArrayRef<Integer> A, ArrayRef<Integer> B) {
  return multiply(A, B, A.size() + B.size() - 1);
}
/// With as many coefficients as A.
Poly subtract(Poly A, ArrayRef<Integer> B);

} // namespace rulec::dense
