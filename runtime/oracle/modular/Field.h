// Finite fields whose elements fit a word.

#pragma once

#include "runtime/oracle/integer/Integer.h"
#include "runtime/oracle/kernels/Kernels.h"
#include "runtime/oracle/modular/Extension.h"
#include "runtime/oracle/modular/Random.h"

namespace rulec {

/// Elements of a field, or the coefficients of a polynomial over it.
using Residues = SmallVector<uint64_t, 16>;

/// Elements are the numbers below size(). Operations on arrays go to the vector
/// kernels where those apply, and to portable loops elsewhere.
class Field {
public:
  /// The field of a prime below 2^62. Null kernels choose the portable loops.
  explicit Field(uint64_t Prime, const Kernels *Vector = supportedKernels(0));
  /// Tables must outlive the field.
  explicit Field(const Extension &Tables);

  uint64_t characteristic() const { return Mod.Prime; }
  uint64_t size() const { return Tables ? Tables->size() : Mod.Prime; }
  bool isPrimeField() const { return !Tables; }

  uint64_t from(const Integer &Value) const { return Value.residue(Mod.Prime); }
  uint64_t randomUnit(Random &Rng) const { return 1 + Rng.below(size() - 1); }
  Residues randomUnits(size_t Count, Random &Rng) const;

  uint64_t add(uint64_t A, uint64_t B) const {
    return Tables ? Tables->add(A, B) : std::min(A + B, A + B - Mod.Prime);
  }
  uint64_t neg(uint64_t A) const {
    return Tables ? Tables->mul(A, Mod.Prime - 1) : (A ? Mod.Prime - A : 0);
  }
  uint64_t sub(uint64_t A, uint64_t B) const { return add(A, neg(B)); }
  uint64_t mul(uint64_t A, uint64_t B) const {
    return Tables ? Tables->mul(A, B) : reduce(UInt128(A) * B);
  }
  /// A is not zero.
  uint64_t inverse(uint64_t A) const;
  uint64_t pow(uint64_t Base, uint64_t Exponent) const;
  /// Base^0 ... Base^(Count - 1).
  Residues powers(uint64_t Base, size_t Count) const;
  /// Inverts all at the price of one inversion. Fails if one is zero.
  [[nodiscard]] bool invertAll(MutableArrayRef<uint64_t> Values) const;

  /// To[i] += Factor * From[i] for each i of From.
  void addMultiple(uint64_t *To, ArrayRef<uint64_t> From,
                   uint64_t Factor) const;
  /// The same in a prime field, where From may hold any words.
  void addWords(uint64_t *To, ArrayRef<uint64_t> From, uint64_t Factor) const;
  /// To[i] *= By[i] for each i of By.
  void multiply(uint64_t *To, ArrayRef<uint64_t> By) const;
  void scale(MutableArrayRef<uint64_t> Values, uint64_t Factor) const;
  /// A[i] = u * (Scale * A[i] + Q0 * B[i] + Q1 * B[i - 1]) for each i of A,
  /// where u is some unit. Reads B[-1].
  void euclidStep(MutableArrayRef<uint64_t> A, const uint64_t *B,
                  uint64_t Scale, uint64_t Q0, uint64_t Q1) const;
  /// The sum of A[i] * B[i] over each i of A.
  uint64_t dot(ArrayRef<uint64_t> A, const uint64_t *B) const;
  /// For each entry of Sums in turn: adds the sum of Values to it, and then
  /// multiplies each value by its ratio.
  void powerSums(MutableArrayRef<uint64_t> Values, const uint64_t *Ratios,
                 MutableArrayRef<uint64_t> Sums) const;
  /// A polynomial, lowest coefficient first, at each of Points.
  Residues evaluate(ArrayRef<uint64_t> Coefficients,
                    ArrayRef<uint64_t> Points) const;

private:
  friend class Fourier;

  /// Möller and Granlund's division by an invariant, for X < Prime * 2^64.
  uint64_t reduce(UInt128 X) const {
    X <<= Shift & 63;
    uint64_t Divisor = Mod.Prime << Shift;
    UInt128 Estimate = UInt128(uint64_t(X >> 64)) * Reciprocal + X;
    uint64_t Rest = uint64_t(X) - (uint64_t(Estimate >> 64) + 1) * Divisor;
    Rest += Divisor & -uint64_t(Rest > uint64_t(Estimate));
    return std::min(Rest, Rest - Divisor) >> Shift;
  }
  bool useKernel(size_t Size) const { return Vector && Size >= 4; }

  KernelModulus Mod{};
  uint64_t Reciprocal = 0;
  unsigned Shift = 0;
  const Kernels *Vector = nullptr;
  const Extension *Tables = nullptr;
};

} // namespace rulec
