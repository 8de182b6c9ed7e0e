#include "runtime/oracle/gcd/LongDivision.h"

#include "runtime/oracle/Budget.h"
#include "runtime/oracle/gcd/Resultant.h"
#include "runtime/oracle/integer/Rational.h"
#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/oracle/poly/Recursive.h"

#include <map>

namespace rulec {

RationalPolynomial RationalPolynomial::create(Polynomial Numerator,
                                              const Integer &Denominator,
                                              const Domain &D) {
  if (D.isField())
    return {D.divide(D.reduce(std::move(Numerator)), Denominator)};
  Integer Common =
      Denominator.isOne() ? 1 : gcd(content(Numerator), Denominator);
  if (Denominator.isNegative())
    Common.negate();
  return {exactQuotient(std::move(Numerator), Common),
          exactQuotient(Denominator, Common)};
}

using RationalTerms = std::map<Exponents, Rational>;

static RationalPolynomial collect(const RationalTerms &Terms,
                                  unsigned NumVars) {
  RationalPolynomial Result{Polynomial(Packing(NumVars))};
  for (const auto &[Powers, Value] : Terms)
    Result.Denominator = lcm(Result.Denominator, Value.denominator());
  for (const auto &[Powers, Value] : llvm::reverse(Terms))
    Result.Numerator.appendUnpacked((Value * Result.Denominator).numerator(),
                                    Powers);
  return Result;
}

QuotientAndRemainder divideWithRemainder(const Polynomial &A,
                                         const Polynomial &B, const Domain &D) {
  RationalTerms Rest, Quotient, Remainder;
  for (size_t I = 0; I < A.size(); ++I)
    Rest.emplace(A.exponents(I), A.coefficient(I));
  Exponents Lead = B.exponents(0);
  Rational Inverse = D.isField() ? inverseMod(B.leading(), D.prime())
                                 : Rational(1, B.leading());
  auto Reduce = [&](const Rational &X) {
    return D.isField() ? mod(X.numerator(), D.prime()) : X;
  };

  for (double Words = 0; !Rest.empty(); checkDeadline()) {
    auto Top = Rest.extract(std::prev(Rest.end()));
    if ((Top.mapped() = Reduce(Top.mapped())).isZero())
      continue;
    if (!std::ranges::equal(Lead, Top.key(), std::less_equal<>())) {
      Remainder.insert(std::move(Top));
      continue;
    }
    std::ranges::transform(Top.key(), Lead, Top.key().begin(), std::minus<>());
    const Rational &Factor = Top.mapped() = Reduce(Top.mapped() * Inverse);
    for (size_t I = 1; I < B.size(); ++I) {
      Exponents Powers = B.exponents(I);
      for (auto [Power, More] : llvm::zip(Powers, Top.key()))
        Power = llvm::SaturatingAdd(Power, More);
      Rational &Value = Rest[Powers];
      Value = Value + Factor * -B.coefficient(I);
    }
    // A node of these maps takes about twenty words.
    Words +=
        20 +
        double(Factor.numerator().bits() + Factor.denominator().bits()) / 64;
    checkPolynomialWords(Words + 20 * double(Rest.size()));
    Quotient.insert(std::move(Top));
  }
  return {collect(Quotient, A.numVars()), collect(Remainder, A.numVars())};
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
