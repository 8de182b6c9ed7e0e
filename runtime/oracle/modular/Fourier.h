// Products of long polynomials by the number-theoretic transform.

#pragma once

#include "runtime/oracle/modular/Field.h"

#include <memory>
#include <vector>

namespace rulec {

/// Turns a polynomial modulo x^Size - 1 into its values at the roots of unity,
/// in an order of its own. Size is a power of two that divides the prime less
/// one.
class Fourier {
public:
  Fourier(const Field &F, size_t Size);

  const Field &field() const { return F; }
  void transform(uint64_t *Values) const;
  void transformBack(uint64_t *Values) const;

private:
  /// Root b splits x^(2*n) - root^2 into x^n - root and x^n + root, which are
  /// split by the roots 2*b and 2*b + 1. So one table serves every size.
  struct Tables {
    uint64_t Prime;
    std::vector<uint64_t> Roots, Inverses;
  };
  static std::shared_ptr<const Tables> tablesFor(const Field &F, size_t Size);

  Field F;
  size_t Size;
  std::shared_ptr<const Tables> Known;
};

/// Sums of up to two products modulo x^size() - 1, over any prime field. One
/// whose own roots of unity do not suffice works in up to three others.
class Convolution {
public:
  /// Its size is the least power of two that is at least Length.
  Convolution(const Field &F, size_t Length);
  /// Whether it beats the schoolbook's method on factors of this many
  /// coefficients.
  static bool pays(const Field &F, size_t Shorter);

  using Spectrum = std::vector<uint64_t>;
  size_t size() const { return Size; }
  Spectrum of(ArrayRef<uint64_t> Coefficients) const;
  Spectrum product(Spectrum A, const Spectrum &B) const;
  Spectrum sum(Spectrum A, const Spectrum &B) const;
  /// The first Count coefficients.
  Residues recover(Spectrum Values, size_t Count) const;

private:
  const Field &F;
  size_t Size;
  SmallVector<Fourier, 3> Parts;
};

/// Writes the product of two natural numbers, which has A.size() + B.size()
/// limbs. With vector kernels, long ones take a third of GMP's time.
void multiplyLimbs(mp_limb_t *Product, ArrayRef<mp_limb_t> A,
                   ArrayRef<mp_limb_t> B);

} // namespace rulec
