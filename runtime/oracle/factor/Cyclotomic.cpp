// For a prime p, the m-th cyclotomic polynomial at x^p is the mp-th if p
// divides m, and else the product of the mp-th and the m-th. The first and the
// second are x - 1 and x + 1, so the primes of n are put in one at a time.

#include "runtime/oracle/factor/Cyclotomic.h"

#include "runtime/oracle/poly/Deflation.h"
#include "runtime/oracle/poly/Divide.h"
#include "runtime/support/Budget.h"

namespace rulec {

std::optional<std::vector<Polynomial>> factorCyclotomic(const Polynomial &A,
                                                        unsigned Var) {
  if (A.size() != 2 || !A.leading().isOne() || !A.coefficient(1).isUnit())
    return std::nullopt;
  Exponents Strides(A.numVars(), 1);
  uint64_t Rest = Strides[Var] = A.degree(Var);
  std::vector<Polynomial> Factors = {deflate(A, Strides)};
  std::vector<uint64_t> Orders = {A.coefficient(1).isOne() ? 2U : 1U};
  for (uint64_t Prime = 2; Rest > 1; ++Prime) {
    // Some factor has at least as many terms as any odd prime of n.
    checkPolynomialWords(double(Prime));
    for (Strides[Var] = Prime; Rest % Prime == 0; Rest /= Prime) {
      for (size_t I = 0, Count = Factors.size(); I < Count; ++I) {
        Polynomial Inflated = inflate(Factors[I], Strides);
        if (Orders[I] % Prime == 0) {
          Factors[I] = std::move(Inflated);
          Orders[I] *= Prime;
        } else {
          // The quotient is dense, and each of its terms takes a pass over the
          // divisor.
          checkPolynomialWords(double(Prime) * double(Factors[I].size()) *
                               double(Factors[I].size()) / 32);
          Factors.push_back(exactQuotient(Inflated, Factors[I]));
          Orders.push_back(Orders[I] * Prime);
        }
      }
    }
  }
  return Factors;
}

} // namespace rulec
