// The greatest common divisor of polynomials: the oracle's entry point.

#pragma once

#include "runtime/oracle/gcd/Contents.h"

namespace rulec {

/// Over Z the GCD includes that of the contents and has a positive leading
/// coefficient; over a prime field it is monic. For two zeros all is zero.
/// Every guess is verified by division before it is returned.
GcdResult gcdWithCofactors(const Polynomial &A, const Polynomial &B,
                           const GcdOptions &Options = {});

inline Polynomial gcd(const Polynomial &A, const Polynomial &B,
                      const GcdOptions &Options = {}) {
  return gcdWithCofactors(A, B, Options).Gcd;
}

/// Of one or more operands.
Polynomial gcd(ArrayRef<Polynomial> Operands, const GcdOptions &Options = {});

/// Signed or scaled as a GCD is.
Polynomial lcm(const Polynomial &A, const Polynomial &B,
               const GcdOptions &Options = {});

inline Polynomial contentIn(const Polynomial &A, unsigned Var,
                            const GcdOptions &Options = {}) {
  return Contents{Options, gcd}.in(A, Var);
}

inline Polynomial primitivePartIn(const Polynomial &A, unsigned Var,
                                  const GcdOptions &Options = {}) {
  return Contents{Options, gcd}.primitivePart(A, Var);
}

} // namespace rulec
