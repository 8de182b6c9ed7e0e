// How the exponents of a monomial share machine words.

#pragma once

#include "runtime/support/LLVM.h"

#include <cstdint>

namespace rulec {

/// One exponent for each variable.
using Exponents = SmallVector<uint64_t, 8>;
/// A monomial's packed words, held apart from any polynomial.
using PackedMonomial = SmallVector<uint64_t, 4>;

/// Variable 0 takes the highest field of word 0, so comparing words in order
/// compares monomials lexicographically. The top bit of each field, its guard,
/// is clear in every stored monomial: adding words multiplies monomials without
/// a carry between fields, and a subtraction that borrows shows in the guard.
class Packing {
public:
  static constexpr uint64_t MaxExponent = INT64_MAX;

  /// The place of one variable's exponent.
  struct Field {
    unsigned Word;
    unsigned Shift;
    uint64_t Mask;

    uint64_t get(const uint64_t *Monomial) const {
      return Monomial[Word] >> Shift & Mask;
    }
    void add(uint64_t *Monomial, uint64_t Exponent) const {
      Monomial[Word] += Exponent << Shift;
    }
    void clear(uint64_t *Monomial) const { Monomial[Word] &= ~(Mask << Shift); }
  };

  Packing() = default;
  /// The fewest words that hold exponents up to Degree, with fields as wide as
  /// those words allow. Throws LimitReached past MaxExponent.
  explicit Packing(unsigned NumVars, uint64_t Degree = 1);

  unsigned numVars() const { return NumVars; }
  unsigned words() const { return Words; }
  uint64_t maxExponent() const { return (uint64_t(1) << (Bits - 1)) - 1; }
  uint64_t guards() const { return Guards; }

  Field field(unsigned Var) const {
    unsigned Word = Words == 1 ? 0 : Var / PerWord;
    return {Word, (PerWord - 1 - (Var - Word * PerWord)) * Bits, maxExponent()};
  }
  SmallVector<Field, 8> fields() const;

  void pack(ArrayRef<uint64_t> Powers, uint64_t *Monomial) const;
  Exponents unpack(const uint64_t *Monomial) const;

  /// All ones in each field where word A is at least word B, else zeros.
  uint64_t atLeast(uint64_t A, uint64_t B) const {
    uint64_t Flags = ((A | Guards) - B) & Guards;
    return Flags - (Flags >> (Bits - 1));
  }

  /// Negative, zero or positive as A is below, equal to or above B.
  int compare(const uint64_t *A, const uint64_t *B) const {
    for (unsigned I = 0; I < Words; ++I)
      if (A[I] != B[I])
        return A[I] < B[I] ? -1 : 1;
    return 0;
  }
  bool divides(const uint64_t *Divisor, const uint64_t *Multiple) const {
    for (unsigned I = 0; I < Words; ++I)
      if ((Multiple[I] - Divisor[I]) & Guards)
        return false;
    return true;
  }

  bool operator==(const Packing &Other) const {
    return NumVars == Other.NumVars && Bits == Other.Bits;
  }

private:
  uint64_t Guards = uint64_t(1) << 63;
  unsigned NumVars = 0;
  unsigned Words = 1;
  unsigned Bits = 64;
  unsigned PerWord = 1;
};

/// The one of two packings of the same variables that holds more.
inline const Packing &wider(const Packing &A, const Packing &B) {
  return A.maxExponent() >= B.maxExponent() ? A : B;
}

/// Throws the LimitReached for an exponent past Packing::MaxExponent.
[[noreturn]] void reportExponentLimit();

/// The sum of the exponents, which has the same limit.
uint64_t totalDegree(ArrayRef<uint64_t> Powers);

} // namespace rulec
