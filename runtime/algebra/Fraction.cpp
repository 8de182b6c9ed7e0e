#include "runtime/algebra/Fraction.h"

#include "runtime/algebra/Calculate.h"
#include "runtime/algebra/Sizes.h"
#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/term/Traversal.h"

namespace rulec {
namespace {

class Evaluator {
public:
  Evaluator(const Ring &R, const EvaluationOptions &Options)
      : R(R), Options(Options) {}

  Fraction run(Term Root) const {
    HeldMemory Held;
    return foldTerm<Fraction>(
        Root,
        [](Term T) {
          return isExpanded(T) ? ArrayRef<Term>() : arithmeticOperands(T);
        },
        [&](Term T, MutableArrayRef<Fraction> Operands) {
          Held.release(Operands.size());
          Fraction Value = combine(T, Operands);
          Held.add(bytesOf(Value.Num) + bytesOf(Value.Den));
          return Value;
        });
  }

private:
  static bool isExpanded(Term T);
  Polynomial fromExpanded(Term T) const;
  Fraction combine(Term T, MutableArrayRef<Fraction> Operands) const;
  void cancel(Polynomial &Num, Polynomial &Den) const;
  void invert(Fraction &X) const;
  Fraction raise(Fraction Base, const Integer &Exponent) const;
  Fraction multiply(MutableArrayRef<Fraction> Factors) const;
  Fraction addUncancelled(MutableArrayRef<Fraction> Summands,
                          bool &SharesFactors) const;

  static void note(std::vector<Polynomial> *List, const Polynomial &P) {
    if (List && !P.isConstant())
      List->push_back(P);
  }

