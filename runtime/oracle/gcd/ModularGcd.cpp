// Where no leading coefficient vanishes, the degree of a univariate image's GCD
// is at least that of the true GCD in the main variable. So a primitive common
// divisor of that degree is the GCD's primitive part, however it was guessed.

#include "runtime/oracle/gcd/ModularGcd.h"

#include "runtime/oracle/gcd/BenOrTiwari.h"
#include "runtime/oracle/gcd/Brown.h"
#include "runtime/oracle/gcd/Zippel.h"
#include "runtime/oracle/interpolation/ChineseRemainder.h"
#include "runtime/oracle/modular/Primes.h"
#include "runtime/oracle/poly/Box.h"
#include "runtime/oracle/poly/Recursive.h"
#include "runtime/support/Budget.h"
#include "runtime/support/Parallel.h"

#include <cmath>

namespace rulec {
namespace {

class ModularGcd {
public:
  ModularGcd(const Polynomial &A, const Polynomial &B, unsigned Main,
             Exponents Degrees, Contents Content);
  std::optional<GcdResult> run();

private:
  std::optional<GcdResult> tryTrivialCases(const Field &F);
  GcdResult overIntegers();
  std::optional<GcdResult> overField(const Field &F);
  bool isDense() const;
  std::optional<ModularImage> firstImage(const Field &F);
  std::optional<ModularImage> imageLike(const Field &F,
                                        const ModularImage &Known);
  std::optional<GcdResult> verify(const Polynomial &Guess, Part Which,
                                  size_t GcdDegree) const;
  GcdResult withContent(GcdResult Primitive) const;

