// Exact remainders modulo a basis over Q. A monomial is standard if no leading
// monomial divides it. The remainder of any other is that of a divisor, times a
// variable, and is kept, so that a reduction is a sum of known rows.

#pragma once

#include "runtime/oracle/ideal/Monomials.h"

#include "llvm/ADT/DenseSet.h"

#include <memory>

namespace rulec {

class Remainders {
public:
  /// A polynomial over Q, in no set order.
  struct Vector {
    SparseRow Row;
    Integer Denominator = 1;
  };

  /// No leading monomial divides another. Basis must outlive this.
  Remainders(MonomialTable &Table, ArrayRef<SparseRow> Basis)
      : Table(Table), Basis(Basis) {}

  bool isStandard(MonomialId M) { return entry(M).IsStandard; }
  const Vector &of(MonomialId M);
  Vector of(const SparseRow &P);

  /// Buchberger's criterion: all S-polynomials leave nothing.
  bool isGroebnerBasis();

private:
  struct Entry {
    bool IsKnown = false, IsStandard = false;
    std::unique_ptr<Vector> Remainder;
  };
  Entry &entry(MonomialId M);
  bool tryCompute(MonomialId M, std::vector<MonomialId> &Missing);
  Vector sum(const Vector &P);
  std::optional<unsigned> lowestReducibleDivisor(MonomialId M);
  bool commutes(MonomialId M, unsigned Var);
  Vector shifted(Vector P, unsigned Var);

  MonomialTable &Table;
  ArrayRef<SparseRow> Basis;
  std::vector<Entry> Entries;
  std::vector<Integer> Dense;
  llvm::DenseSet<std::pair<MonomialId, unsigned>> Checked;
  double Words = 0;
};

} // namespace rulec
