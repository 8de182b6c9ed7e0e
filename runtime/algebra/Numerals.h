// Exact arithmetic on numbers, by the symbols of terms.

#pragma once

#include "runtime/term/Numeral.h"

namespace rulec {

/// Base^Exponent for an exponent that is not negative, within the budget.
Integer integerPower(const Integer &Base, const Integer &Exponent);

/// A Op B, unless that divides by zero or has an exponent that is no integer.
std::optional<Rational> calculate(Symbol Op, const Rational &A,
                                  const Rational &B);

/// Whether two numbers stand in a relation.
bool holds(Symbol Relation, const Rational &A, const Rational &B);

/// One of div, mod, gcd, lcm, the shifts and the operations on bits.
inline bool isWholeOperation(Symbol S) {
  return S.index() >= sym::IntegerDiv.index() &&
         S.index() <= sym::BitNot.index() && S != sym::Min && S != sym::Max;
}
/// Division rounds down, and bits are those of two's complement.
std::optional<Integer> calculateWhole(Symbol Op, const Integer &A,
                                      const Integer &B);

} // namespace rulec
