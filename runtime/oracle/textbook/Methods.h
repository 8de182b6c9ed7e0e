// The methods behind textbookGcd(), and their tools. The operands of a method
// are primitive in the variable X and have it, and A's degree is at least B's.

#pragma once

#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/oracle/poly/Divide.h"
#include "runtime/oracle/poly/LongDivision.h"
#include "runtime/oracle/poly/Recursive.h"
#include "runtime/oracle/textbook/Textbook.h"
#include "runtime/support/Budget.h"

namespace rulec {

Polynomial gcdBySmallPrimes(const Polynomial &A, const Polynomial &B,
                            unsigned X, Narrator Say);
/// Y is the last variable that occurs, and is not X.
Polynomial gcdByInterpolation(const Polynomial &A, const Polynomial &B,
                              unsigned Y, Narrator Say);
Polynomial gcdBySeries(const Polynomial &A, const Polynomial &B, unsigned X,
                       TextbookGcd Method, Narrator Say);

inline Polynomial constantLike(const Polynomial &P, Integer Value) {
  return Polynomial::constant(P.packing(), std::move(Value));
}
inline Polynomial variableLike(const Polynomial &P, unsigned Var) {
  return Polynomial::variable(P.numVars(), Var);
}
/// Requires a constant.
inline Integer valueOf(const Polynomial &P) {
  return P.isZero() ? Integer(0) : P.leading();
}
/// 0, 1, -1, 2, -2 and so on.
inline int64_t nthPoint(int64_t N) { return N % 2 ? (N + 1) / 2 : -N / 2; }

/// Newton's interpolation in one variable, over the rational numbers.
class Interpolant {
public:
  Interpolant(const Polynomial &Like, unsigned Var)
      : Var(Var), Vanishing(constantLike(Like, 1)) {
    Value.Numerator = constantLike(Like, 0);
  }
  void add(int64_t Point, const RationalPolynomial &Image);

  RationalPolynomial Value;

private:
  unsigned Var;
  Polynomial Vanishing;
};

} // namespace rulec
