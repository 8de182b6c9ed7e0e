#include "runtime/oracle/gcd/Brown.h"

#include "runtime/oracle/interpolation/Newton.h"
#include "runtime/oracle/poly/Box.h"
#include "runtime/support/Budget.h"
#include "runtime/support/Parallel.h"

#include "llvm/ADT/DenseSet.h"

namespace rulec {
namespace {

/// Evaluates a polynomial's variables from the last to the first. At each level
/// the terms that differ only in that variable are neighbours, and merge.
class NestedEvaluator {
public:
  NestedEvaluator(const Slices &Terms, ArrayRef<unsigned> Vars);

  /// From the coefficients at Level + 1 to those at Level, given the powers of
  /// the value of variable Level.
  Residues step(const Field &F, size_t Level, ArrayRef<uint64_t> Values,
                ArrayRef<uint64_t> Powers) const;
  /// From the coefficients at level 0.
  univariate::Poly toUnivariate(ArrayRef<uint64_t> Values) const;

private:
  struct Merging {
    std::vector<uint32_t> Exponents, RunEnds;
  };
  const Slices &Terms;
  std::vector<Merging> Levels;
};

/// The coefficients of A, B and Gamma at one level.
using LevelValues = std::array<Residues, 3>;

class DenseInterpolation {
public:
  DenseInterpolation(const Field &F, const GcdProblem &Problem, Part Which,
                     size_t GcdDegree, const Exponents &Bounds)
      : F(F), Problem(Problem), Which(Which), GcdDegree(GcdDegree),
        Bounds(Bounds), Evaluators{{{Problem.A, Problem.Others},
                                    {Problem.B, Problem.Others},
                                    {Problem.Gamma, Problem.Others}}} {}

  /// The part in the main variable and the first Depth others, as an array
  /// whose fastest index is the main variable's power and whose slowest is the
  /// last's.
  std::optional<Residues> run(size_t Depth, const LevelValues &Values,
                              Random &Rng, unsigned Jobs) const;

private:
  std::optional<Residues> atPoint(size_t Level, const LevelValues &Values,
                                  uint64_t Point, Random Rng) const;

