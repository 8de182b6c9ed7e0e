// Lattice reduction after Lenstra, Lenstra and Lovász, for knapsack lattices
// that get their long numbers a few bits at a time, as van Hoeij and Novocin
// feed them. So every entry is an exact double, and no long number takes part.

#pragma once

#include "runtime/oracle/integer/Integer.h"

#include <vector>

namespace rulec {

/// It starts as Z^n. Its further coordinates are linear forms in the first n.
class Lattice {
public:
  explicit Lattice(size_t Unknowns);

  size_t rank() const { return Rows.size(); }
  /// The first n coordinates of a vector of the basis.
  ArrayRef<double> operator[](size_t I) const {
    return arrayRef(Rows[I].Entries).take_front(Unknowns);
  }

  /// Adds the coordinate 2^Bits * (the sum of v[i] * Values[i] / Modulus), and
  /// reduces the basis. It is off by less than slack() times the largest v[i].
  /// If IsPeriodic, the sum may change by any integer; if not, no value is
  /// larger than Modulus.
  ///
  /// Vectors go that no vector of a squared length up to Bound needs. Then, if
  /// the rank has fallen, IsDone may end the work. Returns whether it did.
  bool addForm(ArrayRef<Integer> Values, const Integer &Modulus, uint64_t Bits,
               bool IsPeriodic, double Bound, function_ref<bool()> IsDone);
  static constexpr double slack() { return 0.25; }

private:
  struct Row {
    std::vector<double> Entries;
    /// Its scalar products with the earlier orthogonal vectors, and the same
    /// over their squares. The first Known of them are up to date.
    std::vector<double> Products, Ratios;
    size_t Known = 0;
    /// Its length, and the square of its own orthogonal vector.
    double Length = 0, Square = 0;
  };

  void orthogonalize(size_t K);
  void shorten(size_t K);
  void reduce();
  double conditionNumber() const;
  void dropLong(double Bound);

  size_t Unknowns;
  std::vector<Row> Rows;
};

} // namespace rulec
