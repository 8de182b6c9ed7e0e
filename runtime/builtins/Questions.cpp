#include "runtime/builtins/Questions.h"

#include "runtime/algebra/Constants.h"
#include "runtime/algebra/Fraction.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/builtins/Parts.h"
#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/prove/Conditions.h"
#include "runtime/prove/Decide.h"
#include "runtime/term/Binders.h"
#include "runtime/term/Traversal.h"

namespace rulec {

static bool isAssumable(Term T, const Workspace &W) try {
  if (T.is(sym::Tuple))
    return llvm::all_of(T.args(),
                        [&](Term Own) { return isAssumable(Own, W); });
  // Complex numbers have no order.
  if (sym::isRelation(T.symbol()) && !T.is(sym::Equal) &&
      !T.is(sym::NotEqual) && hasImaginaryUnit(T, W.Symbols))
    return false;
  if (mentionsAny(T, W.Bound))
    return decide(asStatement(T, W.Make), W) == true;
  if (isStatement(T) || !W.Facts.empty())
    return decide(asStatement(T, W.Make), W) != false;
  return !isIdenticallyZero(T, W);
} catch (const TermFault &) {
  return false;
}

static bool isMonomial(Term T) {
  return llvm::all_of(operandsOf(sym::Mul, T), [](Term Factor) {
    return !isArithmetic(Factor) ||
           (Factor.is(sym::Pow) && Factor[1].sign() >= 0 &&
            !isArithmetic(Factor[0]));
  });
}

static bool isNegative(Term T, const Workspace &W) {
  Term First = T.is(sym::Add) ? W.arrange(T)[0] : T;
  return llvm::count_if(operandsOf(sym::Mul, First), hasMinus) % 2;
}

static void checkExpansion(Term Base, Term Exponent, const Workspace &W) {
  if (!Exponent.isInteger() || Exponent.sign() <= 0)
    return;
  if (!Exponent.isSmall())
    reportExponentLimit();
  // A summand that divides counts as an unknown, so a kernel stands in for it.
  Terms Summands;
  for (Term Summand : operandsOf(sym::Add, Base))
    Summands.push_back(isPolynomial(Summand) ? Summand
                                             : W.Make.power(Summand, Summand));
  Term Sum = W.Make.sum(Summands);
  if (Polynomial Value = toPolynomial(Sum, Ring(Sum, W)).Numerator;
      Value.size() > 1)
    checkPowerSize(Value, Exponent.smallValue());
}

/// Whether the facts speak of each unknown of T.
static bool isCoveredByFacts(Term T, const Workspace &W) {
  return !W.Facts.empty() && !anySubterm(T, [&](Term Name) {
    return Name.isName() && llvm::none_of(W.Facts, [&](Term Fact) {
             return anySubterm(Fact, [&](Term Sub) { return Sub == Name; });
           });
  });
}

static bool dividesByNumeralsOnly(Term Root) {
  return !walkTerm(Root, [](Term T) {
    if (!isArithmetic(T))
      return Visit::Skip;
    bool Inverts = T.is(sym::Div) || (T.is(sym::Pow) && T[1].sign() < 0);
    return Inverts && !numeralSign(T[T.is(sym::Div)]) ? Visit::Stop
                                                      : Visit::Descend;
  });
}

static bool isKnown(Term Statement, const Workspace &W) try {
  return decide(Statement, W) == true;
} catch (const TermFault &) {
  return false;
}

bool ask(Question Q, ArrayRef<Term> Arguments, const Workspace &W) {
  Term T = Arguments[0];
  switch (Q) {
  case Question::Equal:
    return equal(T, Arguments[1]);
  case Question::Less:
  case Question::LessOrEqual: {
    if (T.isSmall() && Arguments[1].isSmall())
      return T.smallValue() <
             Arguments[1].smallValue() + (Q == Question::LessOrEqual);
    if (T.symbol().isString() && Arguments[1].symbol().isString())
      return W.Symbols.textOf(T).compare(W.Symbols.textOf(Arguments[1])) <
             (Q == Question::LessOrEqual);
    std::optional<Rational> A = constantValue(T),
                            B = constantValue(Arguments[1]);
    if (A && B)
      return Q == Question::Less ? *A < *B : *A <= *B;
    Term Claim = W.Make.raw(Q == Question::Less ? sym::Less : sym::LessOrEqual,
                            Arguments);
    return isCoveredByFacts(Claim, W) && isKnown(Claim, W);
  }
  case Question::Known:
    return isKnown(T, W);
  case Question::Satisfied:
    return T == W.Symbols.truth(true);
  case Question::Assumable:
    return isAssumable(T, W);
  case Question::IsMonomial:
    return isMonomial(T);
  case Question::IsPolynomial:
    return W.DividesByNumeralsOnly ? dividesByNumeralsOnly(T) : isPolynomial(T);
  case Question::IsConstant:
    return !hasUnknown(T, W.Symbols);
  case Question::IsFixed:
    return isFixed(T, W);
  case Question::IsMethod:
    return T.symbol().isString() && W.Symbols.textOf(T) == W.Method;
  case Question::IsDecimal:
    return W.HasDecimals && isNumeral(T) &&
           tryDivide(power(10, MaxDecimalPlaces),
                     numeralValue(T).denominator());
  case Question::IsNegative:
    return isNegative(T, W);
  case Question::FreeOf: {
    auto IsIt = [&](Term Sub) { return equal(Sub, Arguments[1]); };
    return W.Symbols.hasBinders() ? !anyFreeSubterm(T, IsIt)
                                  : !anySubterm(T, IsIt);
  }
  case Question::IsSingle: {
    Symbol Op = Symbol::fromBits(Arguments[1].smallValue());
    return !T.is(Op) && !isIdentityOf(Op, T);
  }
  case Question::IsString:
    return T.symbol().isString();
  case Question::Coprime:
    return T.isInteger() && Arguments[1].isInteger() &&
           gcd(T.integer(), Arguments[1].integer()).isOne();
  case Question::Expandable:
    return checkExpansion(T, Arguments[1], W), true;
  case Question::Before:
    return compareTerms(W.arrange(T), W.arrange(Arguments[1]), W.Symbols) < 0;
  default:
    return askHead(Q, T);
  }
}

} // namespace rulec
