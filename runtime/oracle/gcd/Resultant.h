// Resultants and Bézout coefficients from their images modulo primes.

#pragma once

#include "runtime/oracle/gcd/LongDivision.h"

namespace rulec {

/// The determinant of the Sylvester matrix in Var; zero if an operand is.
Polynomial resultant(const Polynomial &A, const Polynomial &B, unsigned Var,
                     const GcdOptions &Options = {});

/// The same over Z by Collins' method. Both have Var.
Polynomial modularResultant(const Polynomial &A, const Polynomial &B,
                            unsigned Var);

/// A and B are coprime over Z and have Var, and no other variable.
Bezout modularBezout(const Polynomial &A, const Polynomial &B, unsigned Var);

} // namespace rulec
