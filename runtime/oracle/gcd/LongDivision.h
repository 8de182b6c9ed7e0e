// Division with remainder, and Bézout coefficients, over Q or a prime field.

#pragma once

#include "runtime/oracle/gcd/Gcd.h"

namespace rulec {

/// A polynomial over Q. The denominator is positive and coprime to the content;
/// over a prime field it is 1.
struct RationalPolynomial {
  /// Reduces the fraction. Denominator is not zero in the domain.
  static RationalPolynomial create(Polynomial Numerator,
                                   const Integer &Denominator,
                                   const Domain &D = {});

  Polynomial Numerator;
  Integer Denominator = 1;
};

struct QuotientAndRemainder {
  RationalPolynomial Quotient, Remainder;
};

/// A = Quotient * B + Remainder, where the leading monomial of B, which is not
/// zero, divides no monomial of the remainder.
QuotientAndRemainder divideWithRemainder(const Polynomial &A,
                                         const Polynomial &B,
                                         const Domain &D = {});

/// FactorA * A + FactorB * B = Scale * Gcd, with factors of the least degree in
/// Var and a Scale that lacks Var. So dividing by Scale gives the coefficients
/// of Bézout over the rational functions in the other variables.
struct Bezout {
  Polynomial Gcd, FactorA, FactorB, Scale;
};

Bezout extendedGcd(const Polynomial &A, const Polynomial &B, unsigned Var,
                   const GcdOptions &Options = {});

} // namespace rulec
