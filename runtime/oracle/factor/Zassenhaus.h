// Zassenhaus' recombination of modular factors, by trying their subsets.

#pragma once

#include "runtime/oracle/factor/HenselTree.h"

namespace rulec {

/// As vanHoeij(). It lifts past the Landau-Mignotte bound, and takes
/// exponential time in the number of local factors.
std::vector<Polynomial> zassenhaus(const Polynomial &A, unsigned Var,
                                   HenselTree Local);

} // namespace rulec
