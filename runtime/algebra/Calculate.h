// Exact arithmetic on numerals.

#pragma once

#include "runtime/algebra/Workspace.h"
#include "runtime/image/Builtins.h"

namespace rulec {

/// Base^Exponent for an exponent that is not negative, within the budget.
Integer integerPower(const Integer &Base, const Integer &Exponent);

/// A Op B, unless that divides by zero or has an exponent that is no integer.
std::optional<Rational> calculate(Symbol Op, const Rational &A,
                                  const Rational &B);

/// Whether it leaves a term alone that has other operands than numerals.
inline bool needsAllOperands(Calculation Kind) {
  return Kind == Calculation::Sign;
}

/// The numeral or truth value that one step of `calc` makes of these numerals,
/// which are operands of the calculation's operator. Nothing if it does not
/// take them, or if they are a fraction in lowest terms already.
std::optional<Term> calculate(Calculation Kind, ArrayRef<Term> Numerals,
                              const Workspace &W);

/// Whether two numbers stand in a relation.
bool holds(Symbol Relation, const Rational &A, const Rational &B);

} // namespace rulec
