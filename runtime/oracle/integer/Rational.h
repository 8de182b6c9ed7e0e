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
    return A.isInteger() && B.isInteger() ? A.Num + B.Num : add(A, B);
  }
  friend Rational operator-(const Rational &A, const Rational &B) {
    return A + fromLowestTerms(-B.Num, B.Den);
  }
  friend Rational operator*(const Rational &A, const Rational &B) {
    return A.isInteger() && B.isInteger() ? A.Num * B.Num : multiply(A, B);
  }
  /// B is not zero.
  friend Rational operator/(const Rational &A, const Rational &B) {
    return multiply(A, B.Num.isNegative() ? fromLowestTerms(-B.Den, -B.Num)
                                          : fromLowestTerms(B.Den, B.Num));
  }
  /// Powers of coprime numbers are coprime, so this takes no GCD.
  Rational raised(function_ref<Integer(const Integer &)> Raise) const {
    return fromLowestTerms(Raise(Num), Raise(Den));
  }
  friend bool operator==(const Rational &, const Rational &) = default;
  friend std::strong_ordering operator<=>(const Rational &A,
                                          const Rational &B) {
    return A.Num * B.Den <=> B.Num * A.Den;
  }

private:
  static Rational fromLowestTerms(Integer Numerator, Integer Denominator) {
    Rational Result = std::move(Numerator);
    Result.Den = std::move(Denominator);
    return Result;
  }
  static Rational add(const Rational &A, const Rational &B);
  static Rational multiply(const Rational &A, const Rational &B);

  Integer Num;
  Integer Den = 1;
};

} // namespace rulec
