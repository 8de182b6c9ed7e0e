// What every GCD algorithm is asked, and what it answers.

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

} // namespace rulec