  const Field &F;
  const GcdProblem &Problem;
  Part Which;
  size_t GcdDegree;
  const Exponents &Bounds;
  std::array<NestedEvaluator, 3> Evaluators;
};

} // namespace

NestedEvaluator::NestedEvaluator(const Slices &Terms, ArrayRef<unsigned> Vars)
    : Terms(Terms), Levels(Vars.size()) {
  const Packing &Layout = Terms.polynomial().packing();
  size_t Words = Layout.words(), Count = Terms.size();
  std::vector<uint64_t> Monomials(Count * Words);
  for (size_t I = 0; I < Count; ++I)
    std::copy_n(Terms.monomial(I), Words, &Monomials[I * Words]);
  for (size_t Level = Vars.size(); Level-- > 0;) {
    Packing::Field Place = Layout.field(Vars[Level]);
    auto &[Exponents, RunEnds] = Levels[Level];
    for (size_t I = 0; I < Count; ++I) {
      uint64_t *Monomial = &Monomials[I * Words];
      Exponents.push_back(Place.get(Monomial));
      Place.clear(Monomial);
      if (I == 0 ||
          Layout.compare(Monomial, &Monomials[(RunEnds.size() - 1) * Words])) {
        for (size_t W = 0; W < Words; ++W)
          Monomials[RunEnds.size() * Words + W] = Monomial[W];
        RunEnds.emplace_back();
      }
      RunEnds.back() = I + 1;
    }
    Count = RunEnds.size();
  }
}

Residues NestedEvaluator::step(const Field &F, size_t Level,
                               ArrayRef<uint64_t> Values,
                               ArrayRef<uint64_t> Powers) const {
  const auto &[Exponents, RunEnds] = Levels[Level];
  Residues Factors, Merged;
  Factors.resize_for_overwrite(Values.size());
  for (size_t I = 0; I < Values.size(); ++I)
    Factors[I] = Powers[Exponents[I]];
  Merged.reserve(RunEnds.size());
  size_t Begin = 0;
  for (size_t End : RunEnds) {
    Merged.push_back(F.dot(Values.slice(Begin, End - Begin), &Factors[Begin]));
    Begin = End;
  }
  return Merged;
}

univariate::Poly
NestedEvaluator::toUnivariate(ArrayRef<uint64_t> Values) const {
  univariate::Poly Result(Terms.degree() + 1);
  for (auto [Slice, Value] : llvm::zip(Terms.slices(), Values))
    Result[Slice.Power] = Value;
  return Result;
}

std::optional<Residues> DenseInterpolation::atPoint(size_t Level,
                                                    const LevelValues &Values,
                                                    uint64_t Point,
                                                    Random Rng) const {
  checkDeadline();
  Residues Powers = F.powers(Point, Problem.Degrees[Problem.Others[Level]] + 1);
  LevelValues Below;
  for (size_t I = 0; I < Below.size(); ++I)
    Below[I] = Evaluators[I].step(F, Level, Values[I], Powers);
  return run(Level, Below, Rng, 1);
}

std::optional<Residues> DenseInterpolation::run(size_t Depth,
                                                const LevelValues &Values,
                                                Random &Rng,
                                                unsigned Jobs) const {
  if (Depth == 0) {
    auto Image = UnivariateImage::create(
        F, Evaluators[0].toUnivariate(Values[0]),
        Evaluators[1].toUnivariate(Values[1]), Values[2][0]);
    if (!Image || Image->gcdDegree() != GcdDegree)
      return std::nullopt;
    return Image->part(F, Which);
  }
  // When points keep failing, the fault lies with a point further out.
  size_t Needed = Bounds[Problem.Others[Depth - 1]] + 1;
  size_t Allowed = std::min<uint64_t>(Needed + Needed / 4 + 2, F.size() - 1);
  NewtonInterpolation Result(F);
  llvm::SmallDenseSet<uint64_t, 32> Tried;
  while (size_t Missing = Needed - Result.points()) {
    if (Tried.size() + Missing > Allowed)
      return std::nullopt;
    Residues Points;
    while (Points.size() < std::min<size_t>(Missing, Jobs == 1 ? 1 : 4 * Jobs))
      if (uint64_t Point = F.randomUnit(Rng); Tried.insert(Point).second)
        Points.push_back(Point);
    SmallVector<std::optional<Residues>, 1> Images(Points.size());
    uint64_t Seed = Rng.next();
    forEachInParallel(Jobs, Points.size(), [&](size_t I) {
      Images[I] = atPoint(Depth - 1, Values, Points[I], Random(Seed + I));
    });
    for (auto [Point, Image] : llvm::zip(Points, Images))
      if (Image)
        Result.add(Point, std::move(*Image));
  }
  return Result.take();
}

/// The degree in Var of one univariate GCD, which G's does not exceed.
static std::optional<size_t> probeDegree(const Field &F,
                                         const GcdProblem &Problem,
                                         unsigned Var, Random &Rng) {
  Slices A(Problem.A.polynomial(), Var), B(Problem.B.polynomial(), Var);
  for (int Try = 0; Try < 3; ++Try) {
    Residues Point = F.randomUnits(Problem.numVars(), Rng);
    if (auto Image = UnivariateImage::create(F, A.evaluate(F, Point),
                                             B.evaluate(F, Point), 1))
      return Image->gcdDegree();
  }
  return std::nullopt;
}

/// Degrees that each part should not exceed, given those of the GCD.
static std::array<Exponents, 3> boundsOfParts(const GcdProblem &Problem,
                                              const Exponents &GcdDegrees) {
  std::array<Exponents, 3> Bounds = {GcdDegrees,
                                     Problem.A.polynomial().degrees(),
                                     Problem.B.polynomial().degrees()};
  Exponents Scaling = Problem.Gamma.polynomial().degrees();
  for (unsigned Var = 0; Var < Problem.numVars(); ++Var) {
    uint64_t Shared = GcdDegrees[Var];
    Bounds[0][Var] =
        std::min({Shared + Scaling[Var], Bounds[1][Var], Bounds[2][Var]});
    for (size_t Cofactor : {1, 2})
      Bounds[Cofactor][Var] -= Shared - std::min(Shared, Scaling[Var]);
  }
  return Bounds;
}

std::optional<ModularImage> brownImage(const Field &F,
                                       const GcdProblem &Problem,
                                       std::optional<Part> Wanted,
                                       Random &Rng) {
  unsigned Main = Problem.mainVariable();
  auto First =
      UnivariateImage::at(F, Problem, F.randomUnits(Problem.numVars(), Rng));
  if (!First)
    return std::nullopt;
  Exponents GcdDegrees(Problem.numVars());
  GcdDegrees[Main] = First->gcdDegree();
  for (unsigned Var : Problem.Others) {
    std::optional<size_t> Degree = probeDegree(F, Problem, Var, Rng);
    if (!Degree)
      return std::nullopt;
    GcdDegrees[Var] = *Degree;
  }
  std::array<Exponents, 3> Bounds = boundsOfParts(Problem, GcdDegrees);
  Part Which = Wanted.value_or(std::ranges::min(
      AllParts, {}, [&](Part P) { return boxVolume(Bounds[size_t(P)]); }));
  const Exponents &Shape = Bounds[size_t(Which)];
  checkPolynomialWords(boxVolume(Shape));

  std::optional<Residues> Dense =
      Problem.Others.empty()
          ? First->part(F, Which)
          : DenseInterpolation(F, Problem, Which, GcdDegrees[Main], Shape)
                .run(Problem.Others.size(),
                     {Problem.A.coefficients(F), Problem.B.coefficients(F),
                      Problem.Gamma.coefficients(F)},
                     Rng, jobsFor(200 * boxVolume(Shape), Problem.Jobs));
  if (!Dense)
    return std::nullopt;

  Polynomial Value(Problem.packing());
  SmallVector<unsigned, 8> Axes = {Main};
  Axes.append(Problem.Others);
  for (size_t Index = Dense->size(); Index-- > 0;) {
    if (!(*Dense)[Index])
      continue;
    uint64_t *Monomial = Value.append(int64_t((*Dense)[Index])), Rest = Index;
    for (unsigned Var : Axes) {
      Value.packing().field(Var).add(Monomial, Rest % (Shape[Var] + 1));
      Rest /= Shape[Var] + 1;
    }
  }
  Value.canonicalize();
  return ModularImage{Which, GcdDegrees[Main], std::move(Value)};
}

} // namespace rulec
