// Newton interpolation of many polynomials at the same points.

#pragma once

#include "runtime/oracle/modular/Univariate.h"

namespace rulec {

class NewtonInterpolation {
public:
  explicit NewtonInterpolation(const Field &F) : F(F) {}

  size_t points() const { return Vanishing.size() - 1; }
  bool hasPoint(uint64_t Point) const {
    return !F.evaluate(Vanishing, Point)[0];
  }

  /// Makes each polynomial take its entry of Values at a new Point. Returns
  /// false if they all did so already.
  bool add(uint64_t Point, Residues Values);

  /// A row for each power, lowest first, with a column for each polynomial.
  Residues take() { return std::move(Rows); }

private:
  const Field &F;
  /// The product of x - p over the points so far.
  univariate::Poly Vanishing = {1};
  Residues Rows;
};

} // namespace rulec
