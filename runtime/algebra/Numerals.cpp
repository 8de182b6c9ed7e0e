#include "runtime/algebra/Numerals.h"

#include "runtime/support/Budget.h"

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

bool holds(Symbol Relation, const Rational &A, const Rational &B) {
  if (A == B)
    return Relation == sym::Equal || Relation == sym::LessOrEqual ||
           Relation == sym::GreaterOrEqual;
  return Relation == sym::NotEqual ||
         (A < B ? Relation == sym::Less || Relation == sym::LessOrEqual
                : Relation == sym::Greater || Relation == sym::GreaterOrEqual);
}

static Integer withGmp(void (*Function)(mpz_ptr, mpz_srcptr, mpz_srcptr),
                       const Integer &A, const Integer &B) {
  return Integer::compute(std::max(A.bits(), B.bits()) + 1, [&](mpz_ptr Out) {
    Function(Out, Integer::View(A), Integer::View(B));
  });
}

std::optional<Integer> calculateWhole(Symbol Op, const Integer &A,
                                      const Integer &B) {
  using namespace sym;
  if (Op == IntegerDiv || Op == Mod) {
    if (B.isZero())
      return std::nullopt;
    ensureTime(Effort::Quotient, A, B);
    return withGmp(Op == Mod ? mpz_fdiv_r : mpz_fdiv_q, A, B);
  }
  if ((Op == ShiftLeft || Op == ShiftRight) && B.isNegative())
    return std::nullopt;
  if (Op == ShiftLeft)
    return A.isZero() ? A : A * integerPower(2, B);
  if (Op == ShiftRight)
    return withGmp(
        mpz_fdiv_q, A,
        integerPower(2, std::min(B, rulec::Integer(int64_t(A.bits())))));
  if (Op == Gcd || Op == Lcm)
    return Op == Gcd ? gcd(A, B) : lcm(A, B);
  if (Op == BitNot)
    return -A - 1;
  return withGmp(Op == BitAnd  ? mpz_and
                 : Op == BitOr ? mpz_ior
                               : mpz_xor,
                 A, B);
}

} // namespace rulec
