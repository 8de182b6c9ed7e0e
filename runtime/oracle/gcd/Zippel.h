// Zippel's sparse interpolation of a GCD over any finite field.

#pragma once

#include "runtime/oracle/gcd/Images.h"

namespace rulec {

/// Brings in one variable at a time, trusting that a coefficient which vanished
/// at a random point is zero. For t terms in the longest slice it takes about
/// t times the sum of the degrees in univariate GCDs. Fails on bad luck.
std::optional<ModularImage> zippelImage(const Field &F,
                                        const GcdProblem &Problem, Random &Rng);

} // namespace rulec
