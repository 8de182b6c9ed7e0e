// Brown's dense interpolation of a GCD over a finite field.

#pragma once

#include "runtime/oracle/gcd/Images.h"

namespace rulec {

/// Evaluates the variables one by one and interpolates them back by Newton's
/// formula. It takes as many univariate GCDs as the part's box has monomials
/// without the main variable, so it suits dense problems in few variables.
///
/// Interpolates Wanted, or else the part with the smallest box. Fails if too
/// many points are unlucky.
std::optional<ModularImage> brownImage(const Field &F,
                                       const GcdProblem &Problem,
                                       std::optional<Part> Wanted, Random &Rng);

} // namespace rulec
