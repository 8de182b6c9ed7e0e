// Arithmetic modulo one polynomial over a finite field.

#pragma once

#include "runtime/oracle/modular/Fourier.h"
#include "runtime/oracle/modular/Univariate.h"

namespace rulec::univariate {

/// Operands and results are reduced.
class QuotientRing {
public:
  /// Modulus is monic and not constant. F outlives the ring.
  QuotientRing(const Field &F, ArrayRef<uint64_t> Modulus);

  const Field &field() const { return F; }
  const Poly &modulus() const { return Modulus; }
  size_t degree() const { return Modulus.size() - 1; }

  Poly multiply(ArrayRef<uint64_t> A, ArrayRef<uint64_t> B) const;
  Poly power(ArrayRef<uint64_t> Base, const Integer &Exponent) const;

private:
  const Field &F;
  Poly Modulus;
  /// For a high degree n: cyclic products of length 2*n and n, with x^(2*n - 2)
  /// over the modulus for the first and the modulus for the second.
  std::optional<Convolution> Long, Short;
  Convolution::Spectrum Reciprocal, Wrapped;
};

/// Brent and Kung's way to put one element into many polynomials.
class Composition {
public:
  /// It is prepared for about Uses calls.
  Composition(const QuotientRing &Ring, const Poly &Inner, size_t Uses);
  Poly operator()(ArrayRef<uint64_t> Outer) const;

private:
  const QuotientRing &Ring;
  std::vector<Poly> Powers;
};

} // namespace rulec::univariate
