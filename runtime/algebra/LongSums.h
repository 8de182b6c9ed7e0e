// Polynomials in very many unknowns. The oracle gives each monomial room for
// every unknown, so it would take quadratic time for x1 + x2 + ... + xn.

#pragma once

#include "runtime/algebra/Workspace.h"

namespace rulec {

/// Whether it is a sum of many polynomials in many unknowns and kernels.
bool isWidePolynomial(Term T);

/// Multiplies out a few summands at a time, and collects like terms by their
/// hashes. The kernels are in the workspace's order already. The result is one
/// fraction, or else has fractions as coefficients.
Term expandInPieces(Term Sum, bool AsOneFraction, const Workspace &W);

} // namespace rulec
