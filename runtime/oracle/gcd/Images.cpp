#include "runtime/oracle/gcd/Images.h"

#include "runtime/support/Budget.h"
#include "runtime/support/Parallel.h"

namespace rulec {

using univariate::Poly;

std::optional<UnivariateImage> UnivariateImage::create(const Field &F, Poly A,
                                                       Poly B, uint64_t Gamma) {
  if (!A.back() || !B.back())
    return std::nullopt;
  Poly Gcd = univariate::gcd(F, A, B);
  return UnivariateImage{std::move(A), std::move(B), std::move(Gcd), Gamma};
}

std::optional<UnivariateImage> UnivariateImage::at(const Field &F,
                                                   const GcdProblem &Problem,
                                                   ArrayRef<uint64_t> Point) {
  return create(F, Problem.A.evaluate(F, Point), Problem.B.evaluate(F, Point),
                Problem.Gamma.evaluate(F, Point)[0]);
}

Poly UnivariateImage::part(const Field &F, Part Which) const {
  if (Which != Part::Gcd)
    return univariate::quotient(F, Which == Part::CofactorA ? A : B, Gcd);
  Poly Scaled = Gcd;
  F.scale(Scaled, Gamma);
  return Scaled;
}

ImageStream::ImageStream(const Field &F, const GcdProblem &Problem,
                         const GeometricPoints &Points, ArrayRef<Part> Wanted)
    : F(F), Problem(Problem), Wanted(Wanted.begin(), Wanted.end()) {
  std::array Operands = {&Problem.A, &Problem.B, &Problem.Gamma};
  double Work = 4.0 * double(Problem.A.size() * Problem.Others.size());
  forEachInParallel(
      jobsFor(Work, Problem.Jobs), Operands.size(),
      [&](size_t I) { Evaluators[I].emplace(F, *Operands[I], Points); });
}

bool ImageStream::extendTo(size_t Count) {
  checkPolynomialWords(double(Count) *
                       double(Problem.A.degree() + Problem.B.degree()));
  size_t New = Count - Size;
  std::array<std::vector<Poly>, 3> Values;
  forEachInParallel(jobsFor(double(Problem.A.size() * New) / 2, Problem.Jobs),
                    Values.size(),
                    [&](size_t I) { Values[I] = Evaluators[I]->next(New); });

  // An empty row marks a point at which a leading coefficient vanishes.
  std::vector<SmallVector<Poly, 3>> Rows(New);
  std::vector<size_t> Degrees(New);
  double Work =
      double(New) * (2000 + double(Problem.A.degree() * Problem.B.degree()));
  forEachInParallel(jobsFor(Work, Problem.Jobs), New, [&](size_t J) {
    if (auto Image =
            UnivariateImage::create(F, std::move(Values[0][J]),
                                    std::move(Values[1][J]), Values[2][J][0])) {
      Degrees[J] = Image->gcdDegree();
      for (Part Which : Wanted)
        Rows[J].push_back(Image->part(F, Which));
    }
  });
  for (size_t J = 0; J < New; ++J, ++Size) {
    if (Rows[J].empty() || (Size > 0 && Degrees[J] != GcdDegree))
      return false;
    GcdDegree = Degrees[J];
    for (auto [Which, Image] : llvm::zip(Wanted, Rows[J]))
      addSample(ByPart[size_t(Which)], Image);
  }
  return true;
}

std::optional<Residues> interpolateLike(const Field &F,
                                        const GcdProblem &Problem,
                                        const ModularImage &Known,
                                        const Slices &Skeleton,
                                        const GeometricPoints &Points) {
  auto System = SupportInterpolation::create(F, Skeleton, Points);
  if (!System)
    return std::nullopt;
  ImageStream Stream(F, Problem, Points, Known.Which);
  if (!Stream.extendTo(System->pointsNeeded()) ||
      Stream.gcdDegree() != Known.GcdDegree)
    return std::nullopt;
  return System->solve(Stream.samples(Known.Which));
}

} // namespace rulec