  const Polynomial &A, &B;
  unsigned Main;
  Contents Content;
  const GcdOptions &Options;
  const Domain &D;
  Polynomial Gamma;
  GcdProblem Problem;
  Random Rng;
};

} // namespace

/// A dense univariate GCD of a higher degree would take minutes.
constexpr uint64_t MaxMainDegree = 1 << 20;

static size_t leadingTerms(const Polynomial &P, unsigned Var, uint64_t Degree) {
  Packing::Field Place = P.packing().field(Var);
  size_t Count = 0;
  for (size_t I = 0; I < P.size(); ++I)
    Count += Place.get(P.monomial(I)) == Degree;
  return Count;
}

/// A short leading coefficient keeps Gamma from swelling what is interpolated.
/// A high degree spreads the terms over more slices, until the univariate GCDs
/// cost more than the evaluations.
static std::optional<unsigned> chooseMainVariable(const Polynomial &A,
                                                  const Polynomial &B,
                                                  const Exponents &InA,
                                                  const Exponents &InB) {
  std::optional<unsigned> Best;
  double BestCost = INFINITY;
  for (unsigned Var = 0; Var < InA.size(); ++Var) {
    if (!InA[Var] || std::max(InA[Var], InB[Var]) > MaxMainDegree)
      continue;
    double PerPoint = double(A.size() + B.size()) +
                      double(InA[Var] + 16) * double(InB[Var] + 16);
    double Cost =
        PerPoint /
        std::sqrt(double(std::min({InA[Var], InB[Var], A.size(), B.size()})));
    if (Cost >= BestCost)
      continue;
    Cost *= double(std::min(leadingTerms(A, Var, InA[Var]),
                            leadingTerms(B, Var, InB[Var])));
    if (Cost < BestCost)
      std::tie(Best, BestCost) = std::pair(Var, Cost);
  }
  return Best;
}

ModularGcd::ModularGcd(const Polynomial &A, const Polynomial &B, unsigned Main,
                       Exponents Degrees, Contents Content)
    : A(A), B(B), Main(Main), Content(Content), Options(Content.Options),
      D(Options.Coefficients), Gamma(Content.of({leadingCoefficient(A, Main),
                                                 leadingCoefficient(B, Main)})),
      Problem{{A, Main}, {B, Main},          {Gamma, Main},
              {},        std::move(Degrees), Options.Jobs} {
  for (unsigned Var = 0; Var < A.numVars(); ++Var)
    if (Var != Main && Problem.Degrees[Var])
      Problem.Others.push_back(Var);
}

/// Moves the content that the cofactors share into the GCD.
GcdResult ModularGcd::withContent(GcdResult Result) const {
  // The operands have no monomial content, so a slice of one term ends it.
  for (const Slices *Operand : {&Problem.A, &Problem.B})
    if (llvm::any_of(Operand->slices(), [](auto &S) { return S.size() == 1; }))
      return Result;
  std::vector<Polynomial> Parts = coefficientsIn(Result.CofactorA, Main);
  llvm::append_range(Parts, coefficientsIn(Result.CofactorB, Main));
  Polynomial Shared = Content.of(Parts);
  return {D.multiply(Result.Gcd, Shared), D.divide(Result.CofactorA, Shared),
          D.divide(Result.CofactorB, Shared)};
}

std::optional<GcdResult> ModularGcd::verify(const Polynomial &Guess, Part Which,
                                            size_t GcdDegree) const {
  if (Guess.isZero())
    return std::nullopt;
  GcdResult Result{Content.primitivePart(Guess, Main), {}, {}};
  std::array Operands = {&A, &B};
  std::array<std::optional<Polynomial>, 2> Cofactors;
  if (Which != Part::Gcd) {
    size_t Side = Which == Part::CofactorA ? 0 : 1;
    std::optional<Polynomial> Multiple =
        D.tryDivide(*Operands[Side], Result.Gcd);
    if (!Multiple)
      return std::nullopt;
    Polynomial Primitive = Content.primitivePart(*Multiple, Main);
    Cofactors[Side] = D.multiply(Result.Gcd, D.divide(*Multiple, Primitive));
    Result.Gcd = std::move(Primitive);
  }
  if (Result.Gcd.degree(Main) != GcdDegree)
    return std::nullopt;
  unsigned Jobs =
      jobsFor(double(A.size()) * std::sqrt(double(Result.Gcd.size())) * 4,
              Options.Jobs);
  forEachInParallel(Jobs, 2, [&](size_t Side) {
    if (!Cofactors[Side])
      Cofactors[Side] = D.tryDivide(*Operands[Side], Result.Gcd);
  });
  if (!Cofactors[0] || !Cofactors[1])
    return std::nullopt;
  return withContent({std::move(Result.Gcd), std::move(*Cofactors[0]),
                      std::move(*Cofactors[1])});
}

/// One image can prove the operands coprime in the main variable, or suggest
/// that one of them divides the other.
std::optional<GcdResult> ModularGcd::tryTrivialCases(const Field &F) {
  auto Image = UnivariateImage::at(F, Problem, F.randomUnits(A.numVars(), Rng));
  if (!Image)
    return std::nullopt;
  size_t Degree = Image->gcdDegree();
  if (Degree == 0)
    return withContent({Polynomial::constant(A.packing(), 1), A, B});
  if (Degree == Problem.A.degree() || Degree == Problem.B.degree())
    return verify(Degree == Problem.A.degree() ? A : B, Part::Gcd, Degree);
  return std::nullopt;
}

/// Whether the operands fill enough of their box for dense interpolation.
bool ModularGcd::isDense() const {
  return Problem.Others.empty() ||
         boxVolume(Problem.Degrees) <=
             12 * double(std::max(A.size(), B.size()));
}

std::optional<ModularImage> ModularGcd::firstImage(const Field &F) {
  GcdAlgorithm Algorithm = Options.Algorithm;
  if (Algorithm == GcdAlgorithm::Brown ||
      (Algorithm == GcdAlgorithm::Automatic && isDense()))
    return brownImage(F, Problem, std::nullopt, Rng);
  if (Algorithm != GcdAlgorithm::Zippel && !Problem.Others.empty() &&
      suitsBenOrTiwari(F, Problem))
    return benOrTiwariImage(F, Problem, Rng);
  return zippelImage(F, Problem, Rng);
}

/// After the first prime the monomials are known, which saves finding them.
std::optional<ModularImage> ModularGcd::imageLike(const Field &F,
                                                  const ModularImage &Known) {
  if (Options.Algorithm == GcdAlgorithm::Brown || Problem.Others.empty())
    return brownImage(F, Problem, Known.Which, Rng);
  Slices Skeleton(Known.Value, Main);
  auto Values = interpolateLike(F, Problem, Known, Skeleton,
                                GeometricPoints::random(F, A.numVars(), Rng));
  if (!Values)
    return std::nullopt;
  return ModularImage{Known.Which, Known.GcdDegree,
                      Skeleton.withCoefficients(*Values)};
}

GcdResult ModularGcd::overIntegers() {
  // No part's coefficients pass this bound. When the modulus does, some image
  // was wrong and the images are thrown away. Sparse inputs of high degree make
  // the bound useless, so that also happens at a likely size, which then grows.
  double Bound = std::max(factorBitsBound(A), factorBitsBound(B)) + 1;
  double Likely =
      2 * double(std::max(A.coefficientBits(), B.coefficientBits())) + 128;

  PrimeSequence Primes(Options.FirstPrime);
  std::optional<ModularImage> Known;
  ChineseRemainder Lifted;
  for (unsigned Failures = 0;; checkDeadline()) {
    Field F(Primes.next());
    std::optional<ModularImage> Image =
        Known ? imageLike(F, *Known) : firstImage(F);
    if (!Image || Image->Value.isZero() ||
        (Known && Image->GcdDegree > Known->GcdDegree)) {
      // This prime is unlucky; if the next is too, suspect the first instead.
      Primes.enlarge();
      if (++Failures % 2 == 0)
        Known.reset();
      continue;
    }
    if (!Known || Image->GcdDegree < Known->GcdDegree) {
      Known = Image;
      Lifted = {};
    }
    Lifted.add(Image->Value, F);
    bool IsPastBound =
        double(Lifted.modulus().bits()) > std::min(Bound + 1, Likely);
    if (!IsPastBound && !Lifted.looksComplete())
      continue;
    if (auto Result = verify(Lifted.value(), Known->Which, Known->GcdDegree))
      return std::move(*Result);
    if (IsPastBound) {
      Known.reset();
      Primes.enlarge();
      Likely *= 2;
    }
  }
}

std::optional<GcdResult> ModularGcd::overField(const Field &F) {
  for (int Try = 0; Try < 16; ++Try) {
    std::optional<ModularImage> Image = firstImage(F);
    // A right image over an extension has its coefficients in the prime field.
    if (!Image ||
        llvm::any_of(Image->Value.coefficients(),
                     [&](const Integer &C) { return C >= D.prime(); }))
      continue;
    if (auto Result = verify(Image->Value, Image->Which, Image->GcdDegree))
      return Result;
  }
  return std::nullopt;
}

std::optional<GcdResult> ModularGcd::run() {
  Field F = D.extension() ? Field(*D.extension())
            : D.isField() ? Field(D.prime().small())
                          : Field(PrimeSequence(Options.FirstPrime).next());
  if (Options.Algorithm == GcdAlgorithm::Automatic && !Problem.Others.empty())
    if (std::optional<GcdResult> Result = tryTrivialCases(F))
      return Result;
  return D.isField() ? overField(F) : overIntegers();
}

std::optional<GcdResult> modularGcd(const Polynomial &A, const Polynomial &B,
                                    Contents Content) {
  const GcdOptions &Options = Content.Options;
  Exponents Degrees = A.degrees(), InB = B.degrees();
  std::optional<unsigned> Main = chooseMainVariable(A, B, Degrees, InB);
  for (auto [Degree, Other] : llvm::zip(Degrees, InB))
    Degree = std::max(Degree, Other);
  // Over a field an exponent is found by interpolation, not by a logarithm.
  uint64_t MaxDegree = Options.Coefficients.isField()
                           ? 1 << 15
                           : uint64_t(1) << (KernelPrimeBits - 1);
  if (!Main || !Options.Coefficients.prime().isSmall() ||
      llvm::any_of(llvm::enumerate(Degrees), [&](auto Var) {
        return Var.index() != *Main && Var.value() >= MaxDegree;
      }))
    return std::nullopt;
  return ModularGcd(A, B, *Main, std::move(Degrees), Content).run();
}

} // namespace rulec
