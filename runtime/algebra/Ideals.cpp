#include "runtime/algebra/Ideals.h"

#include "runtime/algebra/Fraction.h"
#include "runtime/oracle/ideal/Groebner.h"
#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/oracle/poly/Divide.h"

namespace rulec {

static TermOrder orderOf(const Ring &R) {
  MonomialOrder Written = R.workspace().Order;
  return Written == MonomialOrder::Descending      ? TermOrder::Lex
         : Written == MonomialOrder::GradedReverse ? TermOrder::GradedReverseLex
                                                   : TermOrder::GradedLex;
}

static std::vector<BasisElement> basisOf(ArrayRef<RationalPolynomial> Relations,
                                         const Ring &R, bool WithCofactors) {
  std::vector<Polynomial> Generators;
  for (const RationalPolynomial &Next : Relations)
    Generators.push_back(Next.Numerator);
  return groebnerBasis(Generators, orderOf(R), WithCofactors);
}

Terms reducedBasis(ArrayRef<RationalPolynomial> Relations, const Ring &R) {
  Terms Basis;
  for (const BasisElement &Next : basisOf(Relations, R, false))
    Basis.push_back(R.toTerm(Next.Value, Next.Lead));
  return Basis.empty() ? Terms{Zero} : Basis;
}

Term remainderModulo(const RationalPolynomial &P,
                     ArrayRef<RationalPolynomial> Relations, const Ring &R) {
  auto [Rest, Scale] =
      remainderBy(P.Numerator, basisOf(Relations, R, false), orderOf(R));
  return R.toTerm(RationalPolynomial::create(Rest, Scale * P.Denominator));
}

std::optional<Term> oneReduction(Term P, ArrayRef<Term> Relations,
                                 const Workspace &W) {
  Terms All = {P};
  llvm::append_range(All, Relations);
  if (!llvm::all_of(All, isPolynomial))
    return std::nullopt;
  Ring R(All, W);
  std::vector<RationalPolynomial> Generators;
  for (Term Next : Relations)
    Generators.push_back(toPolynomial(Next, R));
  auto [Whole, Denominator] = toPolynomial(P, R);
  for (const BasisElement &By : basisOf(Generators, R, true)) {
    auto [Rest, Scale] = remainderBy(Whole, By, orderOf(R));
    Polynomial Quotient = exactQuotient(Whole * Scale - Rest, By.Value);
    if (Quotient.isZero())
      continue;
    Scale = Scale * Denominator;
    Terms Sum = {R.toTerm(RationalPolynomial::create(Rest, Scale))};
    for (size_t I = 0; I < Relations.size(); ++I)
      if (const auto &[Cofactor, Under] = By.Cofactors[I]; !Cofactor.isZero())
        Sum.push_back(
            W.Make.product({R.toTerm(RationalPolynomial::create(
                                Quotient * Cofactor * Generators[I].Denominator,
                                Scale * Under)),
                            Relations[I]}));
    return W.Make.sum(Sum);
  }
  return std::nullopt;
}

} // namespace rulec
