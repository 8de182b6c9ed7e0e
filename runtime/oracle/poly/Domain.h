// Where coefficients live: in Z, or in the field of a prime.

#pragma once

#include "runtime/oracle/modular/Extension.h"
#include "runtime/oracle/poly/Polynomial.h"

#include <memory>

namespace rulec {

class Domain {
public:
  /// The integers.
  Domain() = default;
  /// The field of a prime of any size, with coefficients in [0, Prime).
  explicit Domain(Integer Prime);

  bool isField() const { return !Prime.isZero(); }
  /// Zero for the integers.
  const Integer &prime() const { return Prime; }
  /// A larger field to evaluate in, if the prime is small.
  const Extension *extension() const { return Larger.get(); }

  /// The image of a polynomial over Z.
  Polynomial reduce(Polynomial A) const;
  Polynomial multiply(const Polynomial &A, const Polynomial &B) const;
  Polynomial power(const Polynomial &Base, uint64_t Exponent) const;
  std::optional<Polynomial> tryDivide(const Polynomial &A,
                                      const Polynomial &B) const;
  /// Requires that B divides A.
  Polynomial divide(const Polynomial &A, const Polynomial &B) const {
    return tryDivide(A, B).value();
  }

  /// The constant whose removal leaves A primitive with a positive leading
  /// coefficient, or monic in a field.
  Integer content(const Polynomial &A) const;
  /// Requires that Divisor divides A.
  Polynomial divide(Polynomial A, const Integer &Divisor) const;
  /// The associate with a positive leading coefficient, or the monic one.
  Polynomial normalize(Polynomial A) const;

private:
  Integer Prime;
  std::shared_ptr<const Extension> Larger;
};

} // namespace rulec
