#include "runtime/oracle/poly/LongDivision.h"

#include "runtime/oracle/integer/Rational.h"
#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/support/Budget.h"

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

} // namespace rulec
