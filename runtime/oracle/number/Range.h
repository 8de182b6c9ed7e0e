// Sets of real numbers between rational bounds, and arithmetic on them.

#pragma once

#include "runtime/oracle/integer/Rational.h"

#include <optional>

namespace rulec {

/// An interval, perhaps without zero. Each operation gives a range that holds
/// every result, and is as narrow as is easy.
struct Range {
  struct Bound {
    Rational Value;
    bool IsOpen = false;
  };

  static Range exactly(const Rational &Value) {
    return {Bound{Value}, Bound{Value}};
  }
  static Range above(const Rational &Value, bool IsOpen) {
    return {Bound{Value, IsOpen}};
  }

  bool mayBeNegative() const { return !Low || Low->Value < Rational(0); }
  bool mayBePositive() const { return !High || Rational(0) < High->Value; }
  bool mayBeZero() const;
  bool isEmpty() const;

  /// Nothing where it has no end.
  std::optional<Bound> Low, High;
  bool OmitsZero = false;
};

Range operator+(const Range &A, const Range &B);
Range operator*(const Range &A, const Range &B);
/// The numbers in both.
Range operator&(const Range &A, const Range &B);
Range inverse(const Range &A);
Range abs(const Range &A);
Range power(const Range &A, const Integer &Exponent);
/// All numbers of the signs that A has.
Range signsOf(const Range &A);

} // namespace rulec
