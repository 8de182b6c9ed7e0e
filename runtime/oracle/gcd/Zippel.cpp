#include "runtime/oracle/gcd/Zippel.h"

#include "runtime/oracle/interpolation/Newton.h"

namespace rulec {

/// Known has the variables from Others[Stage] on at Anchor; this frees the
/// first.
static std::optional<Polynomial>
freeVariable(const Field &F, const GcdProblem &Problem,
             const ModularImage &Known, size_t Stage, ArrayRef<uint64_t> Anchor,
             Random &Rng) {
  unsigned Var = Problem.Others[Stage];
  Slices Skeleton(Known.Value, Problem.mainVariable());
  NewtonInterpolation Result(F);
  Result.add(Anchor[Var], Skeleton.elements());

  for (unsigned Failures = 0; Result.points() <= Problem.Degrees[Var];) {
    auto Points = GeometricPoints::random(F, Problem.numVars(), Rng);
    for (unsigned Later : llvm::drop_begin(Problem.Others, Stage + 1))
      Points.fix(Later, Anchor[Later]);
    uint64_t Point = Points.Start[Var];
    Points.fix(Var, Point);
    std::optional<Residues> Values;
    if (!Result.hasPoint(Point))
      Values = interpolateLike(F, Problem, Known, Skeleton, Points);
    if (!Values && ++Failures > 4 + 4 * Result.points())
      return std::nullopt;
    if (Values && !Result.add(Point, std::move(*Values)))
      break;
  }
  return extendSkeleton(Skeleton, Var, Result.take());
}

std::optional<ModularImage>
zippelImage(const Field &F, const GcdProblem &Problem, Random &Rng) {
  Residues Anchor = F.randomUnits(Problem.numVars(), Rng);
  std::optional<UnivariateImage> First =
      UnivariateImage::at(F, Problem, Anchor);
  if (!First)
    return std::nullopt;
  // The part of the lowest degree is the best guess at the smallest.
  Part Which = std::ranges::min(
      AllParts, {}, [&](Part P) { return First->part(F, P).size(); });
  ModularImage Known{Which, First->gcdDegree(),
                     fromUnivariate(First->part(F, Which), Problem.packing(),
                                    Problem.mainVariable())};
  for (size_t Stage = 0; Stage < Problem.Others.size(); ++Stage) {
    std::optional<Polynomial> Next =
        freeVariable(F, Problem, Known, Stage, Anchor, Rng);
    if (!Next)
      return std::nullopt;
    Known.Value = std::move(*Next);
  }
  return Known;
}

} // namespace rulec
