#include "runtime/oracle/number/NumberField.h"

#include "runtime/oracle/gcd/Bezout.h"
#include "runtime/oracle/gcd/RemainderSequence.h"
#include "runtime/oracle/gcd/Resultant.h"
#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/oracle/poly/Recursive.h"
#include "runtime/support/Budget.h"

namespace rulec {

RationalPolynomial NumberField::reduce(const Polynomial &A) const {
  return divideWithRemainder(A, Minimal).Remainder;
}

std::optional<unsigned> NumberField::mainVariable(const Polynomial &A) const {
  std::optional<unsigned> Var = firstVariable(A);
  return Var == Generator ? std::nullopt : Var;
}

Polynomial NumberField::normalized(const Polynomial &A) const {
  Polynomial Reduced = reduce(A).Numerator, Lead = Reduced;
  if (Reduced.isZero())
    return Reduced;
  for (unsigned Var = 0; Var < Generator; ++Var)
    Lead = leadingCoefficient(Lead, Var);
  return primitivePart(
      reduce(Reduced * extendedGcd(Lead, Minimal, Generator).FactorA)
          .Numerator);
}

std::optional<RationalPolynomial>
NumberField::tryDivide(const Polynomial &A, const Polynomial &B) const {
  // B's leading monomial lacks the generator, so reducing makes no new multiple
  // of it.
  auto [Quotient, Rest] = divideWithRemainder(A, B);
  if (!reduce(Rest.Numerator).Numerator.isZero())
    return std::nullopt;
  auto [Top, Bottom] = reduce(Quotient.Numerator);
  return RationalPolynomial::create(Top, Bottom * Quotient.Denominator);
}

Polynomial NumberField::content(const Polynomial &A, unsigned Var) const {
  Polynomial Common(A.packing());
  for (const Polynomial &Coefficient : coefficientsIn(A, Var))
    if ((Common = gcd(Common, Coefficient)).isOne())
      break;
  return Common;
}

/// The primitive remainder sequence.
Polynomial NumberField::gcd(const Polynomial &First,
                            const Polynomial &Second) const {
  Polynomial A = normalized(First), B = normalized(Second);
  if (A.isZero() || B.isZero())
    return A + B;
  if (A.isOne() || B.isOne())
    return A.isOne() ? A : B;
  unsigned Var = std::min(*mainVariable(A), *mainVariable(B));
  Polynomial InA = content(A, Var), InB = content(B, Var);
  A = over(A, InA), B = over(B, InB);
  while (!B.isZero()) {
    checkDeadline();
    Polynomial Rest = normalized(pseudoRemainder(A, B, Var));
    A = std::exchange(B, Rest.isZero() ? Rest : over(Rest, content(Rest, Var)));
  }
  return normalized(A * gcd(InA, InB));
}

/// If the norm of a square-free polynomial is square-free too, each of its
/// factors over Q has one factor over the field. Almost every shift by a
/// multiple of the generator makes it so.
std::vector<Factor> NumberField::factor(const Polynomial &Whole) const {
  Polynomial A = normalized(Whole);
  std::optional<unsigned> Var = mainVariable(A);
  if (!Var)
    return {};
  Polynomial Content = content(A, *Var);
  std::vector<Factor> Found = factor(Content);
  A = over(A, Content);
  Polynomial Distinct = over(A, gcd(A, derivative(A, *Var)));
  Polynomial X = Polynomial::variable(A.numVars(), *Var);
  for (int64_t Times = 0;; ++Times) {
    Polynomial Offset = Polynomial::variable(A.numVars(), Generator) * Times;
    Factorization Norm = rulec::factor(
        resultant(Minimal, substitute(Distinct, *Var, X + Offset), Generator));
    if (llvm::any_of(Norm.Factors,
                     [](const Factor &F) { return F.Exponent > 1; }))
      continue;
    for (const Factor &Part : Norm.Factors) {
      Factor &Next = Found.emplace_back(
          Factor{gcd(Distinct, substitute(Part.Base, *Var, X - Offset)), 0});
      for (; auto Rest = tryDivide(A, Next.Base); ++Next.Exponent)
        A = std::move(Rest->Numerator);
    }
    std::ranges::sort(Found, precedes, &Factor::Base);
    return Found;
  }
}

} // namespace rulec