  const Ring &R;
  const EvaluationOptions &Options;
};

} // namespace

/// A sum of monomials with integer coefficients, which is read in one pass.
bool Evaluator::isExpanded(Term T) {
  for (const Term &Summand : operandsOf(sym::Add, T))
    for (Term Factor : operandsOf(sym::Mul, Summand))
      if (isArithmetic(Factor) &&
          !(Factor.is(sym::Pow) && Factor[1].isSmall() &&
            Factor[1].sign() >= 0 && !Factor[0].isInteger() &&
            !isArithmetic(Factor[0])))
        return false;
  return true;
}

Polynomial Evaluator::fromExpanded(Term T) const {
  ArrayRef<Term> Summands = operandsOf(sym::Add, T);
  checkPolynomialWords(double(Summands.size()) * R.packing().words());
  Polynomial Result(R.packing());
  Exponents Powers;
  for (const Term &Summand : Summands) {
    Integer Coefficient = 1;
    Powers.assign(R.variables().size(), 0);
    for (Term Factor : operandsOf(sym::Mul, Summand)) {
      if (Factor.isInteger()) {
        Coefficient *= Factor.integer();
        continue;
      }
      bool IsPower = isArithmetic(Factor);
      uint64_t &Power = Powers[*R.find(IsPower ? Factor[0] : Factor)];
      Power = llvm::SaturatingAdd<uint64_t>(
          Power, IsPower ? Factor[1].smallValue() : 1);
    }
    Result.appendUnpacked(std::move(Coefficient), Powers);
  }
  Result.canonicalize();
  return Result;
}

void Evaluator::cancel(Polynomial &Num, Polynomial &Den) const {
  if (Den.isOne() || Num.isOne())
    return;
  GcdResult Common = gcdWithCofactors(Num, Den, Options.Gcd);
  if (Common.Gcd.isOne())
    return;
  note(Options.Lost, Common.Gcd);
  Num = std::move(Common.CofactorA);
  Den = std::move(Common.CofactorB);
}

void Evaluator::invert(Fraction &X) const {
  if (X.Num.isZero())
    reportDivisionByZero();
  note(Options.Divisors, X.Num);
  note(Options.Lost, X.Den);
  std::swap(X.Num, X.Den);
  if (X.Den.leading().isNegative())
    X = {-std::move(X.Num), -std::move(X.Den)};
}

Fraction Evaluator::raise(Fraction Base, const Integer &Exponent) const {
  if (Exponent.isNegative())
    invert(Base);
  if (Exponent.isZero())
    note(Options.Lost, Base.Den);
  auto Raise = [&](const Polynomial &P) {
    if (P.isConstant())
      return R.constant(
          integerPower(P.isZero() ? 0 : P.leading(), abs(Exponent)));
    if (Exponent.bits() > 63)
      reportExponentLimit();
    return power(P, uint64_t(abs(Exponent).wide()));
  };
  return {Raise(Base.Num), Raise(Base.Den)};
}

/// Long products and sums are split in halves, which keeps operands balanced.
Fraction Evaluator::multiply(MutableArrayRef<Fraction> Factors) const {
  if (Factors.size() == 1)
    return std::move(Factors[0]);
  Fraction A = multiply(Factors.take_front(Factors.size() / 2));
  Fraction B = multiply(Factors.drop_front(Factors.size() / 2));
  cancel(A.Num, B.Den);
  cancel(B.Num, A.Den);
  return {A.Num * B.Num, A.Den * B.Den};
}

/// Over the least common denominator. Only a factor that two denominators share
/// can then be cancelled.
Fraction Evaluator::addUncancelled(MutableArrayRef<Fraction> Summands,
                                   bool &SharesFactors) const {
  if (Summands.size() == 1)
    return std::move(Summands[0]);
  Fraction A =
      addUncancelled(Summands.take_front(Summands.size() / 2), SharesFactors);
  Fraction B =
      addUncancelled(Summands.drop_front(Summands.size() / 2), SharesFactors);
  if (A.Den.isOne() || B.Den.isOne())
    return {A.Num * B.Den + B.Num * A.Den, A.Den * B.Den};
  GcdResult Common = gcdWithCofactors(A.Den, B.Den, Options.Gcd);
  SharesFactors |= !Common.Gcd.isOne();
  return {A.Num * Common.CofactorB + B.Num * Common.CofactorA,
          A.Den * Common.CofactorB};
}

Fraction Evaluator::combine(Term T, MutableArrayRef<Fraction> Operands) const {
  if (Operands.empty())
    return {fromExpanded(T), R.constant(1)};
  if (T.is(sym::Pow))
    return raise(std::move(Operands[0]), T[1].integer());
  if (T.is(sym::Div))
    invert(Operands[1]);
  if (!T.is(sym::Add)) {
    checkProductSize(Operands);
    return multiply(Operands);
  }
  checkSumSize(Operands);
  bool SharesFactors = false;
  Fraction Sum = addUncancelled(Operands, SharesFactors);
  if (SharesFactors)
    cancel(Sum.Num, Sum.Den);
  return Sum;
}

Fraction evaluate(Term T, const Ring &R, const EvaluationOptions &Options) {
  return Evaluator(R, Options).run(T);
}

bool isPolynomial(Term Root) {
  return !walkTerm(Root, [](Term T) {
    if (!isArithmetic(T))
      return Visit::Skip;
    if (T.is(sym::Div))
      return numeralSign(T[1]) ? Visit::Descend : Visit::Stop;
    return T.is(sym::Pow) && T[1].sign() < 0 && !numeralSign(T[0])
               ? Visit::Stop
               : Visit::Descend;
  });
}

RationalPolynomial toPolynomial(Term T, const Ring &R) {
  Fraction Value = evaluate(T, R);
  return {std::move(Value.Num), Value.Den.leading()};
}

std::optional<Rational> constantValue(Term Root) {
  using Value = std::optional<Rational>;
  if (isNumeral(Root))
    return numeralValue(Root);
  auto Children = [](Term T) {
    return sym::isOperator(T.symbol()) ? T.args() : ArrayRef<Term>();
  };
  HeldMemory Held;
  return foldTerm<Value>(Root, Children, [&](Term T, ArrayRef<Value> Operands) {
    Value Result = T.isInteger()      ? Value(T.integer())
                   : Operands.empty() ? std::nullopt
                                      : Operands[0];
    for (size_t I = 1; Result && I < Operands.size(); ++I)
      Result = Operands[I] ? calculate(T.symbol(), *Result, *Operands[I])
                           : std::nullopt;
    Held.release(Operands.size());
    Held.add(Result
                 ? bytesOf(Result->numerator()) + bytesOf(Result->denominator())
                 : 0);
    return Result;
  });
}

} // namespace rulec
