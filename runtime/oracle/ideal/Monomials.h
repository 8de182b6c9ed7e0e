// Monomials by number, so that polynomials become vectors.

#pragma once

#include "runtime/oracle/ideal/Order.h"
#include "runtime/oracle/integer/Integer.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/Support/Allocator.h"

#include <vector>

namespace rulec {

using MonomialId = uint32_t;

/// A polynomial over Z, the leading term first.
struct SparseRow {
  std::vector<MonomialId> Support;
  std::vector<Integer> Values;
};

class MonomialTable {
public:
  /// If IsHomogeneous, the last variable only evens out the degrees, and counts
  /// for less than any other.
  MonomialTable(unsigned NumVars, TermOrder Order, bool IsHomogeneous)
      : NumVars(NumVars), Order(Order), IsHomogeneous(IsHomogeneous) {}

  unsigned numVars() const { return NumVars; }
  size_t size() const { return All.size(); }
  ArrayRef<uint64_t> operator[](MonomialId M) const { return All[M]; }
  MonomialId intern(ArrayRef<uint64_t> Powers);

  MonomialId timesVariable(MonomialId M, unsigned Var);
  /// Requires that the variable divides M.
  MonomialId overVariable(MonomialId M, unsigned Var);

  /// In a homogeneous table, both have the same degree.
  bool isAbove(MonomialId A, MonomialId B) const {
    return isBelow(All[B].drop_back(IsHomogeneous),
                   All[A].drop_back(IsHomogeneous), Order);
  }
  void sortDescending(std::vector<MonomialId> &Ids) const;

private:
  unsigned NumVars;
  TermOrder Order;
  bool IsHomogeneous;
  llvm::BumpPtrAllocator Storage;
  std::vector<ArrayRef<uint64_t>> All;
  llvm::DenseMap<ArrayRef<uint64_t>, MonomialId> Numbers;
  /// For each monomial and variable: one more than their product, if known.
  std::vector<MonomialId> Products;
};

} // namespace rulec
