// GCDs and factoring over a simple extension of Q.

#pragma once

#include "runtime/oracle/factor/Factor.h"
#include "runtime/oracle/poly/LongDivision.h"

namespace rulec {

/// The generator is the last variable of the polynomials. A GCD or a factor is
/// primitive over Z, and its leading coefficient is a positive integer.
class NumberField {
public:
  /// Minimal is irreducible, and has the last variable only.
  explicit NumberField(Polynomial Minimal)
      : Minimal(std::move(Minimal)), Generator(this->Minimal.numVars() - 1) {}

  /// With the generator below its degree.
  RationalPolynomial reduce(const Polynomial &A) const;
  /// B is a GCD or a factor.
  std::optional<RationalPolynomial> tryDivide(const Polynomial &A,
                                              const Polynomial &B) const;
  Polynomial gcd(const Polynomial &A, const Polynomial &B) const;
  /// The irreducible factors of an A that is not zero, by Trager's method.
  std::vector<Factor> factor(const Polynomial &A) const;

private:
  Polynomial normalized(const Polynomial &A) const;
  Polynomial content(const Polynomial &A, unsigned Var) const;
  Polynomial over(const Polynomial &A, const Polynomial &B) const {
    return tryDivide(A, B).value().Numerator;
  }
  std::optional<unsigned> mainVariable(const Polynomial &A) const;

  Polynomial Minimal;
  unsigned Generator;
};

} // namespace rulec
