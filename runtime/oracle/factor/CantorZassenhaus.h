// Cantor and Zassenhaus' factoring in one variable over a prime field, with
// Kaltofen and Shoup's baby and giant steps through the degrees.

#pragma once

#include "runtime/oracle/modular/Univariate.h"

#include <vector>

namespace rulec {

/// The first stage, which tells the factors' degrees, and the second on demand.
class DistinctDegrees {
public:
  /// A is monic, square-free and not constant.
  DistinctDegrees(const Field &F, univariate::Poly A);

  const Field &field() const { return F; }
  /// The degree of each irreducible factor.
  std::vector<size_t> degrees() const;
  /// The monic irreducible factors.
  std::vector<univariate::Poly> split() const;

private:
  /// The product of all irreducible factors of one degree.
  struct Group {
    univariate::Poly Product;
    size_t Degree;
  };

  /// Moves the factors that Multiple has from A to a group of this degree.
  void takeOut(univariate::Poly &A, const univariate::Poly &Multiple,
               size_t Degree);
  void giantSteps(univariate::Poly &A, std::vector<univariate::Poly> Baby);

  Field F;
  /// x^p modulo the polynomial.
  univariate::Poly PowerOfX;
  std::vector<Group> Groups;
};

inline std::vector<univariate::Poly> cantorZassenhaus(const Field &F,
                                                      univariate::Poly A) {
  return DistinctDegrees(F, std::move(A)).split();
}

} // namespace rulec
