// Gröbner bases over the rational numbers: the entry point.

#pragma once

#include "runtime/oracle/gcd/Gcd.h"
#include "runtime/oracle/ideal/Order.h"
#include "runtime/oracle/poly/LongDivision.h"

namespace rulec {

struct BasisElement {
  /// Primitive, with a positive coefficient Lead at its highest monomial.
  Polynomial Value;
  Integer Lead;
  /// If asked for: Value is the sum of these times the generators.
  std::vector<RationalPolynomial> Cofactors;
};

/// The reduced basis, the highest leading monomial first.
std::vector<BasisElement> groebnerBasis(ArrayRef<Polynomial> Generators,
                                        TermOrder Order,
                                        bool WithCofactors = false);

/// What is left of P when no leading monomial of Divisors divides a term of it.
RationalPolynomial remainderBy(const Polynomial &P,
                               ArrayRef<BasisElement> Divisors,
                               TermOrder Order);

} // namespace rulec
