// The greatest common divisor of polynomials: the oracle's entry point.

#pragma once

#include "runtime/oracle/poly/Domain.h"

namespace rulec {

enum class GcdAlgorithm {
  Automatic,
  Euclid,
  Primitive,
  Subresultant,
  Brown,
  Zippel,
  /// Ben-Or and Tiwari's interpolation, or Zippel's where the field has no
  /// cheap logarithms.
  Sparse,
};

struct GcdOptions {
  Domain Coefficients;
  GcdAlgorithm Algorithm = GcdAlgorithm::Automatic;
  /// Threads for one large GCD.
  unsigned Jobs = 1;
  /// If not zero, the modular algorithms start with primes this small.
  uint64_t FirstPrime = 0;
};

/// A = Gcd * CofactorA and B = Gcd * CofactorB.
struct GcdResult {
  Polynomial Gcd, CofactorA, CofactorB;
};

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

/// The GCD of the coefficients of A in Var. A is not zero.
Polynomial contentIn(const Polynomial &A, unsigned Var,
                     const GcdOptions &Options = {});
/// A over that content, signed or scaled as a GCD is.
Polynomial primitivePartIn(const Polynomial &A, unsigned Var,
                           const GcdOptions &Options = {});

} // namespace rulec
