#include "runtime/oracle/factor/Factor.h"

#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/oracle/poly/Deflation.h"
#include "runtime/oracle/poly/Recursive.h"

#include <map>

namespace rulec {

using ByExponent = std::map<uint64_t, Polynomial>;

static void record(ByExponent &Parts, const Polynomial &Base, uint64_t Exponent,
                   const Domain &D) {
  if (Base.isConstant())
    return;
  auto [Entry, IsNew] = Parts.try_emplace(Exponent, Base);
  if (!IsNew)
    Entry->second = D.multiply(Entry->second, Base);
}

/// Yun's algorithm over Z, for A primitive in Var.
static void yun(const Polynomial &A, unsigned Var, const GcdOptions &Options,
                ByExponent &Parts) {
  GcdResult Step = gcdWithCofactors(A, derivative(A, Var), Options);
  for (uint64_t Exponent = 1; !Step.CofactorA.isConstant(); ++Exponent) {
    Step = gcdWithCofactors(Step.CofactorA,
                            Step.CofactorB - derivative(Step.CofactorA, Var),
                            Options);
    record(Parts, Step.Gcd, Exponent, Options.Coefficients);
  }
}

/// Musser's algorithm, which also finds the p-th powers that a derivative
/// hides.
static void musser(Polynomial A, unsigned Var, const GcdOptions &Options,
                   ByExponent &Parts) {
  const Domain &D = Options.Coefficients;
  for (uint64_t Scale = 1;; Scale *= D.prime().small()) {
    GcdResult First =
        gcdWithCofactors(A, D.reduce(derivative(A, Var)), Options);
    A = std::move(First.Gcd);
    Polynomial Left = std::move(First.CofactorA);
    for (uint64_t Exponent = 1; !Left.isConstant(); ++Exponent) {
      GcdResult Step = gcdWithCofactors(Left, A, Options);
      record(Parts, Step.CofactorA, Exponent * Scale, D);
      Left = std::move(Step.Gcd);
      A = std::move(Step.CofactorB);
    }
    if (A.isConstant())
      return;
    A = deflate(A, Exponents(A.numVars(), D.prime().small()));
  }
}

Factorization squareFree(const Polynomial &A, const GcdOptions &Options) {
  const Domain &D = Options.Coefficients;
  Factorization Result{D.content(A), {}};
  if (A.isConstant())
    return Result;
  ByExponent Parts;
  Exponents Low = A.lowDegrees();
  for (unsigned Var = 0; Var < Low.size(); ++Var)
    if (Low[Var])
      record(Parts, Polynomial::variable(A.numVars(), Var), Low[Var], D);
  Polynomial Rest = divideByMonomial(D.divide(A, Result.Constant), Low);
  while (std::optional<unsigned> Var = firstVariable(Rest)) {
    Polynomial Content = contentIn(Rest, *Var, Options);
    if (D.isField())
      musser(Rest, *Var, Options, Parts);
    else
      yun(D.divide(Rest, Content), *Var, Options, Parts);
    Rest = std::move(Content);
  }
  for (auto &[Exponent, Base] : Parts)
    Result.Factors.push_back({std::move(Base), Exponent});
  return Result;
}

} // namespace rulec
