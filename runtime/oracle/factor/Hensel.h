// Hensel lifting in a second variable, one power at a time.

#pragma once

#include "runtime/oracle/modular/Univariate.h"

#include <vector>

namespace rulec {

/// A polynomial in x and y: for each power of y, lowest first, its coefficient,
/// untrimmed and of one length.
using Bivariate = std::vector<univariate::Poly>;

/// From factors of A(x, Anchor) to those of A, each scaled to have A's leading
/// coefficient in x. Fails if they share a root, or if their degrees in y show
/// that A has no such factors.
std::optional<std::vector<Bivariate>>
liftInVariable(const Field &F, Bivariate A, uint64_t Anchor,
               std::vector<univariate::Poly> Factors);

} // namespace rulec
