// Zassenhaus' factoring in one variable over Z.

#pragma once

#include "runtime/oracle/poly/Polynomial.h"

#include <vector>

namespace rulec {

/// Factors modulo a prime, lifts past the Landau-Mignotte bound, and tries
/// subsets of the lifted factors. That search is exponential in how many of
/// them make up one true factor.
///
/// A is primitive and square-free, with a positive leading coefficient.
std::vector<Polynomial> zassenhaus(const Polynomial &A, unsigned Var);

} // namespace rulec
