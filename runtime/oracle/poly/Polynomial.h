// Sparse multivariate polynomials with integer coefficients.

#pragma once

#include "runtime/oracle/integer/Integer.h"
#include "runtime/oracle/poly/InlineVector.h"
#include "runtime/oracle/poly/Packing.h"

namespace rulec {

/// Bits in the largest coefficient.
uint64_t largestBits(ArrayRef<Integer> Coefficients);

/// Terms stand in descending lexicographic order, and none is zero. Variables
/// are numbered; the operands of an operation have the same number of them,
/// but may be packed differently. Short polynomials do not allocate.
class Polynomial {
public:
  Polynomial() = default;
  explicit Polynomial(const Packing &Layout) : Layout(Layout) {}
  static Polynomial constant(const Packing &Layout, Integer Value);
  /// Coefficient * x^Powers.
  static Polynomial term(Integer Coefficient, ArrayRef<uint64_t> Powers);
  /// The variable Var of NumVars, raised to Exponent.
  static Polynomial variable(unsigned NumVars, unsigned Var,
                             uint64_t Exponent = 1);

  const Packing &packing() const { return Layout; }
  unsigned numVars() const { return Layout.numVars(); }
  size_t size() const { return Coefficients.size(); }
  bool isZero() const { return Coefficients.empty(); }
  bool isConstant() const;
  bool isOne() const {
    return size() == 1 && leading().isOne() && isConstant();
  }

  ArrayRef<Integer> coefficients() const {
    return {Coefficients.begin(), size()};
  }
  /// Whoever makes a coefficient zero calls dropZeros().
  MutableArrayRef<Integer> coefficients() {
    return {Coefficients.begin(), size()};
  }
  const Integer &coefficient(size_t I) const { return Coefficients[I]; }
  const Integer &leading() const { return Coefficients[0]; }
  const uint64_t *monomial(size_t I) const {
    return Monomials.begin() + I * Layout.words();
  }
  uint64_t *monomial(size_t I) {
    return Monomials.begin() + I * Layout.words();
  }
  Exponents exponents(size_t I) const { return Layout.unpack(monomial(I)); }

  /// The highest and the lowest exponent of each variable; zeros for zero.
  Exponents degrees() const;
  Exponents lowDegrees() const;
  uint64_t degree(unsigned Var) const;
  uint64_t coefficientBits() const { return largestBits(coefficients()); }

  void reserve(size_t Terms) {
    Coefficients.reserve(Terms);
    Monomials.reserve(Terms * Layout.words());
  }
  /// Adds a last term and returns its monomial, which is 1 until the caller
  /// fills it in. Whoever appends out of order calls canonicalize().
  uint64_t *append(Integer Coefficient) {
    Coefficients.append(std::move(Coefficient));
    for (unsigned I = 0; I < Layout.words(); ++I)
      Monomials.append(0);
    return Monomials.end() - Layout.words();
  }
  /// Monomial is in this polynomial's packing, and is not one of its own.
  uint64_t *append(Integer Coefficient, const uint64_t *Monomial) {
    Coefficients.append(std::move(Coefficient));
    for (unsigned I = 0; I < Layout.words(); ++I)
      Monomials.append(Monomial[I]);
    return Monomials.end() - Layout.words();
  }
  /// Widens the packing if Powers needs it.
  void appendUnpacked(Integer Coefficient, ArrayRef<uint64_t> Powers);

  /// Sorts the terms, adds up like ones and drops those that are zero.
  void canonicalize();
  void dropZeros();
  /// Target has the same variables and holds every exponent.
  void repack(const Packing &Target);

  friend bool operator==(const Polynomial &A, const Polynomial &B);

private:
  Packing Layout;
  InlineVector<Integer> Coefficients;
  InlineVector<uint64_t> Monomials;
};

/// A polynomial in a given packing, copied only if it is not packed so already.
class Repacked {
public:
  Repacked(const Polynomial &P, const Packing &Target) : Original(P) {
    if (P.packing() != Target)
      Copy.emplace(P).repack(Target);
  }
  const Polynomial &operator*() const { return Copy ? *Copy : Original; }
  const Polynomial *operator->() const { return &**this; }

private:
  const Polynomial &Original;
  std::optional<Polynomial> Copy;
};

/// A total order: by monomials from the leading one down, then by coefficients.
bool precedes(const Polynomial &A, const Polynomial &B);

} // namespace rulec
