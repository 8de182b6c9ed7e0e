// Factoring by the quadratic formula, which settles most school exercises.

#pragma once

#include "runtime/oracle/gcd/Gcd.h"

#include <vector>

namespace rulec {

/// The irreducible factors over Z, a repeated one twice. A is primitive and of
/// degree two in Var, with a positive leading coefficient.
std::vector<Polynomial> factorQuadratic(const Polynomial &A, unsigned Var,
                                        const GcdOptions &Options);

} // namespace rulec
