#include "runtime/builtins/Extensions.h"

#include "runtime/algebra/Constants.h"
#include "runtime/algebra/Fraction.h"
#include "runtime/oracle/number/NumberField.h"
#include "runtime/oracle/poly/Arithmetic.h"

namespace rulec {

/// Renumbers R so that the generator comes last.
static llvm::Expected<NumberField> fieldOf(Ring &R) {
  std::optional<Algebraic> Generator;
  Terms Others;
  for (Term Variable : R.variables()) {
    std::optional<Algebraic> Value =
        algebraicValue(Variable, R.workspace().Symbols, Roots::Complex);
    if (Value && Generator)
      return refuse(
          0, "the operands have several radicals, and the field takes one");
    if (Value)
      Generator = Value;
    else
      Others.push_back(Variable);
  }
  if (!Generator)
    return refuse(0, "no operand has a radical or i");
  for (Term Variable : llvm::reverse(Others))
    R.moveToFront(Variable);
  return NumberField(dense::toPolynomial(Generator->minimalPolynomial(),
                                         Others.size() + 1, Others.size()));
}

llvm::Expected<Terms> consultOverExtension(Operation Op,
                                           ArrayRef<Term> Operands,
                                           const Workspace &W) {
  Ring R(Operands, W);
  llvm::Expected<NumberField> Field = fieldOf(R);
  if (!Field)
    return Field.takeError();
  SmallVector<RationalPolynomial, 2> In;
  for (Term Operand : Operands)
    In.push_back(toPolynomial(Operand, R));
  auto Divided = [&](const RationalPolynomial &P, const Polynomial &Divisor) {
    auto [Top, Bottom] = Field->tryDivide(P.Numerator, Divisor).value();
    return RationalPolynomial::create(Top, Bottom * P.Denominator);
  };
  if (Op == Operation::GcdOver) {
    Polynomial Common = Field->gcd(In[0].Numerator, In[1].Numerator);
    if (Common.isZero())
      return Terms(3, Zero);
    return Terms{R.toTerm(Common), R.toTerm(Divided(In[0], Common)),
                 R.toTerm(Divided(In[1], Common))};
  }
  std::vector<Factor> Parts = Field->factor(In[0].Numerator);
  RationalPolynomial Rest = In[0];
  for (const auto &[Base, Exponent] : Parts)
    for (uint64_t I = 0; I < Exponent; ++I)
      Rest = Divided(Rest, Base);
  Terms Factors;
  if (Term Constant = R.toTerm(Divided(Rest, R.constant(1))); Constant != One)
    Factors.push_back(Constant);
  R.appendPowers(Parts, Factors);
  return Terms{W.Make.product(Factors)};
}

} // namespace rulec
