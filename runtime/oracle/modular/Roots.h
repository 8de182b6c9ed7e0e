// Roots of a polynomial that splits, by the tangent Graeffe method of Grenet,
// van der Hoeven and Lecerf.

#pragma once

#include "runtime/oracle/modular/Univariate.h"

namespace rulec {

/// The roots of a monic polynomial, unless it has fewer distinct ones than its
/// degree or luck runs out in a tiny field. Requires DiscreteLog::isCheapIn(F),
/// and a generator of the field's units.
std::optional<Residues> distinctRoots(const Field &F, univariate::Poly A,
                                      uint64_t Generator, Random &Rng);

} // namespace rulec
