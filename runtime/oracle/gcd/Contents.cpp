#include "runtime/oracle/gcd/Contents.h"

#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/oracle/poly/Recursive.h"

namespace rulec {

Polynomial Contents::in(const Polynomial &A, unsigned Var) const {
  return of(coefficientsIn(A, Var));
}

Polynomial Contents::primitivePart(const Polynomial &A, unsigned Var) const {
  const Domain &D = Options.Coefficients;
  Polynomial Content = in(A, Var);
  if (Content.size() > 1)
    return D.normalize(D.divide(A, Content));
  return D.normalize(
      divideByMonomial(D.divide(A, Content.leading()), Content.exponents(0)));
}

} // namespace rulec
