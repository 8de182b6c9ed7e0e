// Factoring x^n - 1 and x^n + 1. Their factors split further modulo every
// prime, which is the worst case for recombination.

#pragma once

#include "runtime/oracle/poly/Polynomial.h"

#include <vector>

namespace rulec {

/// The irreducible factors over Z, if A is one of the two. Var is its only
/// variable, and does not divide it.
std::optional<std::vector<Polynomial>> factorCyclotomic(const Polynomial &A,
                                                        unsigned Var);

} // namespace rulec
