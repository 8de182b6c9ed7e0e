#include "runtime/oracle/number/Range.h"

namespace rulec {

using Bound = Range::Bound;
using End = std::optional<Bound>;

static bool isCrossed(const End &Low, const End &High) {
  return Low && High &&
         (High->Value < Low->Value ||
          (High->Value == Low->Value && (Low->IsOpen || High->IsOpen)));
}

bool Range::mayBeZero() const {
  return !OmitsZero && !isCrossed(Low, Bound{}) && !isCrossed(Bound{}, High);
}

bool Range::isEmpty() const {
  return isCrossed(Low, High) ||
         !(mayBeNegative() || mayBeZero() || mayBePositive());
}

static Range negated(const Range &A) {
  auto Opposite = [](const End &E) -> End {
    return E ? End({E->Value * Rational(-1), E->IsOpen}) : E;
  };
  return {Opposite(A.High), Opposite(A.Low), A.OmitsZero};
}

/// Of two lower bounds, or of two upper ones.
static bool isTighter(const End &A, const End &B, bool IsUpper) {
  if (!A || !B)
    return A.has_value();
  return A->Value == B->Value ? A->IsOpen : (A->Value < B->Value) == IsUpper;
}

Range operator&(const Range &A, const Range &B) {
  Range Both{isTighter(A.Low, B.Low, false) ? A.Low : B.Low,
             isTighter(A.High, B.High, true) ? A.High : B.High,
             A.OmitsZero || B.OmitsZero};
  for (End *E : {&Both.Low, &Both.High})
    if (*E && (*E)->Value.isZero())
      (*E)->IsOpen |= Both.OmitsZero;
  return Both;
}

static Range hull(const Range &A, const Range &B) {
  if (A.isEmpty() || B.isEmpty())
    return A.isEmpty() ? B : A;
  return {isTighter(A.Low, B.Low, false) ? B.Low : A.Low,
          isTighter(A.High, B.High, true) ? B.High : A.High,
          !A.mayBeZero() && !B.mayBeZero()};
}

Range operator+(const Range &A, const Range &B) {
  auto Sum = [](const End &X, const End &Y) -> End {
    return X && Y ? End({X->Value + Y->Value, X->IsOpen || Y->IsOpen}) : End();
  };
  return {Sum(A.Low, B.Low), Sum(A.High, B.High)};
}

static const Range Nothing = {Bound{Rational(0), true},
                              Bound{Rational(0), true}};

/// Applies a function of positive numbers to the positive part of A, and to the
/// opposite of its negative part.
static Range bySign(const Range &A, const Range &OfZero, bool IsOdd,
                    function_ref<Range(const Range &)> OfPositive) {
  auto Part = [&](const Range &Whole) {
    Range Positive = Whole & Range::above(Rational(0), true);
    return Positive.isEmpty() ? Nothing : OfPositive(Positive);
  };
  Range Mirrored = Part(negated(A));
  return hull(hull(Part(A), IsOdd ? negated(Mirrored) : Mirrored),
              A.mayBeZero() ? OfZero : Nothing);
}

Range operator*(const Range &A, const Range &B) {
  auto Product = [](const End &X, const End &Y) -> End {
    return X && Y ? End({X->Value * Y->Value, X->IsOpen || Y->IsOpen}) : End();
  };
  Range OfZero = Range::exactly(Rational(0));
  return bySign(A, OfZero, true, [&](const Range &X) {
    return bySign(B, OfZero, true, [&](const Range &Y) {
      return Range{Product(X.Low, Y.Low), Product(X.High, Y.High)};
    });
  });
}

Range inverse(const Range &A) {
  auto Inverse = [](const End &E) -> End {
    if (!E)
      return Bound{Rational(0), true};
    return E->Value.isZero() ? End() : End({Rational(1) / E->Value, E->IsOpen});
  };
  return bySign(A, Nothing, true, [&](const Range &X) {
    return Range{Inverse(X.High), Inverse(X.Low)};
  });
}

Range abs(const Range &A) {
  return bySign(A, Range::exactly(Rational(0)), false,
                [](const Range &X) { return X; });
}

Range signsOf(const Range &A) {
  return bySign(A, Range::exactly(Rational(0)), true,
                [](const Range &) { return Range::above(Rational(0), true); });
}

Range power(const Range &A, const Integer &Exponent) {
  constexpr int64_t MaxExact = 16;
  if (Exponent.isZero())
    return Range::exactly(Rational(1));
  if (Exponent.isNegative())
    return inverse(power(A, -Exponent));
  return bySign(A, Range::exactly(Rational(0)), Exponent.residue(2),
                [&](const Range &X) {
                  if (Exponent > MaxExact)
                    return signsOf(X);
                  Range Result = X;
                  for (int64_t I = 1; I < Exponent.small(); ++I)
                    Result = Result * X;
                  return Result;
                });
}

} // namespace rulec
