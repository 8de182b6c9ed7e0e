// Exact fractions of integers.

#pragma once

#include "runtime/oracle/integer/Integer.h"

namespace rulec {

/// Always in lowest terms, with a positive denominator.
class Rational {
public:
  Rational(Integer Value = 0) : Num(std::move(Value)) {}
  /// Denominator is not zero.
  Rational(const Integer &Numerator, const Integer &Denominator) {
    Integer Common = gcd(Numerator, Denominator);
    if (Denominator.isNegative())
      Common.negate();
    Num = exactQuotient(Numerator, Common);
    Den = exactQuotient(Denominator, Common);
  }

  const Integer &numerator() const { return Num; }
  const Integer &denominator() const { return Den; }
  bool isInteger() const { return Den.isOne(); }
  bool isZero() const { return Num.isZero(); }

  friend Rational operator+(const Rational &A, const Rational &B) {
    if (A.isInteger() && B.isInteger())
      return A.Num + B.Num;
    return {A.Num * B.Den + B.Num * A.Den, A.Den * B.Den};
  }
  friend Rational operator*(const Rational &A, const Rational &B) {
    if (A.isInteger() && B.isInteger())
      return A.Num * B.Num;
    return {A.Num * B.Num, A.Den * B.Den};
  }
  friend Rational operator/(const Rational &A, const Rational &B) {
    return {A.Num * B.Den, A.Den * B.Num};
  }
  /// Powers of coprime numbers are coprime, so this takes no GCD.
  Rational raised(function_ref<Integer(const Integer &)> Raise) const {
    Rational Result = Raise(Num);
    Result.Den = Raise(Den);
    return Result;
  }
  friend bool operator==(const Rational &, const Rational &) = default;
  friend std::strong_ordering operator<=>(const Rational &A,
                                          const Rational &B) {
    return A.Num * B.Den <=> B.Num * A.Den;
  }

private:
  Integer Num;
  Integer Den = 1;
};

} // namespace rulec
