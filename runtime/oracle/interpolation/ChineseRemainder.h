// Recovering a polynomial over Z from its images modulo several primes.

#pragma once

#include "runtime/oracle/modular/Field.h"
#include "runtime/oracle/poly/Polynomial.h"

namespace rulec {

class ChineseRemainder {
public:
  /// Image has coefficients in [0, p), for a prime p not used before.
  void add(const Polynomial &Image, const Field &F);

  /// The polynomial with the least coefficients that has all images so far.
  const Polynomial &value() const { return Value; }
  const Integer &modulus() const { return Modulus; }

  /// Whether the coefficients are so far below the modulus that another prime
  /// would hardly change them. A guess, which the caller must verify.
  bool looksComplete() const;

private:
  Polynomial Value;
  Integer Modulus = 1;
};

/// The Landau-Mignotte bound: bits enough for any coefficient of a polynomial
/// whose Mahler measure and degrees are at most those of A, as a divisor's are.
double factorBitsBound(const Polynomial &A);

} // namespace rulec
