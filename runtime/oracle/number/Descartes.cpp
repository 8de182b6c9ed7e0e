// Collins and Akritas' bisection. The changes of sign in the coefficients of
// (x + 1)^n * A(1/(x + 1)) bound the roots of A between 0 and 1, and count them
// if they are at most one. No rational point is a root, as A is irreducible.

#include "runtime/oracle/number/Descartes.h"

#include "runtime/support/Budget.h"

namespace rulec {

/// A(x + 1).
static dense::Poly shiftedByOne(dense::Poly A) {
  for (size_t I = 0; I + 1 < A.size(); ++I, checkDeadline())
    for (size_t J = A.size() - 1; J-- > I;)
      A[J] += A[J + 1];
  return A;
}

/// A(Factor * x).
static dense::Poly stretched(dense::Poly A, const Integer &Factor) {
  Integer Power = 1;
  for (Integer &Coefficient : llvm::drop_begin(A))
    Coefficient *= Power *= Factor;
  return A;
}

static dense::Poly reversed(dense::Poly A) {
  std::ranges::reverse(A);
  return A;
}

static size_t signChanges(dense::Poly A) {
  std::erase_if(A, std::mem_fn(&Integer::isZero));
  return std::ranges::unique(A, {}, &Integer::isNegative).begin() - A.begin() -
         1;
}

/// A power of two beyond all roots, after Fujiwara.
static Integer rootBound(ArrayRef<Integer> A) {
  uint64_t Bits = 0, Lead = A.back().bits();
  for (size_t I = 0; I + 1 < A.size(); ++I)
    if (A[I].bits() >= Lead)
      Bits = std::max(Bits, (A[I].bits() - Lead) / (A.size() - 1 - I) + 1);
  return power(Integer(2), Bits + 1);
}

std::vector<RootInterval> isolateRoots(ArrayRef<Integer> A) {
  if (A.size() == 2)
    return {{Rational(-A[0], A[1]), Rational(-A[0], A[1])}};
  checkPolynomialWords(double(A.size()) * double(A.size()) / 16);
  // The roots of Part between 0 and 1 are those of A from Start on.
  struct Piece {
    dense::Poly Part;
    Rational Start, Width;
  };
  std::vector<Piece> Open;
  Integer Bound = rootBound(A);
  for (const Integer &Width : {Bound, -Bound})
    Open.push_back({stretched(A, Width), Rational(0), Width});
  std::vector<RootInterval> Roots;
  while (!Open.empty()) {
    auto [Part, Start, Width] = std::move(Open.back());
    Open.pop_back();
    size_t Changes = signChanges(shiftedByOne(reversed(Part)));
    if (Changes == 1)
      Roots.push_back(
          {std::min(Start, Start + Width), std::max(Start, Start + Width)});
    if (Changes <= 1)
      continue;
    Part = reversed(stretched(reversed(std::move(Part)), 2));
    Width = Width / Rational(2);
    Open.push_back({shiftedByOne(Part), Start + Width, Width});
    Open.push_back({std::move(Part), Start, Width});
  }
  std::ranges::sort(Roots, {}, &RootInterval::Low);
  return Roots;
}

/// Abbott's quadratic refinement: the secant picks one of many parts. Their
/// number is squared while it picks well.
void refine(RootInterval &Root, ArrayRef<Integer> A, uint64_t Bits) {
  Integer Scale = lcm(Root.Low.denominator(), Root.High.denominator()),
          Low = (Root.Low * Scale).numerator(),
          Width = (Root.High * Scale).numerator() - Low;
  for (uint64_t Step = 1;
       !Width.isZero() && Width.bits() + Bits >= Scale.bits();
       checkDeadline()) {
    Step = std::min(Step, Width.bits() + Bits + 1 - Scale.bits());
    Integer Parts = power(Integer(2), Step),
            AtLow = dense::evaluate(A, Low, Scale),
            Fall = abs(AtLow - dense::evaluate(A, Low + Width, Scale)),
            Share = abs(AtLow) * Parts;
    Integer Finer = Scale * Parts,
            Start = Low * Parts +
                    Width * exactQuotient(Share - mod(Share, Fall), Fall);
    auto IsBeforeRoot = [&](const Integer &Point) {
      return dense::evaluate(A, Point, Finer).isNegative() ==
             AtLow.isNegative();
    };
    if (Step == 1)
      Start = Low * 2 + (IsBeforeRoot(Low * 2 + Width) ? Width : 0);
    if (Step > 1 && (!IsBeforeRoot(Start) || IsBeforeRoot(Start + Width))) {
      Step /= 2;
      continue;
    }
    Low = std::move(Start), Scale = std::move(Finer), Step *= 2;
  }
  Root = {Rational(Low, Scale), Rational(Low + Width, Scale)};
}

} // namespace rulec
