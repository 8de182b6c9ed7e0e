// Ben-Or and Tiwari's sparse interpolation, applied to the GCD as Hu and
// Monagan apply it.

#pragma once

#include "runtime/oracle/gcd/Images.h"

namespace rulec {

/// Whether the field has cheap logarithms and more units than any degree.
bool suitsBenOrTiwari(const Field &F, const GcdProblem &Problem);

/// Samples all three parts and interpolates the first to settle. For t terms in
/// its longest slice that takes 2t + 1 univariate GCDs, whatever the degrees,
/// and t more for each further word that its exponents need. Fails on bad luck.
std::optional<ModularImage>
benOrTiwariImage(const Field &F, const GcdProblem &Problem, Random &Rng);

} // namespace rulec
