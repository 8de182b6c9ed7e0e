// The oracle works over Z or a prime field. An operand over Q is a polynomial
// over a denominator, which each operation here carries along.

#include "runtime/builtins/Operations.h"

#include "runtime/algebra/Fraction.h"
#include "runtime/algebra/Ideals.h"
#include "runtime/builtins/Extensions.h"
#include "runtime/builtins/NumberOperations.h"
#include "runtime/builtins/Parts.h"
#include "runtime/builtins/Targets.h"
#include "runtime/oracle/gcd/Bezout.h"
#include "runtime/oracle/gcd/RemainderSequence.h"
#include "runtime/oracle/gcd/Resultant.h"
#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/support/Parallel.h"

namespace rulec {

namespace {

class Consultation {
public:
  Consultation(MutableArrayRef<RationalPolynomial> In, const Ring &R,
               const GcdOptions &Options)
      : In(In), R(R), Options(Options), D(Options.Coefficients) {}

  Terms gcd(size_t Results);
  Terms lcm() const;
  Terms divide() const;
  Terms pseudoRemainder() const;
  Terms content(bool InVariable) const;
  Terms extendedGcd() const;
  Terms resultant() const;
  llvm::Expected<Terms> factor(bool Completely) const;

private:
  const Polynomial &num(size_t I) const { return In[I].Numerator; }
  const Integer &den(size_t I) const { return In[I].Denominator; }
  uint64_t degree(size_t I) const { return num(I).degree(0); }
  Term write(Polynomial P, const Integer &Denominator = 1) const {
    return R.toTerm(RationalPolynomial::create(std::move(P), Denominator, D));
  }
  int64_t signOf(const Polynomial &P) const {
    return R.startsNegative(P) ? -1 : 1;
  }

