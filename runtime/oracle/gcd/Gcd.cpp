// The cheap exits, and the choice among the algorithms.

#include "runtime/oracle/gcd/Gcd.h"

#include "runtime/oracle/gcd/Heuristic.h"
#include "runtime/oracle/gcd/ModularGcd.h"
#include "runtime/oracle/gcd/RemainderSequence.h"
#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/oracle/poly/Deflation.h"
#include "runtime/oracle/poly/Recursive.h"
#include "runtime/support/Budget.h"

namespace rulec {
namespace {

/// A non-zero polynomial as a constant, times a monomial, times the rest.
class Stripped {
public:
  Stripped(const Polynomial &P, const Domain &D)
      : Content(D.content(P)), Low(P.lowDegrees()), Original(P) {
    // A sign is not worth a copy.
    if (!D.isField())
      Content = abs(Content);
    if (!Content.isOne() || llvm::any_of(Low, [](uint64_t E) { return E > 0; }))
      Copy = divideByMonomial(D.divide(P, Content), Low);
  }
  const Polynomial &rest() const { return Copy ? *Copy : Original; }

  Integer Content;
  Exponents Low;

private:
  const Polynomial &Original;
  std::optional<Polynomial> Copy;
};

} // namespace

static GcdResult divideBoth(Polynomial Gcd, const Polynomial &A,
                            const Polynomial &B, const Domain &D) {
  Polynomial CofactorA = D.divide(A, Gcd), CofactorB = D.divide(B, Gcd);
  return {std::move(Gcd), std::move(CofactorA), std::move(CofactorB)};
}

/// The GCD lacks every variable that only one side has, so it is the GCD of
/// the coefficients in those variables.
static std::optional<GcdResult>
withoutUnsharedVariables(const Polynomial &A, const Polynomial &B,
                         const GcdOptions &Options) {
  SmallVector<unsigned, 8> Unshared;
  Exponents InA = A.degrees(), InB = B.degrees();
  for (unsigned Var = 0; Var < InA.size(); ++Var)
    if (!InA[Var] != !InB[Var])
      Unshared.push_back(Var);
  if (Unshared.empty())
    return std::nullopt;
  std::vector<Polynomial> Parts = coefficientsIn(A, Unshared);
  llvm::append_range(Parts, coefficientsIn(B, Unshared));
  return divideBoth(gcd(Parts, Options), A, B, Options.Coefficients);
}

static GcdResult byAlgorithm(const Polynomial &A, const Polynomial &B,
                             const GcdOptions &Options) {
  std::optional<RemainderKind> Kind = remainderKindOf(Options.Algorithm);
  if (!Kind)
    if (std::optional<GcdResult> Result = modularGcd(A, B, {Options, gcd}))
      return std::move(*Result);
  return divideBoth(
      remainderSequenceGcd(A, B, Kind.value_or(RemainderKind::Primitive),
                           {Options, gcd}),
      A, B, Options.Coefficients);
}

/// For operands without constant or monomial content.
static GcdResult gcdOfStripped(const Polynomial &A, const Polynomial &B,
                               const GcdOptions &Options) {
  if (A.size() == 1 || B.size() == 1)
    return {Polynomial::constant(A.packing(), 1), A, B};
  if (Options.Algorithm == GcdAlgorithm::Automatic &&
      !Options.Coefficients.isField())
    if (std::optional<GcdResult> Result = heuristicGcd(A, B))
      return std::move(*Result);
  checkDeadline();
  if (std::optional<GcdResult> Result = withoutUnsharedVariables(A, B, Options))
    return std::move(*Result);
  std::optional<Exponents> Strides = commonStrides({&A, &B});
  if (!Strides)
    return byAlgorithm(A, B, Options);
  GcdResult Result =
      byAlgorithm(deflate(A, *Strides), deflate(B, *Strides), Options);
  return {inflate(Result.Gcd, *Strides), inflate(Result.CofactorA, *Strides),
          inflate(Result.CofactorB, *Strides)};
}

/// P *= Factor * x^Powers, where P's packing may be too narrow for that.
static void restore(Polynomial &P, const Integer &Factor,
                    ArrayRef<uint64_t> Powers, const Domain &D) {
  if (llvm::any_of(Powers, [](uint64_t E) { return E > 0; }))
    P = D.multiply(P, Polynomial::term(Factor, Powers));
  else if (!Factor.isOne())
    P = D.reduce(std::move(P) * Factor);
}

GcdResult gcdWithCofactors(const Polynomial &A, const Polynomial &B,
                           const GcdOptions &Options) {
  const Domain &D = Options.Coefficients;
  if (A.isZero() && B.isZero())
    return {A, A, A};
  if (A.isZero() || B.isZero())
    return divideBoth(D.normalize(A.isZero() ? B : A), A, B, D);

  Stripped Left(A, D), Right(B, D);
  Integer Content = D.isField() ? 1 : gcd(Left.Content, Right.Content);
  Exponents Low(A.numVars());
  for (auto [Common, InA, InB] : llvm::zip(Low, Left.Low, Right.Low)) {
    Common = std::min(InA, InB);
    InA -= Common;
    InB -= Common;
  }
  GcdResult Result = gcdOfStripped(Left.rest(), Right.rest(), Options);
  restore(Result.Gcd, Content, Low, D);
  restore(Result.CofactorA, exactQuotient(Left.Content, Content), Left.Low, D);
  restore(Result.CofactorB, exactQuotient(Right.Content, Content), Right.Low,
          D);
  return Result;
}

/// The GCD of a single term and any polynomials, which needs no cofactors.
static Polynomial gcdWithTerm(const Polynomial &Term,
                              ArrayRef<const Polynomial *> Others,
                              const Domain &D) {
  Integer Content = D.isField() ? 1 : abs(Term.leading());
  Exponents Low = Term.exponents(0);
  for (const Polynomial *Other : Others) {
    for (size_t I = 0; I < Other->size() && !Content.isOne(); ++I)
      Content = gcd(Content, Other->coefficient(I));
    for (auto [Common, Exponent] : llvm::zip(Low, Other->lowDegrees()))
      Common = std::min(Common, Exponent);
  }
  return Polynomial::term(Content, Low);
}

Polynomial gcd(ArrayRef<Polynomial> Operands, const GcdOptions &Options) {
  // The shortest go first: their GCD is cheap, and is often all there is to
  // find.
  SmallVector<const Polynomial *, 8> Sorted;
  for (const Polynomial &P : Operands)
    if (!P.isZero())
      Sorted.push_back(&P);
  if (Sorted.size() <= 1)
    return Options.Coefficients.normalize(Sorted.empty() ? Operands[0]
                                                         : *Sorted[0]);
  llvm::sort(Sorted, [](auto *A, auto *B) { return A->size() < B->size(); });
  Polynomial Result;
  const Polynomial *SoFar = Sorted[0];
  for (size_t I = 1; I < Sorted.size(); ++I) {
    if (SoFar->size() == 1)
      return gcdWithTerm(*SoFar, arrayRef(Sorted).drop_front(I),
                         Options.Coefficients);
    if (I == 1 || !Options.Coefficients.tryDivide(*Sorted[I], Result))
      Result = gcd(*SoFar, *Sorted[I], Options);
    SoFar = &Result;
  }
  return Result;
}

Polynomial lcm(const Polynomial &A, const Polynomial &B,
               const GcdOptions &Options) {
  const Domain &D = Options.Coefficients;
  return D.normalize(D.multiply(gcdWithCofactors(A, B, Options).CofactorA, B));
}

} // namespace rulec
