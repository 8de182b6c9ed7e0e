// Factoring in several variables by sparse Hensel lifting, after Monagan and
// Tuncer.

#pragma once

#include "runtime/oracle/gcd/Gcd.h"

#include <vector>

namespace rulec {

/// The irreducible factors over Z of a square-free A in two or more variables,
/// with a positive leading coefficient and no constant or monomial content.
std::vector<Polynomial> sparseHensel(const Polynomial &A,
                                     const GcdOptions &Options);

} // namespace rulec
