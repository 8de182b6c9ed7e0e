// A resultant is a determinant, so Hadamard's inequality bounds its
// coefficients, and its degrees are bounded too. Enough primes and points give
// it without a guess, and none is unlucky.

#include "runtime/oracle/gcd/Resultant.h"

#include "runtime/oracle/gcd/RemainderSequence.h"
#include "runtime/oracle/interpolation/ChineseRemainder.h"
#include "runtime/oracle/interpolation/Newton.h"
#include "runtime/oracle/modular/Primes.h"
#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/oracle/poly/Box.h"
#include "runtime/support/Budget.h"

namespace rulec {

/// The leading coefficients may be zero, and still have their rows.
static uint64_t sylvesterDeterminant(const Field &F, univariate::Poly A,
                                     univariate::Poly B) {
  size_t DegreeA = A.size() - 1, DegreeB = B.size() - 1;
  if (!A.back() && !B.back())
    return 0;
  univariate::trim(A), univariate::trim(B);
  if (A.empty() || B.empty())
    return 0;
  uint64_t Scale = F.mul(
      F.pow(DegreeB % 2 ? F.neg(B.back()) : B.back(), DegreeA + 1 - A.size()),
      F.pow(A.back(), DegreeB + 1 - B.size()));
  return F.mul(Scale, univariate::resultant(F, std::move(A), std::move(B)));
}

static Exponents degreeBounds(const Polynomial &A, const Polynomial &B,
                              unsigned Var) {
  Exponents Bounds = A.degrees(), InB = B.degrees();
  uint64_t DegreeA = Bounds[Var];
  for (auto [Own, Other] : llvm::zip(Bounds, InB))
    Own = llvm::SaturatingAdd(llvm::SaturatingMultiply(Own, InB[Var]),
                              llvm::SaturatingMultiply(Other, DegreeA));
  Bounds[Var] = 0;
  return Bounds;
}

/// Bits in the length of a row, where an entry counts as the sum of its
/// coefficients' magnitudes.
static uint64_t rowBits(const Polynomial &A, unsigned Var) {
  std::vector<Integer> Entries(A.degree(Var) + 1);
  for (size_t I = 0; I < A.size(); ++I)
    Entries[A.exponents(I)[Var]] += abs(A.coefficient(I));
  Integer Square;
  for (const Integer &Entry : Entries)
    Square.addProduct(Entry, Entry);
  return (Square.bits() + 1) / 2;
}

namespace {
/// One prime's work, with a level of interpolation for each variable.
struct ResultantImage {
  univariate::Poly evaluate(const Polynomial &P, ArrayRef<uint64_t> Values,
                            size_t Degree) const {
    univariate::Poly Result(Degree + 1);
    for (size_t I = 0; I < P.size(); ++I) {
      uint64_t &Sum = Result[P.exponents(I)[Var]];
      Sum = F.add(Sum, Values[I]);
    }
    return Result;
  }

  /// Takes the terms' values so far, and gives the dense coefficients in the
  /// variables from Level on.
  Residues from(unsigned Level, const std::array<Residues, 2> &Values) const {
    checkDeadline();
    if (Level == Bounds.size())
      return {sylvesterDeterminant(F, evaluate(A, Values[0], A.degree(Var)),
                                   evaluate(B, Values[1], B.degree(Var)))};
    if (Bounds[Level] == 0)
      return from(Level + 1, Values);
    NewtonInterpolation Newton(F);
    size_t Width = 0;
    for (uint64_t Point = 0; Point <= Bounds[Level]; ++Point) {
      std::array<Residues, 2> Own = Values;
      for (auto [P, Terms] : llvm::zip(std::array{&A, &B}, Own)) {
        Residues Powers = F.powers(Point, P->degree(Level) + 1);
        for (size_t I = 0; I < P->size(); ++I)
          Terms[I] = F.mul(Terms[I], Powers[P->exponents(I)[Level]]);
      }
      Residues Inner = from(Level + 1, Own);
      Width = Inner.size();
      Newton.add(Point, std::move(Inner));
    }
    Residues Rows = Newton.take();
    Rows.resize(Width * (Bounds[Level] + 1));
    return Rows;
  }

  Polynomial run() const {
    std::array<Residues, 2> Values;
    for (auto [P, Own] : llvm::zip(std::array{&A, &B}, Values))
      for (const Integer &Coefficient : P->coefficients())
        Own.push_back(F.from(Coefficient));
    Residues Dense = from(0, Values);
    Polynomial Result{Packing(A.numVars(), std::ranges::max(Bounds))};
    Box Shape(Result.packing(), Bounds);
    for (size_t I = Dense.size(); I-- > 0;)
      if (Dense[I])
        Shape.addMonomial(I, Result.append(int64_t(Dense[I])));
    return Result;
  }

  const Field &F;
  const Polynomial &A, &B;
  unsigned Var;
  const Exponents &Bounds;
};
} // namespace

Polynomial modularResultant(const Polynomial &A, const Polynomial &B,
                            unsigned Var) {
  Exponents Bounds = degreeBounds(A, B, Var);
  uint64_t Bits =
      rowBits(A, Var) * B.degree(Var) + rowBits(B, Var) * A.degree(Var) + 1;
  checkNumberBits(double(Bits));
  ChineseRemainder Lifted;
  for (PrimeSequence Primes; Lifted.modulus().bits() <= Bits;) {
    Field F(Primes.next());
    Lifted.add(ResultantImage{F, A, B, Var, Bounds}.run(), F);
  }
  return Lifted.value();
}

Polynomial resultantBySequence(const Polynomial &A, const Polynomial &B,
                               unsigned Var, const GcdOptions &Options) {
  bool Swap = A.degree(Var) < B.degree(Var);
  RemainderSequence Sequence(Swap ? B : A, Swap ? A : B, Var,
                             RemainderKind::Subresultant, {Options, gcd});
  // Exchanging two polynomials of odd degree changes the sign.
  auto BothOdd = [&] {
    return bool(Sequence.previous().degree(Var) &
                Sequence.current().degree(Var) & 1);
  };
  bool Negate = Swap && BothOdd();
  while (Sequence.current().degree(Var) > 0) {
    Negate ^= BothOdd();
    if (!Sequence.advance())
      return Polynomial(A.packing());
  }
  return Options.Coefficients.reduce(Sequence.principalCoefficient() *
                                     (Negate ? -1 : 1));
}

/// Interpolation pays if the sequence is long and the result is not sparse.
static bool suitsInterpolation(const Polynomial &A, const Polynomial &B,
                               unsigned Var) {
  constexpr double MaxPoints = 1e6;

  double Points = boxVolume(degreeBounds(A, B, Var)),
         Terms = double(A.size() + B.size());
  auto [Low, High] = std::minmax({A.degree(Var), B.degree(Var)});
  return Low >= 4 && double(High) < Terms * 50 && Points < MaxPoints &&
         Points < Terms * Terms * double(Low);
}

Polynomial resultant(const Polynomial &A, const Polynomial &B, unsigned Var,
                     const GcdOptions &Options) {
  if (A.isZero() || B.isZero())
    return Polynomial(A.packing());
  if (A.isConstant() && B.isConstant())
    return Polynomial::constant(A.packing(), 1);
  if (!Options.Coefficients.isField() &&
      Options.Algorithm == GcdAlgorithm::Automatic &&
      suitsInterpolation(A, B, Var))
    return modularResultant(A, B, Var);
  return resultantBySequence(A, B, Var, Options);
}

} // namespace rulec
