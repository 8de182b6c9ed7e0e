// Numbering the monomials below given degrees.

#pragma once

#include "runtime/oracle/poly/Packing.h"

namespace rulec {

/// The number of monomials whose exponents are at most Degrees.
inline double boxVolume(ArrayRef<uint64_t> Degrees) {
  double Volume = 1;
  for (uint64_t Degree : Degrees)
    Volume *= double(Degree) + 1;
  return Volume;
}

/// Numbers monomials in mixed radix, in lexicographic order. The number of a
/// product is the sum of its factors' numbers while the product stays inside.
class Box {
public:
  /// The volume must fit a word.
  Box(const Packing &Layout, ArrayRef<uint64_t> Degrees) : Layout(Layout) {
    for (unsigned Var = Degrees.size(); Var-- > 0;) {
      if (Degrees[Var])
        Axes.push_back({Layout.field(Var), Degrees[Var] + 1, Volume});
      Volume *= Degrees[Var] + 1;
    }
  }

  const Packing &packing() const { return Layout; }
  uint64_t volume() const { return Volume; }

  uint64_t indexOf(const uint64_t *Monomial) const {
    uint64_t Index = 0;
    for (const Axis &A : Axes)
      Index += A.Place.get(Monomial) * A.Stride;
    return Index;
  }
  /// Multiplies Monomial by the monomial with this index.
  void addMonomial(uint64_t Index, uint64_t *Monomial) const {
    for (const Axis &A : Axes) {
      A.Place.add(Monomial, Index % A.Length);
      Index /= A.Length;
    }
  }

private:
  struct Axis {
    Packing::Field Place;
    uint64_t Length;
    uint64_t Stride;
  };

  Packing Layout;
  SmallVector<Axis, 4> Axes;
  uint64_t Volume = 1;
};

} // namespace rulec