  MutableArrayRef<RationalPolynomial> In;
  const Ring &R;
  const GcdOptions &Options;
  const Domain &D;
};

} // namespace

/// Over Q the constant is the largest that leaves all cofactors over Z.
Terms Consultation::gcd(size_t Results) {
  Integer Denominator = 1;
  for (const RationalPolynomial &P : In)
    Denominator = rulec::lcm(Denominator, P.Denominator);
  SmallVector<Polynomial, 2> Parts;
  for (RationalPolynomial &P : In)
    Parts.push_back(std::move(P.Numerator) *
                    exactQuotient(Denominator, P.Denominator));
  Polynomial Common;
  if (Parts.size() == 2) {
    GcdResult Found = gcdWithCofactors(Parts[0], Parts[1], Options);
    Common = std::move(Found.Gcd);
    Parts[0] = std::move(Found.CofactorA);
    Parts[1] = std::move(Found.CofactorB);
  } else {
    Common = rulec::gcd(Parts, Options);
    for (size_t I = 0; I + 1 < Results && !Common.isZero(); ++I)
      Parts[I] = D.divide(Parts[I], Common);
  }
  int64_t Sign = signOf(Common);
  Terms Out = {write(std::move(Common), Denominator * Sign)};
  for (size_t I = 0; I + 1 < Results; ++I)
    Out.push_back(write(std::move(Parts[I]), Sign));
  return Out;
}

Terms Consultation::lcm() const {
  Polynomial Multiple = R.constant(1);
  Integer Denominator;
  for (const RationalPolynomial &P : In) {
    Multiple = rulec::lcm(Multiple, P.Numerator, Options);
    Denominator = rulec::gcd(Denominator, P.Denominator);
  }
  return {write(Multiple, Denominator * signOf(Multiple))};
}

Terms Consultation::divide() const {
  if (std::optional<Polynomial> Exact = D.tryDivide(num(0), num(1)))
    return {write(std::move(*Exact) * den(1), den(0)), Zero};
  auto [Quotient, Remainder] = divideWithRemainder(num(0), num(1), D);
  return {write(Quotient.Numerator * den(1), Quotient.Denominator * den(0)),
          write(Remainder.Numerator, Remainder.Denominator * den(0))};
}

Terms Consultation::pseudoRemainder() const {
  uint64_t Steps = degree(0) < degree(1) ? 0 : degree(0) - degree(1) + 1;
  return {write(rulec::pseudoRemainder(num(0), num(1), 0, D),
                den(0) * power(den(1), Steps))};
}

Terms Consultation::content(bool InVariable) const {
  if (num(0).isZero())
    return {Zero, Zero};
  Polynomial Content = InVariable ? contentIn(num(0), 0, Options)
                                  : R.constant(abs(D.content(num(0))));
  return {write(Content, den(0)), write(D.divide(num(0), Content))};
}

Terms Consultation::extendedGcd() const {
  Bezout Found = rulec::extendedGcd(num(0), num(1), 0, Options);
  Polynomial Common = Found.Gcd * signOf(Found.Gcd);
  auto Coefficient = [&](const Polynomial &Factor, const Integer &Denominator) {
    GcdResult Reduced =
        gcdWithCofactors(D.reduce(Factor * Denominator * signOf(Found.Gcd)),
                         Found.Scale, Options);
    if (Reduced.CofactorB.isConstant())
      return write(Reduced.CofactorA, Reduced.CofactorB.leading());
    Integer Unit =
        D.isField() ? Reduced.CofactorB.leading() : signOf(Reduced.CofactorB);
    return R.workspace().Make.quotient(write(Reduced.CofactorA, Unit),
                                       write(Reduced.CofactorB, Unit));
  };
  return {write(Common), Coefficient(Found.FactorA, den(0)),
          Coefficient(Found.FactorB, den(1))};
}

Terms Consultation::resultant() const {
  return {write(rulec::resultant(num(0), num(1), 0, Options),
                power(den(0), degree(1)) * power(den(1), degree(0)))};
}

llvm::Expected<Terms> Consultation::factor(bool Completely) const {
  Exponents Degrees = num(0).degrees();
  if (D.isField() &&
      (!D.prime().isSmall() || Degrees.size() - llvm::count(Degrees, 0) > 1))
    return refuse(
        0, "factoring modulo a prime takes one unknown and a prime below 2^62");
  return Terms{R.toTerm(Completely ? rulec::factor(num(0), Options)
                                   : squareFree(num(0), Options),
                        den(0))};
}

llvm::Error requirePolynomials(ArrayRef<Term> Operands) {
  for (size_t I = 0; I < Operands.size(); ++I)
    if (!isPolynomial(Operands[I]))
      return refuse(I, "not a polynomial: it divides by something other than a "
                       "non-zero number");
  return llvm::Error::success();
}

bool namesVariable(Operation Op, size_t Operands) {
  const OperationInfo &Info = infoOf(Op);
  return Operands > Info.MinOperands && Info.MaxOperands != OperationInfo::Any;
}

llvm::Expected<Terms> consult(Operation Op,
                              MutableArrayRef<RationalPolynomial> Operands,
                              bool HasVariable, size_t Results, const Ring &R,
                              const GcdOptions &Options) {
  const Domain &D = Options.Coefficients;
  for (size_t I = 0; D.isField() && I < Operands.size(); ++I) {
    if (mod(Operands[I].Denominator, D.prime()).isZero())
      return refuse(I, "the modulus divides a denominator");
    Operands[I] = RationalPolynomial::create(std::move(Operands[I].Numerator),
                                             Operands[I].Denominator, D);
  }
  if ((Op == Operation::Divide || Op == Operation::PseudoRemainder) &&
      Operands[1].Numerator.isZero())
    return refuse(1, "division by zero");

  Consultation Oracle(Operands, R, Options);
  switch (Op) {
  case Operation::Gcd:
    return Oracle.gcd(Results);
  case Operation::Lcm:
    return Oracle.lcm();
  case Operation::Divide:
    return Oracle.divide();
  case Operation::PseudoRemainder:
    return Oracle.pseudoRemainder();
  case Operation::Content:
    return Oracle.content(HasVariable);
  case Operation::ExtendedGcd:
    return Oracle.extendedGcd();
  case Operation::Resultant:
    return Oracle.resultant();
  case Operation::SquareFree:
  case Operation::Factor:
    return Oracle.factor(Op == Operation::Factor);
  case Operation::Groebner:
    return reducedBasis(Operands, R);
  case Operation::Reduce:
    return Terms{remainderModulo(Operands[0], Operands.drop_front(), R)};
  default:
    return Terms{R.toTerm(Operands[0])};
  }
}

llvm::Expected<Terms> consult(Operation Op, ArrayRef<Term> Written,
                              size_t Results, const Workspace &W,
                              const GcdOptions &Options) {
  if (isPartOperation(Op))
    return consultOnParts(Op, Written, W);
  Terms Worked;
  for (Term Operand : Written)
    Worked.push_back(withWholeExponents(Operand, W.Make));
  ArrayRef<Term> Operands = Worked;
  if (isNumberOperation(Op))
    return consultOnNumbers(Op, Operands, W);
  if (Op == Operation::FactorDenominators ||
      Op == Operation::CommonDenominator) {
    auto *Rewrite = Op == Operation::FactorDenominators ? factorDenominators
                                                        : overCommonDenominator;
    if (std::optional<Term> Sum = Rewrite(Operands[0], W))
      return Terms{*Sum};
    return refuse(0, "not a sum of fractions of polynomials");
  }
  if (Op == Operation::Reduction) {
    // Several relations stand under an AC symbol of the author's.
    bool IsList = Operands[1].symbol().isAC() && isKernel(Operands[1]);
    if (std::optional<Term> Sum = oneReduction(
            Operands[0], IsList ? Operands[1].args() : Operands.drop_front(),
            W))
      return Terms{*Sum};
    return refuse(0, "not a polynomial that the relations reduce");
  }
  if (llvm::Error Fault = requirePolynomials(Operands))
    return Fault;
  if (Op == Operation::GcdOver || Op == Operation::FactorOver)
    return consultOverExtension(Op, Operands, W);
  if (Op == Operation::FactorOut)
    return Terms{factorOut(Operands[0], Operands[1], W)};

  Ring R(Operands, W);
  bool HasVariable = namesVariable(Op, Operands.size());
  if (HasVariable) {
    if (!R.find(Operands.back()))
      return refuse(Operands.size() - 1, "the last operand must be an unknown");
    R.moveToFront(Operands.back());
  }
  SmallVector<RationalPolynomial, 2> Polynomials(Operands.size() - HasVariable);
  forEachInParallel(Options.Jobs, Polynomials.size(), [&](size_t I) {
    Polynomials[I] = toPolynomial(Operands[I], R);
  });
  return consult(Op, Polynomials, HasVariable, Results, R, Options);
}

} // namespace rulec
