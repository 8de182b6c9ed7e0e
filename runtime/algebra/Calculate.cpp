#include "runtime/algebra/Calculate.h"

#include "runtime/oracle/Budget.h"

#include <cmath>

namespace rulec {

Integer integerPower(const Integer &Base, const Integer &Exponent) {
  if (Exponent.isSmall())
    return power(Base, Exponent.small());
  if (Base.bits() > 1)
    checkNumberBits(INFINITY);
  return power(Base, 2 + Exponent.residue(2));
}

static double bitsOf(const Rational &X) {
  return double(X.numerator().bits() + X.denominator().bits());
}

std::optional<Rational> calculate(Symbol Op, const Rational &A,
                                  const Rational &B) {
  if (Op == sym::Pow) {
    bool Inverts = B.numerator().isNegative();
    if (!B.isInteger() || (Inverts && A.isZero()))
      return std::nullopt;
    return (Inverts ? Rational(1) / A : A).raised([&](const Integer &Base) {
      return integerPower(Base, abs(B.numerator()));
    });
  }
  if (Op == sym::Add && A.isInteger() && B.isInteger())
    return A + B;
  checkNumberBits(bitsOf(A) + bitsOf(B));
  if (Op == sym::Div)
    return B.isZero() ? std::nullopt : std::optional(A / B);
  return Op == sym::Add ? A + B : A * B;
}

/// By halves, so that a long product of numerals takes near linear time.
static std::optional<Rational> calculateAll(Symbol Op,
                                            ArrayRef<Term> Numerals) {
  if (Numerals.size() == 1)
    return numeralValue(Numerals[0]);
  size_t Half = Numerals.size() / 2;
  return calculate(Op, *calculateAll(Op, Numerals.take_front(Half)),
                   *calculateAll(Op, Numerals.drop_front(Half)));
}

std::optional<Term> calculate(Calculation Kind, ArrayRef<Term> Numerals,
                              Builder Make) {
  Symbol Op = operatorOf(Kind);
  if (Numerals.size() < 2 || !llvm::all_of(Numerals, isNumeral))
    return std::nullopt;
  if ((Kind == Calculation::Negation || Kind == Calculation::Sign) &&
      size_t(llvm::count(Numerals, MinusOne)) + 1 < Numerals.size())
    return std::nullopt;
  std::optional<Rational> Value = calculateAll(Op, Numerals);
  if (!Value || (Op == sym::Div && !Value->isInteger() &&
                 Numerals[0].isInteger() && Numerals[1].isInteger() &&
                 Value->denominator() == Numerals[1].integer()))
    return std::nullopt;
  return Make.numeral(*Value);
}

} // namespace rulec
