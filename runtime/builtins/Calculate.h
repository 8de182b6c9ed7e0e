// The steps of `calc`.

#pragma once

#include "runtime/algebra/Numerals.h"
#include "runtime/algebra/Workspace.h"
#include "runtime/builtins/Builtins.h"

namespace rulec {

/// Whether it leaves a term alone that has other operands than numerals.
inline bool needsAllOperands(Calculation Kind) {
  return Kind == Calculation::Sign;
}

/// The numeral or truth value that one step of `calc` makes of these numerals,
/// which are operands of the calculation's operator. Nothing if it does not
/// take them, or if they are a fraction in lowest terms already.
std::optional<Term> calculate(Calculation Kind, ArrayRef<Term> Numerals,
                              const Workspace &W);

} // namespace rulec
