// A table that sums coefficients by monomial: the inner loop of multiplication
// and division.

#pragma once

#include "runtime/oracle/poly/Box.h"
#include "runtime/oracle/poly/Polynomial.h"
#include "runtime/support/Budget.h"

#include <bit>
#include <vector>

namespace rulec {

/// Sums in two words, for callers who have bounded them.
struct WideSums {
  using Sum = Int128;
  static Sum from(const Integer &Value) { return Value.wide(); }
  static Integer take(Sum Value) { return Integer::fromWide(Value); }
  static void addProduct(Sum &To, const Integer &A, const Integer &B) {
    To += Int128(A.small()) * B.small();
  }
};

/// Sums of any size.
struct BigSums {
  using Sum = Integer;
  static Sum from(const Integer &Value) { return Value; }
  static Integer take(Sum &Value) { return std::move(Value); }
  static void addProduct(Sum &To, const Integer &A, const Integer &B) {
    To.addProduct(A, B);
  }
};

/// Each monomial has a key, and the key of a product is the sum of its factors'
/// keys. Given a box, the key is the monomial's number in it and the table is a
/// plain array. Otherwise the key is a multiplicative hash, which identifies a
/// monomial of one word.
template <typename Sums> class TermTable {
public:
  TermTable(const Packing &Layout, const std::optional<Box> &Dense,
            size_t Expected)
      : Words(Layout.words()), Dense(Dense) {
    resize(Dense ? Dense->volume() : std::bit_ceil(4 * Expected + 2));
    Entries.reserve(Expected);
    Monomials.reserve(Expected * Words);
  }

  size_t size() const { return Entries.size(); }
  typename Sums::Sum &sum(size_t Entry) { return Entries[Entry].Value; }
  const uint64_t *monomial(size_t Entry) const {
    return &Monomials[Entry * Words];
  }

  uint64_t keyOf(const uint64_t *Monomial) const {
    if (Dense)
      return Dense->indexOf(Monomial);
    uint64_t Key = 0;
    for (unsigned W = 0; W < Words; ++W)
      Key = (Key + Monomial[W]) * 0x9E3779B97F4A7C15;
    return Key;
  }
  std::vector<uint64_t> keysOf(const Polynomial &P) const {
    std::vector<uint64_t> Keys(P.size());
    for (size_t I = 0; I < P.size(); ++I)
      Keys[I] = keyOf(P.monomial(I));
    return Keys;
  }

  /// Enters the terms of P in order. The table must be empty.
  void assign(const Polynomial &P) {
    PackedMonomial One(Words);
    for (size_t I = 0; I < P.size(); ++I)
      sum(find(keyOf(P.monomial(I)), P.monomial(I), One.data())) =
          Sums::from(P.coefficient(I));
  }

  /// Adds Factor * Monomial times the terms of P from First on. Monomials not
  /// seen before become the last entries.
  void addMultiple(const Integer &Factor, const uint64_t *Monomial,
                   const Polynomial &P, ArrayRef<uint64_t> Keys, size_t First) {
    uint64_t Key = keyOf(Monomial);
    for (size_t I = First; I < Keys.size(); ++I) {
      if (Dense || Words == 1)
        I = Dense ? addToKnown<true>(Key, Factor, P.coefficients(), Keys, I)
                  : addToKnown<false>(Key, Factor, P.coefficients(), Keys, I);
      if (I < Keys.size())
        Sums::addProduct(sum(find(Key + Keys[I], Monomial, P.monomial(I))),
                         Factor, P.coefficient(I));
    }
    if ((Work += Keys.size()) > 1 << 14) {
      Work = 0;
      checkDeadline();
      checkPolynomialWords(double(size()) *
                           (Words + 1 + double(Factor.bits()) / 64));
    }
  }

private:
  struct Item {
    typename Sums::Sum Value;
    uint64_t Key;
  };
  static constexpr uint32_t Free = UINT32_MAX;

  static size_t scatter(uint64_t Key, unsigned Shift) {
    return (Key ^ Key >> 29) * 0xBF58476D1CE4E5B9 >> Shift;
  }
  size_t home(uint64_t Key) const { return Dense ? Key : scatter(Key, Shift); }

  /// The inner loop, where keys identify monomials. It goes from term I up to
  /// the first product that has no entry at its home, and returns that term.
  template <bool IsDense>
  size_t addToKnown(uint64_t Key, const Integer &Factor,
                    ArrayRef<Integer> Coefficients, ArrayRef<uint64_t> Keys,
                    size_t I) {
    const uint32_t *Homes = Slots.data();
    Item *Items = Entries.data();
    for (unsigned Down = Shift; I < Keys.size(); ++I) {
      uint64_t Product = Key + Keys[I];
      uint32_t Entry = Homes[IsDense ? Product : scatter(Product, Down)];
      if (Entry == Free || (!IsDense && Items[Entry].Key != Product))
        break;
      Sums::addProduct(Items[Entry].Value, Factor, Coefficients[I]);
    }
    return I;
  }

  bool isProduct(size_t Entry, const uint64_t *A, const uint64_t *B) const {
    // Equal keys and equal words but one make the last word equal too.
    for (unsigned W = 1; W < Words; ++W)
      if (monomial(Entry)[W] != A[W] + B[W])
        return false;
    return true;
  }

  /// The entry of A * B, which is made if it is new.
  size_t find(uint64_t Key, const uint64_t *A, const uint64_t *B) {
    size_t Slot = home(Key);
    for (; Slots[Slot] != Free; Slot = (Slot + 1) & (Slots.size() - 1))
      if (Entries[Slots[Slot]].Key == Key && isProduct(Slots[Slot], A, B))
        return Slots[Slot];
    Slots[Slot] = size();
    Entries.push_back({0, Key});
    for (unsigned W = 0; W < Words; ++W)
      Monomials.push_back(A[W] + B[W]);
    if (!Dense && 3 * size() > Slots.size())
      resize(4 * Slots.size());
    return size() - 1;
  }

  void resize(size_t Count) {
    Slots.assign(Count, Free);
    Shift = 64 - std::countr_zero(Count);
    for (size_t Entry = 0; Entry < size(); ++Entry) {
      size_t Slot = home(Entries[Entry].Key);
      while (Slots[Slot] != Free)
        Slot = (Slot + 1) & (Count - 1);
      Slots[Slot] = Entry;
    }
  }

  unsigned Words;
  const std::optional<Box> &Dense;
  unsigned Shift = 0;
  size_t Work = 0;
  std::vector<uint32_t> Slots;
  std::vector<Item> Entries;
  std::vector<uint64_t> Monomials;
};

/// The box of Degrees, if an array over it costs less than hashing the given
/// number of term products.
inline std::optional<Box>
boxIfDense(const Packing &Layout, ArrayRef<uint64_t> Degrees, double Products) {
  if (boxVolume(Degrees) > std::min(2 * Products, double(1 << 22)))
    return std::nullopt;
  return Box(Layout, Degrees);
}

} // namespace rulec
