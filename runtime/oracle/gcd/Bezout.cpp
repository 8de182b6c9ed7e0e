#include "runtime/oracle/gcd/Bezout.h"

#include "runtime/oracle/gcd/Resultant.h"
#include "runtime/oracle/interpolation/ChineseRemainder.h"
#include "runtime/oracle/interpolation/Slices.h"
#include "runtime/oracle/modular/Primes.h"
#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/oracle/poly/Divide.h"
#include "runtime/oracle/poly/Recursive.h"
#include "runtime/support/Budget.h"

namespace rulec {

/// A and B are coprime over Z and have Var, and no other variable.
/// By Cramer's rule, the resultant times the inverse of A modulo B is a
/// polynomial over Z. The division that gives the other factor verifies it.
static Bezout modularBezout(const Polynomial &A, const Polynomial &B,
                            unsigned Var) {
  Polynomial Scale = modularResultant(A, B, Var);
  ChineseRemainder Lifted;
  for (PrimeSequence Primes;; checkDeadline()) {
    Field F(Primes.next());
    if (!F.from(Scale.leading()) || !F.from(B.leading()))
      continue;
    univariate::Poly Inverse =
        univariate::inverseMod(F, toUnivariate(F, A, Var),
                               toUnivariate(F, B, Var))
            .value();
    F.scale(Inverse, F.from(Scale.leading()));
    Lifted.add(fromUnivariate(Inverse, B.packing(), Var), F);
    if (!Lifted.looksComplete())
      continue;
    if (auto Other = tryDivide(Scale - Lifted.value() * A, B))
      return {Polynomial::constant(A.packing(), 1), Lifted.value(),
              std::move(*Other), std::move(Scale)};
  }
}

Bezout extendedGcd(const Polynomial &A, const Polynomial &B, unsigned Var,
                   const GcdOptions &Options) {
  const Domain &D = Options.Coefficients;
  GcdResult Common = gcdWithCofactors(A, B, Options);
  Polynomial Zero(A.packing()), One = Polynomial::constant(A.packing(), 1);
  if (Common.Gcd.isZero())
    return {Zero, Zero, Zero, One};

  auto IsLongAndUnivariate = [&](const Polynomial &P) {
    return P.size() > 8 && P.degree(Var) == totalDegree(P.degrees());
  };
  if (!D.isField() && Options.Algorithm == GcdAlgorithm::Automatic &&
      IsLongAndUnivariate(Common.CofactorA) &&
      IsLongAndUnivariate(Common.CofactorB)) {
    Bezout Found = modularBezout(Common.CofactorA, Common.CofactorB, Var);
    Found.Gcd = std::move(Common.Gcd);
    return Found;
  }

  // In each row the first entry is the combination of the cofactors by the
  // other two. Removing a row's content keeps the coefficients small.
  using Row = std::array<Polynomial, 3>;
  Row High = {Common.CofactorA, One, Zero}, Low = {Common.CofactorB, Zero, One};
  while (!Low[0].isZero()) {
    Polynomial Lead = leadingCoefficient(Low[0], Var);
    while (!High[0].isZero() && High[0].degree(Var) >= Low[0].degree(Var)) {
      Polynomial Term =
          leadingCoefficient(High[0], Var) *
          Polynomial::variable(A.numVars(), Var,
                               High[0].degree(Var) - Low[0].degree(Var));
      for (auto [Entry, Other] : llvm::zip(High, Low))
        Entry = D.reduce(Entry * Lead - Term * Other);
      checkDeadline();
    }
    std::vector<Polynomial> Coefficients;
    for (const Polynomial &Entry : High)
      llvm::append_range(Coefficients, coefficientsIn(Entry, Var));
    Polynomial Content = gcd(Coefficients, Options);
    for (Polynomial &Entry : High)
      Entry = D.divide(Entry, Content);
    std::swap(High, Low);
  }
  return {std::move(Common.Gcd), std::move(High[1]), std::move(High[2]),
          std::move(High[0])};
}

} // namespace rulec
