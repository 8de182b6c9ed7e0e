// Bézout coefficients, over Q or a prime field.

#pragma once

#include "runtime/oracle/gcd/Gcd.h"

namespace rulec {

/// FactorA * A + FactorB * B = Scale * Gcd, with factors of the least degree in
/// Var and a Scale that lacks Var. So dividing by Scale gives the coefficients
/// of Bézout over the rational functions in the other variables.
struct Bezout {
  Polynomial Gcd, FactorA, FactorB, Scale;
};

Bezout extendedGcd(const Polynomial &A, const Polynomial &B, unsigned Var,
                   const GcdOptions &Options = {});

} // namespace rulec
