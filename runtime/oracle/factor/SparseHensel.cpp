// All variables but a main one are set to integers, the anchor, and the result
// is factored over Z. Modulo a prime the variables then come back one by one:
// the factors known so far give the monomials, and bivariate lifts at geometric
// points give the coefficients. Every factor is scaled to have the leading
// coefficient of A, so that images agree.
//
// Factors that multiply to A and are irreducible at the anchor are irreducible.
// If the lifting fails, the anchor was unlucky and a larger one is drawn.

#include "runtime/oracle/factor/SparseHensel.h"

#include "runtime/oracle/factor/Factor.h"
#include "runtime/oracle/factor/Hensel.h"
#include "runtime/oracle/interpolation/ChineseRemainder.h"
#include "runtime/oracle/interpolation/Vandermonde.h"
#include "runtime/oracle/modular/Primes.h"
#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/oracle/poly/Divide.h"
#include "runtime/oracle/poly/Recursive.h"
#include "runtime/support/Budget.h"

#include "llvm/ADT/Sequence.h"

#include <cmath>

namespace rulec {

using Polynomials = std::vector<Polynomial>;
using univariate::Poly;

namespace {

class SparseLifting {
public:
  SparseLifting(const Polynomial &A, unsigned Main, const GcdOptions &Options);
  Polynomials run();

private:
  Polynomial atAnchor() const;
  std::vector<Bivariate> bivariateImages(const Field &F, unsigned Var,
                                         const GeometricPoints &Points,
                                         size_t Count) const;
  bool freeVariable(const Field &F, size_t Stage, Polynomials &Known);
  std::optional<Polynomials> liftOverIntegers(const Polynomial &Image,
                                              ArrayRef<Factor> Factors);
  std::optional<Polynomials> verify(ArrayRef<ChineseRemainder> Lifted) const;

