#include "runtime/builtins/Calculate.h"

#include "runtime/support/Budget.h"

#include <cmath>

namespace rulec {

/// By halves, so that a long product of numerals takes near linear time.
static std::optional<Rational> calculateAll(Symbol Op,
                                            ArrayRef<Term> Numerals) {
  if (Numerals.size() == 1)
    return numeralValue(Numerals[0]);
  size_t Half = Numerals.size() / 2;
  return calculate(Op, *calculateAll(Op, Numerals.take_front(Half)),
                   *calculateAll(Op, Numerals.drop_front(Half)));
}

static std::optional<Term> calculateFunction(Calculation Kind,
                                             const Rational &A,
                                             const Rational &B,
                                             const Workspace &W) {
  using enum Calculation;
  if (Kind >= Equal)
    return W.Symbols.truth(
        holds(*SymbolTable::builtin(infoOf(Kind).Name), A, B));
  if (Kind == Min || Kind == Max)
    return W.Make.numeral((A < B) == (Kind == Min) ? A : B);
  if (Kind == Abs)
    return W.Make.numeral({abs(A.numerator()), A.denominator()});
  std::optional<Integer> Value =
      A.isInteger() && B.isInteger()
          ? calculateWhole(*SymbolTable::builtin(infoOf(Kind).Name),
                           A.numerator(), B.numerator())
          : std::nullopt;
  return Value ? std::optional(W.Make.integer(*Value)) : std::nullopt;
}

std::optional<Term> calculate(Calculation Kind, ArrayRef<Term> Numerals,
                              const Workspace &W) {
  if (Kind >= Calculation::Equal && Numerals.size() == 2 &&
      Numerals[0].symbol().isString() && Numerals[1].symbol().isString())
    return calculateFunction(
        Kind,
        Integer(W.Symbols.textOf(Numerals[0])
                    .compare(W.Symbols.textOf(Numerals[1]))),
        Integer(0), W);
  if (Numerals.size() < infoOf(Kind).Arity ||
      !llvm::all_of(Numerals, isNumeral))
    return std::nullopt;
  if (Kind >= FirstFunction)
    return calculateFunction(Kind, numeralValue(Numerals.front()),
                             numeralValue(Numerals.back()), W);
  Symbol Op = operatorOf(Kind);
  if ((Kind == Calculation::Negation || Kind == Calculation::Sign) &&
      size_t(llvm::count_if(Numerals, isSign)) + 1 < Numerals.size())
    return std::nullopt;
  std::optional<Rational> Value = calculateAll(Op, Numerals);
  if (!Value || (Op == sym::Div && !Value->isInteger() &&
                 Numerals[0].isInteger() && Numerals[1].isInteger() &&
                 Value->denominator() == Numerals[1].integer()))
    return std::nullopt;
  return W.Make.numeral(*Value);
}

} // namespace rulec
