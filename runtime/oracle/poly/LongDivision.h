// Division with remainder, over Q or a prime field.

#pragma once

#include "runtime/oracle/poly/Domain.h"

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

} // namespace rulec
