// Exact division of polynomials.

#pragma once

#include "runtime/oracle/poly/Polynomial.h"

namespace rulec {

/// A / B if that is a polynomial over Z or, given a Prime, over its field with
/// coefficients in [0, Prime). B is not zero.
std::optional<Polynomial> tryDivide(const Polynomial &A, const Polynomial &B,
                                    const Integer &Prime = 0);

/// Requires that B divides A over Z.
inline Polynomial exactQuotient(const Polynomial &A, const Polynomial &B) {
  return tryDivide(A, B).value();
}

/// Divides A by the highest power of an irreducible Base, and returns its
/// exponent. A is not zero.
uint64_t divideOut(Polynomial &A, const Polynomial &Base);

} // namespace rulec
