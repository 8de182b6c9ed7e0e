// A factor's values divide the polynomial's. Several variables become one by
// substituting powers of it.

#include "runtime/oracle/textbook/Methods.h"

namespace rulec {

/// With both signs.
static std::vector<int64_t> divisorsOf(const Integer &Value) {
  if (abs(Value) > Integer(1'000'000'000'000))
    throw LimitReached("Kronecker's method takes values up to 10^12; use "
                       "'--algorithm auto'");
  std::vector<int64_t> All;
  for (int64_t N = std::abs(Value.small()), D = 1; D * D <= N; ++D)
    if (N % D == 0)
      All.insert(All.end(), {D, -D, N / D, -N / D});
  llvm::sort(All);
  All.erase(std::unique(All.begin(), All.end()), All.end());
  return All;
}

using Samples = std::vector<std::pair<int64_t, std::vector<int64_t>>>;

static std::optional<Polynomial> tryValues(const Polynomial &P,
                                           ArrayRef<Samples::value_type> Left,
                                           const Interpolant &SoFar) {
  // Divided differences of a polynomial over Z are integers.
  if (!SoFar.Value.Denominator.isOne())
    return std::nullopt;
  if (const Polynomial &Guess = SoFar.Value.Numerator; Left.empty())
    return !Guess.isConstant() && tryDivide(P, Guess) ? std::optional(Guess)
                                                      : std::nullopt;
  for (int64_t Divisor : Left[0].second) {
    Interpolant Next = SoFar;
    Next.add(Left[0].first, {constantLike(P, Divisor)});
    if (auto Found = tryValues(P, Left.drop_front(), Next))
      return Found;
  }
  return std::nullopt;
}

/// A factor of the least degree, which may be all of P. P is in variable 0.
static Polynomial smallestFactor(const Polynomial &P) {
  Samples Points;
  for (int64_t N = 0; Points.size() <= P.degree(0) / 2; ++N) {
    Polynomial At = constantLike(P, nthPoint(N));
    Integer Value = valueOf(substitute(P, 0, At));
    if (Value.isZero())
      return variableLike(P, 0) - At;
    Points.emplace_back(nthPoint(N), divisorsOf(Value));
    if (auto Found = tryValues(P, Points, Interpolant(P, 0)))
      return *Found;
  }
  return P;
}

/// Exponents as digits in a mixed radix, or back.
static Polynomial recode(const Polynomial &P, const Exponents &Degrees,
                         bool Packs) {
  Polynomial Result(P.packing());
  for (size_t I = 0; I < P.size(); ++I) {
    Exponents From = P.exponents(I), To(From.size());
    uint64_t Weight = 1;
    for (size_t Var = 0; Var < From.size(); Weight *= Degrees[Var++] + 1) {
      checkPolynomialWords(double(Weight) * double(Degrees[Var] + 1));
      if (Packs)
        To[0] += From[Var] * Weight;
      else
        To[Var] = From[0] / Weight % (Degrees[Var] + 1);
    }
    Result.appendUnpacked(P.coefficient(I), To);
  }
  Result.canonicalize();
  return Result;
}

/// A divisor of P whose image is SoFar times Count of the pieces.
static std::optional<Polynomial> tryProducts(const Polynomial &P,
                                             ArrayRef<Polynomial> Pieces,
                                             size_t Count,
                                             const Polynomial &SoFar) {
  checkDeadline();
  if (Count == 0) {
    Polynomial Guess = primitivePart(recode(SoFar, P.degrees(), false));
    return tryDivide(P, Guess) ? std::optional(Guess) : std::nullopt;
  }
  for (size_t I = 0; I + Count <= Pieces.size(); ++I)
    if (I == 0 || Pieces[I] != Pieces[I - 1])
      if (auto Found = tryProducts(P, Pieces.drop_front(I + 1), Count - 1,
                                   SoFar * Pieces[I]))
        return Found;
  return std::nullopt;
}

static Polynomial irreducibleFactor(const Polynomial &P) {
  std::vector<Polynomial> Pieces;
  for (Polynomial Image = recode(P, P.degrees(), true); !Image.isConstant();)
    Image = exactQuotient(
        Image, Pieces.emplace_back(primitivePart(smallestFactor(Image))));
  llvm::sort(Pieces, precedes);
  for (size_t Count = 1; 2 * Count <= Pieces.size(); ++Count)
    if (auto Found = tryProducts(P, Pieces, Count, constantLike(P, 1)))
      return *Found;
  return P;
}

Factorization kroneckerFactor(const Polynomial &A) {
  Factorization Result{content(A)};
  for (Polynomial Rest = A.isZero() ? A : primitivePart(A);
       !Rest.isConstant();) {
    Factor &Next = Result.Factors.emplace_back(Factor{irreducibleFactor(Rest)});
    Next.Exponent = divideOut(Rest, Next.Base);
  }
  std::ranges::sort(Result.Factors, precedes, &Factor::Base);
  return Result;
}

} // namespace rulec
