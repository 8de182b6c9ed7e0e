// Buchberger's algorithm, as the textbook has it.

#pragma once

#include "runtime/oracle/ideal/Groebner.h"

namespace rulec {

/// The reduced basis, or nothing if it takes more than MaxSteps cancellations.
std::optional<std::vector<BasisElement>>
buchberger(ArrayRef<Polynomial> Generators, TermOrder Order,
           bool WithCofactors = false, uint64_t MaxSteps = UINT64_MAX);

} // namespace rulec
