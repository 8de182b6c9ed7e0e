#include "runtime/algebra/Numerals.h"

#include "runtime/support/Budget.h"

#include <cmath>

namespace rulec {

Integer integerPower(const Integer &Base, const Integer &Exponent) {
  if (Exponent.isSmall())
    return power(Base, Exponent.small());
  if (Base.bits() > 1)
    checkNumberBits(INFINITY);
  return power(Base, 2 + Exponent.residue(2));
}

static double bitsOf(const Rational &X) {
  return double(X.numerator().bits() + X.denominator().bits());
}

std::optional<Rational> calculate(Symbol Op, const Rational &A,
                                  const Rational &B) {
  if (Op == sym::Pow) {
    bool Inverts = B.numerator().isNegative();
    if (!B.isInteger() || (Inverts && A.isZero()))
      return std::nullopt;
    return (Inverts ? Rational(1) / A : A).raised([&](const Integer &Base) {
      return integerPower(Base, abs(B.numerator()));
    });
  }
  if (Op == sym::Add && A.isInteger() && B.isInteger())
    return A + B;
  checkNumberBits(bitsOf(A) + bitsOf(B));
  if (Op == sym::Div)
    return B.isZero() ? std::nullopt : std::optional(A / B);
  return Op == sym::Add ? A + B : A * B;
}

bool holds(Symbol Relation, const Rational &A, const Rational &B) {
  if (A == B)
    return Relation == sym::Equal || Relation == sym::LessOrEqual ||
           Relation == sym::GreaterOrEqual;
  return Relation == sym::NotEqual ||
         (A < B ? Relation == sym::Less || Relation == sym::LessOrEqual
                : Relation == sym::Greater || Relation == sym::GreaterOrEqual);
}

} // namespace rulec
