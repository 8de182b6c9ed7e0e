// The heuristic GCD of Char, Geddes and Gonnet, for school-size inputs.

#pragma once

#include "runtime/oracle/gcd/Options.h"

namespace rulec {

/// For primitive operands over Z without monomial content. Gives up if they are
/// too large to be worth it, or if the guess cannot be proved. It does not
/// allocate while the polynomials are short.
std::optional<GcdResult> heuristicGcd(const Polynomial &A, const Polynomial &B);

} // namespace rulec
