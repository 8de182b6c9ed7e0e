#include "runtime/oracle/factor/Quadratic.h"

#include "runtime/oracle/factor/Factor.h"
#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/oracle/poly/Divide.h"
#include "runtime/oracle/poly/Recursive.h"

namespace rulec {

static std::optional<Polynomial> exactSquareRoot(const Polynomial &A,
                                                 const GcdOptions &Options) {
  if (A.isZero())
    return A;
  // A square starts and ends with a square, which few other polynomials do.
  std::optional<Integer> Lead = exactSquareRoot(A.leading());
  Exponents Powers = A.exponents(0);
  if (!Lead || !exactSquareRoot(A.coefficients().back()) ||
      llvm::any_of(Powers, [](uint64_t Power) { return Power % 2; }))
    return std::nullopt;
  if (A.size() == 1) {
    for (uint64_t &Power : Powers)
      Power /= 2;
    return Polynomial::term(*Lead, Powers);
  }
  Factorization Parts = squareFree(A, Options);
  std::optional<Integer> Constant = exactSquareRoot(Parts.Constant);
  if (!Constant || llvm::any_of(Parts.Factors,
                                [](const Factor &F) { return F.Exponent % 2; }))
    return std::nullopt;
  Polynomial Root = Polynomial::constant(A.packing(), *Constant);
  for (const Factor &Part : Parts.Factors)
    Root = Root * power(Part.Base, Part.Exponent / 2);
  return Root;
}

std::vector<Polynomial> factorQuadratic(const Polynomial &A, unsigned Var,
                                        const GcdOptions &Options) {
  Polynomial Twice = coefficientOf(A, Var, 2) * 2,
             Middle = coefficientOf(A, Var, 1);
  std::optional<Polynomial> Root = exactSquareRoot(
      Middle * Middle - Twice * coefficientOf(A, Var, 0) * 2, Options);
  if (!Root)
    return {A};
  Polynomial Linear =
      Twice * Polynomial::variable(A.numVars(), Var) + Middle + *Root;
  Linear = Twice.isConstant() ? primitivePart(std::move(Linear))
                              : primitivePartIn(Linear, Var, Options);
  return {Linear, exactQuotient(A, Linear)};
}

} // namespace rulec