  const Polynomial &A;
  unsigned Main;
  const GcdOptions &Options;
  Exponents Degrees;
  SmallVector<unsigned, 8> Others;
  SmallVector<int64_t, 8> Anchor;
  PrimeSequence Primes;
  Random Rng;
};

} // namespace

SparseLifting::SparseLifting(const Polynomial &A, unsigned Main,
                             const GcdOptions &Options)
    : A(A), Main(Main), Options(Options), Degrees(A.degrees()),
      Anchor(A.numVars()) {
  for (unsigned Var = 0; Var < A.numVars(); ++Var) {
    checkPolynomialWords(double(Degrees[Var]) *
                         double(Degrees[Main] + (Degrees[Var] >> 4)));
    if (Var != Main && Degrees[Var])
      Others.push_back(Var);
  }
  // Later stages take more points, so the costly lifts go first.
  llvm::stable_sort(
      Others, [&](unsigned X, unsigned Y) { return Degrees[X] > Degrees[Y]; });
}

Polynomial SparseLifting::atAnchor() const {
  std::vector<std::vector<Integer>> Powers(A.numVars(), {1});
  for (unsigned Var : Others)
    while (Powers[Var].size() <= Degrees[Var])
      Powers[Var].push_back(Powers[Var].back() * Anchor[Var]);
  Polynomial Image(A.packing());
  for (size_t I = 0; I < A.size(); ++I) {
    Exponents Own = A.exponents(I);
    Integer Value = A.coefficient(I);
    for (unsigned Var : Others)
      Value *= Powers[Var][Own[Var]];
    A.packing().field(Main).add(Image.append(std::move(Value)), Own[Main]);
  }
  Image.canonicalize();
  return Image;
}

/// A in the main variable and Var, at the first Count of Points.
std::vector<Bivariate>
SparseLifting::bivariateImages(const Field &F, unsigned Var,
                               const GeometricPoints &Points,
                               size_t Count) const {
  checkPolynomialWords(double(Count) * double(Degrees[Var] + 1) *
                       double(Degrees[Main] + 1));
  std::vector<Bivariate> Images(
      Count, Bivariate(Degrees[Var] + 1, Poly(Degrees[Main] + 1)));
  for (size_t Power = 0; Power <= Degrees[Var]; ++Power) {
    Polynomial Coefficient = coefficientOf(A, Var, Power);
    if (Coefficient.isZero())
      continue;
    Slices Terms(Coefficient, Main);
    for (auto [Image, Row] :
         llvm::zip(Images, GeometricEvaluator(F, Terms, Points).next(Count)))
      llvm::copy(Row, Image[Power].begin());
  }
  return Images;
}

/// Known has the variables from Others[Stage] on at the anchor; this frees the
/// first.
bool SparseLifting::freeVariable(const Field &F, size_t Stage,
                                 Polynomials &Known) {
  auto Points = GeometricPoints::random(F, A.numVars(), Rng);
  for (unsigned Later : llvm::drop_begin(Others, Stage))
    Points.fix(Later, F.from(Anchor[Later]));
  std::vector<Slices> Skeletons;
  size_t Count = 0;
  for (const Polynomial &Factor : Known)
    Count =
        std::max(Count, Skeletons.emplace_back(Factor, Main).longestSlice() +
                            (Stage > 0));
  std::vector<std::vector<Poly>> Starts(Count);
  for (const Slices &Skeleton : Skeletons)
    for (auto [Start, Image] :
         llvm::zip(Starts, GeometricEvaluator(F, Skeleton, Points).next(Count)))
      Start.push_back(Image);

  // For each factor and each power of Var, the samples of its coefficient.
  unsigned Var = Others[Stage];
  std::vector<std::vector<Samples>> Values(Known.size());
  for (auto &&[Image, Start] :
       llvm::zip(bivariateImages(F, Var, Points, Count), Starts)) {
    auto Lifted = liftInVariable(F, Image, F.from(Anchor[Var]), Start);
    if (!Lifted)
      return false;
    for (auto [OfFactor, Rows] : llvm::zip(Values, *Lifted)) {
      if (!OfFactor.empty() && OfFactor.size() != Rows.size())
        return false;
      OfFactor.resize(Rows.size());
      for (auto [OfPower, Row] : llvm::zip(OfFactor, Rows))
        addSample(OfPower, Row);
    }
  }
  for (auto [Factor, Skeleton, OfFactor] :
       llvm::zip(Known, Skeletons, Values)) {
    auto System = SupportInterpolation::create(F, Skeleton, Points);
    Residues Rows;
    for (const Samples &OfPower : OfFactor) {
      std::optional<Residues> Row =
          System ? System->solve(OfPower) : std::nullopt;
      if (!Row)
        return false;
      Rows.append(*Row);
    }
    Factor = extendSkeleton(Skeleton, Var, Rows);
  }
  return true;
}

std::optional<Polynomials>
SparseLifting::verify(ArrayRef<ChineseRemainder> Lifted) const {
  Polynomials Factors;
  for (const ChineseRemainder &Scaled : Lifted)
    Factors.push_back(primitivePartIn(Scaled.value(), Main, Options));
  std::optional<Polynomial> Rest = tryDivide(A, Factors[0]);
  for (size_t I = 1; Rest && I < Factors.size(); ++I)
    Rest = tryDivide(*Rest, Factors[I]);
  if (!Rest || !Rest->isOne())
    return std::nullopt;
  return Factors;
}

std::optional<Polynomials>
SparseLifting::liftOverIntegers(const Polynomial &Image,
                                ArrayRef<Factor> Factors) {
  std::vector<ChineseRemainder> Lifted(Factors.size());
  while (double(Lifted[0].modulus().bits()) <= factorBitsBound(A) + 64) {
    Field F(Primes.next());
    if (!F.from(Image.leading()))
      continue;
    Polynomials Known;
    for (const Factor &Part : Factors)
      Known.push_back(
          mod(Part.Base * exactQuotient(Image.leading(), Part.Base.leading()),
              int64_t(F.size())));
    for (size_t Stage = 0; Stage < Others.size(); ++Stage)
      if (!freeVariable(F, Stage, Known))
        return std::nullopt;
    for (auto [Scaled, Modular] : llvm::zip(Lifted, Known))
      Scaled.add(Modular, F);
    if (llvm::all_of(Lifted, std::mem_fn(&ChineseRemainder::looksComplete)))
      if (std::optional<Polynomials> Result = verify(Lifted))
        return Result;
  }
  return std::nullopt;
}

Polynomials SparseLifting::run() {
  for (uint64_t Range = 32;; Range = std::min(Range * 4, uint64_t(1) << 40)) {
    checkDeadline();
    for (unsigned Var : Others)
      Anchor[Var] = int64_t(2 + Rng.below(Range)) * (Rng.below(2) ? 1 : -1);
    Polynomial Image = atAnchor();
    if (Image.degree(Main) != Degrees[Main])
      continue;
    std::vector<Factor> Factors = factor(Image).Factors;
    if (llvm::any_of(Factors,
                     [](const Factor &Part) { return Part.Exponent > 1; }))
      continue;
    if (Factors.size() == 1)
      return {A};
    if (std::optional<Polynomials> Result = liftOverIntegers(Image, Factors))
      return std::move(*Result);
  }
}

/// Every factor is multiplied by a part of the leading coefficient, so that
/// should be short; a lower degree makes each lift cheaper.
static unsigned chooseMainVariable(const Polynomial &A) {
  Exponents Degrees = A.degrees();
  return std::ranges::min(
      llvm::to_vector<8>(llvm::seq(0U, A.numVars())), {}, [&](unsigned Var) {
        return Degrees[Var] ? double(leadingCoefficient(A, Var).size()) *
                                  double(Degrees[Var] + 20)
                            : INFINITY;
      });
}

Polynomials sparseHensel(const Polynomial &A, const GcdOptions &Options) {
  unsigned Main = chooseMainVariable(A);
  Polynomial Content = contentIn(A, Main, Options),
             Primitive = exactQuotient(A, Content);
  Polynomials Factors = SparseLifting(Primitive, Main, Options).run();
  for (Factor &Part : factor(Content, Options).Factors)
    Factors.push_back(std::move(Part.Base));
  return Factors;
}

} // namespace rulec
