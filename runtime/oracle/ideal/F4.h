// Faugère's F4 for homogeneous ideals, modulo primes below 2^31. The first
// prime leaves a trace, as in Traverso's method: the matrices without the rows
// that came to nothing. Later primes only redo their arithmetic.

#pragma once

#include "runtime/oracle/ideal/Monomials.h"
#include "runtime/oracle/modular/Field.h"

namespace rulec {

/// The coefficients of monic polynomials.
using BasisImage = std::vector<std::vector<uint32_t>>;

class F4 {
public:
  /// Finds the reduced basis. Generators must outlive this.
  F4(MonomialTable &Table, ArrayRef<SparseRow> Generators, const Field &F);

  /// The monomials of each element, by rising degree.
  ArrayRef<std::vector<MonomialId>> supports() const { return Supports; }
  const BasisImage &firstImage() const { return First; }
  /// Nothing if the steps do not fit this prime, so that it or the first is
  /// unlucky.
  std::optional<BasisImage> replay(const Field &F) const;

private:
  /// A multiple of an element, or a generator.
  struct Line {
    size_t Source;
    bool IsGenerator = false;
    std::vector<uint32_t> Columns;
  };
  struct Matrix {
    size_t Width = 0;
    /// The first start in distinct columns, and reduce the second.
    std::vector<Line> Pivots, Rows;
    /// The columns of the elements that come out.
    std::vector<std::vector<uint32_t>> Results;
  };
  class Builder;
  class Eliminator;

  ArrayRef<SparseRow> Generators;
  std::vector<Matrix> Trace;
  std::vector<std::vector<MonomialId>> Supports;
  BasisImage First;
};

} // namespace rulec
