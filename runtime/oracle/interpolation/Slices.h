// A polynomial's terms grouped by the power of a main variable, and their
// evaluation at points in the other variables.

#pragma once

#include "runtime/oracle/modular/Univariate.h"
#include "runtime/oracle/poly/Polynomial.h"

#include <vector>

namespace rulec {

/// Refers to a non-zero polynomial without copying it. Terms are numbered slice
/// by slice, lowest power first, and keep their order within a slice.
class Slices {
public:
  /// The terms [Begin, End) have this power of the main variable.
  struct Slice {
    size_t Power, Begin, End;
    size_t size() const { return End - Begin; }
  };

  Slices(const Polynomial &P, unsigned Main);

  const Polynomial &polynomial() const { return *P; }
  unsigned mainVariable() const { return Main; }
  ArrayRef<Slice> slices() const { return All; }
  size_t degree() const { return All.back().Power; }
  size_t size() const { return Order.size(); }
  size_t longestSlice() const;
  const uint64_t *monomial(size_t Term) const {
    return P->monomial(Order[Term]);
  }
  const Integer &coefficient(size_t Term) const {
    return P->coefficient(Order[Term]);
  }

  Residues coefficients(const Field &F) const;
  /// The coefficients of a polynomial that holds elements of a field already.
  Residues elements() const;
  /// Multiplies each of Values by its term's monomial at Point, which has a
  /// coordinate for every variable. The main variable's is not used.
  void multiplyByMonomials(const Field &F, ArrayRef<uint64_t> Point,
                           MutableArrayRef<uint64_t> Values) const;
  Residues monomials(const Field &F, ArrayRef<uint64_t> Point) const;
  /// The polynomial in the main variable at Point, untrimmed.
  univariate::Poly evaluate(const Field &F, ArrayRef<uint64_t> Point) const;

  /// The polynomial with these coefficients in place of its own.
  Polynomial withCoefficients(ArrayRef<uint64_t> Values) const;

private:
  const Polynomial *P;
  unsigned Main;
  Exponents Degrees;
  std::vector<uint32_t> Order;
  SmallVector<Slice, 8> All;
};

/// The image of a polynomial that has no variable but Var.
univariate::Poly toUnivariate(const Field &F, const Polynomial &A,
                              unsigned Var);
/// A polynomial in Var with the elements of a field as its coefficients.
Polynomial fromUnivariate(ArrayRef<uint64_t> Coefficients,
                          const Packing &Layout, unsigned Var);

/// The points Start * Ratio^j, coordinate by coordinate, for j = 0, 1, ...
struct GeometricPoints {
  Residues Start, Ratio;

  static GeometricPoints random(const Field &F, unsigned NumVars, Random &Rng) {
    Residues Start = F.randomUnits(NumVars, Rng);
    return {std::move(Start), F.randomUnits(NumVars, Rng)};
  }
  /// Holds one coordinate still.
  void fix(unsigned Var, uint64_t Value) {
    Start[Var] = Value;
    Ratio[Var] = 1;
  }
};

/// Evaluates at geometric points, at one multiplication for each term and
/// point.
class GeometricEvaluator {
public:
  GeometricEvaluator(const Field &F, const Slices &Terms,
                     const GeometricPoints &Points);

  /// The polynomials in the main variable at the next Count points, untrimmed.
  std::vector<univariate::Poly> next(size_t Count);

private:
  const Field &F;
  const Slices &Terms;
  Residues Values, Ratios;
};

} // namespace rulec
