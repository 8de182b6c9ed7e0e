// The modular GCD: images over finite fields, Chinese remaindering, and the
// division that proves the result.

#pragma once

#include "runtime/oracle/gcd/Contents.h"

namespace rulec {

/// For operands that have the same variables and no constant or monomial
/// content. Declines if every degree is too high for a dense univariate GCD, or
/// if the coefficient field is too large for a word or too small for luck.
std::optional<GcdResult> modularGcd(const Polynomial &A, const Polynomial &B,
                                    Contents Content);

} // namespace rulec
