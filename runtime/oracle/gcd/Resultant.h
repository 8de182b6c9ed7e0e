// Resultants, by a remainder sequence or from their images modulo primes.

#pragma once

#include "runtime/oracle/gcd/Gcd.h"

namespace rulec {

/// The determinant of the Sylvester matrix in Var; zero if an operand is.
Polynomial resultant(const Polynomial &A, const Polynomial &B, unsigned Var,
                     const GcdOptions &Options = {});

/// The same over Z by Collins' method. Both have Var.
Polynomial modularResultant(const Polynomial &A, const Polynomial &B,
                            unsigned Var);

/// The last subresultant. Neither operand is zero.
Polynomial resultantBySequence(const Polynomial &A, const Polynomial &B,
                               unsigned Var, const GcdOptions &Options = {});

} // namespace rulec
