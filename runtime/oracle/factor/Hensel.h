// Hensel lifting, one digit at a time: in a prime, and in a second variable.

#pragma once

#include "runtime/oracle/modular/Univariate.h"
#include "runtime/oracle/poly/Polynomial.h"

#include <vector>

namespace rulec {

struct LiftedFactors {
  /// Monic, with coefficients in [0, Modulus).
  std::vector<Polynomial> Factors;
  Integer Modulus;
};

/// From the monic coprime factors of a univariate A modulo the field's prime to
/// those modulo a power of it that has more than Bits bits.
LiftedFactors liftInPrime(const Field &F, const Polynomial &A, unsigned Var,
                          ArrayRef<univariate::Poly> Factors, uint64_t Bits);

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
