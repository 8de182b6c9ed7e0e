#include "runtime/algebra/Fraction.h"

#include "runtime/algebra/Numerals.h"
#include "runtime/algebra/Sizes.h"
#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/term/Traversal.h"

namespace rulec {
namespace {

class Evaluator {
public:
  Evaluator(const Ring &R, const EvaluationOptions &Options)
      : R(R), Options(Options) {}

  Fraction run(Term Root) const;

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

  void note(std::vector<Polynomial> *List, const Polynomial &P) const {
    if (!List || P.isConstant())
      return;
    checkPolynomialWords(double(NotedBytes += bytesOf(P)) / 8);
    List->push_back(P);
  }

  mutable size_t NotedBytes = 0;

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

/// An expanded operand is read only when its parent needs it, so that a deep
/// term does not keep a fraction for each level.
Fraction Evaluator::run(Term Root) const {
  HeldMemory Held;
  SmallVector<Fraction, 8> Waiting, Operands;
  auto Children = [](Term T) {
    return isExpanded(T) ? ArrayRef<Term>() : arithmeticOperands(T);
  };
  auto Combine = [&](Term T, ArrayRef<bool> IsWaiting) {
    if (IsWaiting.empty())
      return false;
    size_t Count = llvm::count(IsWaiting, true);
    Fraction *Next = Waiting.end() - Count;
    Operands.clear();
    for (size_t I = 0; I < IsWaiting.size(); ++I)
      if (IsWaiting[I])
        Operands.push_back(std::move(*Next++));
      else
        Operands.push_back({fromExpanded(T[I]), R.constant(1)});
    Waiting.pop_back_n(Count);
    Held.release(Count);
    Waiting.push_back(combine(T, Operands));
    Held.add(bytesOf(Waiting.back().Num) + bytesOf(Waiting.back().Den));
    return true;
  };
  if (!foldTerm<bool>(Root, Children, Combine))
    return {fromExpanded(Root), R.constant(1)};
  return Waiting.pop_back_val();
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

static bool isConstantArithmetic(Term Root) {
  return !anySubterm(Root, [](Term T) {
    return !T.isInteger() && !sym::isOperator(T.symbol());
  });
}

static bool isInvertible(Term T) {
  if (isNumeral(T))
    return numeralSign(T) != 0;
  return isConstantArithmetic(T) &&
         !constantValue(T).value_or(Rational()).isZero();
}

static std::optional<Integer> wholeExponent(Term T) {
  if (!T.is(sym::Pow) || !isConstantArithmetic(T[1]))
    return std::nullopt;
  std::optional<Rational> Value = constantValue(T[1]);
  return Value && Value->isInteger() ? std::optional(Value->numerator())
                                     : std::nullopt;
}

bool isPolynomial(Term Root) {
  for (Terms Pending = {Root}; !Pending.empty();) {
    bool Divides = walkTerm(Pending.pop_back_val(), [&](Term T) {
      if (T.is(sym::Add) || T.is(sym::Mul))
        return Visit::Descend;
      std::optional<Integer> Exponent = wholeExponent(T);
      if (Exponent && Exponent->isNegative())
        return isInvertible(T[0]) ? Visit::Skip : Visit::Stop;
      if (T.is(sym::Div) && !isInvertible(T[1]))
        return Visit::Stop;
      if ((Exponent || T.is(sym::Div)) && !T[0].args().empty())
        Pending.push_back(T[0]);
      return Visit::Skip;
    });
    if (Divides)
      return false;
  }
  return true;
}

Term withWholeExponents(Term Root, Builder Make) {
  auto IsUnworked = [](Term T) { return T.is(sym::Pow) && isArithmetic(T[1]); };
  if (!anySubterm(Root, IsUnworked))
    return Root;
  auto Children = [](Term T) {
    return T.is(sym::Pow) ? T.args().take_front() : arithmeticOperands(T);
  };
  return foldTerm<Term>(Root, Children, [&](Term T, ArrayRef<Term> Operands) {
    if (!T.is(sym::Pow))
      return Operands.empty() ? T : Make.rebuild(T, Operands);
    std::optional<Integer> Exponent = wholeExponent(T);
    return Exponent ? Make.power(Operands[0], Make.integer(*Exponent)) : T;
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
