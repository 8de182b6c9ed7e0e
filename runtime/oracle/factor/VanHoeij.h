// Van Hoeij's recombination of modular factors, by lattice reduction.

#pragma once

#include "runtime/oracle/factor/HenselTree.h"

namespace rulec {

/// The irreducible factors of A, from those modulo a prime that divides neither
/// of its end coefficients. It lifts them only as far as it needs.
std::vector<Polynomial> vanHoeij(const Polynomial &A, unsigned Var,
                                 HenselTree Local);

/// The primitive polynomial that a product of local factors is, if it is a
/// factor of A.
Polynomial candidateFactor(const Polynomial &A, unsigned Var,
                           const HenselTree &Local, ArrayRef<size_t> Chosen);

} // namespace rulec
