// Numerals: the terms for rational numbers.

#pragma once

#include "runtime/oracle/integer/Rational.h"
#include "runtime/term/Term.h"

namespace rulec {

constexpr Term Zero = Term::small(0), One = Term::small(1);

/// A fraction that needs more is not written as a decimal.
constexpr size_t MaxDecimalPlaces = 12;

/// An integer, or an integer over a positive integer.
inline bool isNumeral(Term T) {
  return T.isInteger() || (T.is(sym::Div) && T[0].isInteger() &&
                           T[1].isInteger() && T[1].sign() > 0);
}

/// The sign of a numeral; zero for any other term.
inline int numeralSign(Term T) {
  if (T.isInteger())
    return T.sign();
  return isNumeral(T) ? T[0].sign() : 0;
}

/// Requires isNumeral(T).
inline Rational numeralValue(Term T) {
  return T.isInteger() ? Rational(T.integer())
                       : Rational(T[0].integer(), T[1].integer());
}

} // namespace rulec
