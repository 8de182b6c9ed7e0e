#include "runtime/prove/Derivative.h"

#include "runtime/algebra/Constants.h"
#include "runtime/term/Traversal.h"

namespace rulec {

static std::optional<Term> slopeOf(Function F, Term U, const Formulas &B) {
  using enum Function;
  auto Of = [&](Function G) { return B.of(G, U); };
  auto Over = [&](Term Top, Term Bottom) {
    return B.Make.quotient(Top, Bottom);
  };
  Term Above = B.Make.sum({One, B.squared(U)}),
       Below = B.Make.difference(One, B.squared(U));
  // clang-format off
  switch (F) {
  case Sin:   return Of(Cos);
  case Cos:   return B.Make.negation(Of(Sin));
  case Tan:   return Over(One, B.squared(Of(Cos)));
  case Cot:   return Over(MinusSign, B.squared(Of(Sin)));
  case Sec:   return Over(Of(Tan), Of(Cos));
  case Csc:   return Over(B.Make.negation(Of(Cot)), Of(Sin));
  case Asin:  return Over(One, B.of(Sqrt, Below));
  case Acos:  return Over(MinusSign, B.of(Sqrt, Below));
  case Atan:  return Over(One, Above);
  case Sinh:  return Of(Cosh);
  case Cosh:  return Of(Sinh);
  case Tanh:  return Over(One, B.squared(Of(Cosh)));
  case Coth:  return Over(MinusSign, B.squared(Of(Sinh)));
  case Sech:  return Over(B.Make.negation(Of(Tanh)), Of(Cosh));
  case Csch:  return Over(B.Make.negation(Of(Coth)), Of(Sinh));
  case Asinh: return Over(One, B.of(Sqrt, Above));
  case Acosh: return Over(One, B.of(Sqrt, B.Make.negation(Below)));
  case Atanh: return Over(One, Below);
  case Exp:   return Of(Exp);
  case Ln:    return Over(One, U);
  case Sqrt:  return Over(B.Make.numeral({1, 2}), Of(Sqrt));
  case Abs:   return Over(U, Of(Abs));
  default:    return std::nullopt;
  }
  // clang-format on
}

/// D has the derivatives of T's arguments, of which one is not zero.
static std::optional<Term> byChainRule(Term T, ArrayRef<Term> D,
                                       const Formulas &B) {
  Builder Make = B.Make;
  auto Times = [&](Term Factor, Term Slope) {
    return Slope == Zero ? Zero : Make.product({Factor, Slope});
  };
  auto Ln = [&](Term U) { return B.of(Function::Ln, U); };
  if (T.is(sym::Add))
    return Make.sum(D);
  if (T.is(sym::Mul)) {
    Terms Summands;
    for (size_t K = 0; K < D.size(); ++K) {
      Terms Others(T.args().begin(), T.args().end());
      Others.erase(&Others[K]);
      Summands.push_back(Times(Make.product(Others), D[K]));
    }
    return Make.sum(Summands);
  }
  if (T.is(sym::Div))
    return Make.quotient(Make.difference(Times(T[1], D[0]), Times(T[0], D[1])),
                         B.squared(T[1]));
  if (T.is(sym::Pow) && D[1] == Zero) {
    Term Lower = isNumeral(T[1])
                     ? Make.numeral(numeralValue(T[1]) - Rational(1))
                     : Make.difference(T[1], One);
    return Make.product({T[1], Make.power(T[0], Lower), D[0]});
  }
  if (T.is(sym::Pow))
    return Make.product(
        {T, Make.sum({Times(Ln(T[0]), D[1]),
                      Times(Make.quotient(T[1], T[0]), D[0])})});
  if (T.is(sym::Root) && D[1] == Zero)
    return Times(Make.quotient(T, Make.product(T.args())), D[0]);
  if (T.is(sym::Log))
    return byChainRule(Make.raw(sym::Div, {Ln(T[0]), Ln(T[1])}),
                       {Times(Make.quotient(One, T[0]), D[0]),
                        Times(Make.quotient(One, T[1]), D[1])},
                       B);
  const FunctionInfo *F = B.Symbols.function(T.symbol());
  std::optional<Term> Slope = F ? slopeOf(F->Id, T[0], B) : std::nullopt;
  return Slope ? std::optional(Times(*Slope, D[0])) : std::nullopt;
}

std::optional<Term> derivativeOf(Term Root, Term X, const Workspace &W,
                                 OtherDerivative Other) {
  using Slope = std::optional<Term>;
  return foldShared<Slope>(Root, [&](Term T, ArrayRef<Slope> Parts) -> Slope {
    if (T == X)
      return One;
    if (Other && (isUnknown(T, W.Symbols) || isUninterpreted(T, W.Symbols)))
      if (Slope Own = Other(T))
        return Own;
    Terms D;
    for (const Slope &Part : Parts) {
      if (!Part)
        return std::nullopt;
      D.push_back(*Part);
    }
    if (llvm::all_of(D, [](Term Own) { return Own == Zero; }))
      return Zero;
    return byChainRule(T, D, Formulas(W));
  });
}

} // namespace rulec
