// Factoring in one variable over Z: modulo a prime, and then lifted and
// recombined.

#pragma once

#include "runtime/oracle/poly/Polynomial.h"

#include <vector>

namespace rulec {

enum class Recombination { Automatic, Subsets, Lattice };

/// A is primitive and square-free, with a positive leading coefficient and a
/// constant term.
std::vector<Polynomial>
factorByLocalFactors(const Polynomial &A, unsigned Var,
                     Recombination How = Recombination::Automatic);

} // namespace rulec
