// At geometric points the values of a polynomial obey a linear recurrence whose
// roots are its monomials at the ratio. With powers of a generator as the
// ratio, a root's logarithm spells its exponents in mixed radix.
//
// A logarithm holds only so many exponents, so the variables come in groups.
// Those of a later group get random ratios. Their exponents are read from a
// second sequence whose start is moved by such powers, since that multiplies
// each term's weight by the power that spells them.

#include "runtime/oracle/gcd/BenOrTiwari.h"

#include "runtime/oracle/interpolation/BerlekampMassey.h"
#include "runtime/oracle/modular/DiscreteLog.h"
#include "runtime/oracle/modular/Roots.h"
#include "runtime/oracle/poly/Box.h"
#include "runtime/support/Parallel.h"

namespace rulec {
namespace {

/// Variables whose exponents fit one logarithm.
struct Group {
  Box Shape;
  /// For each variable the generator to its place value, or 1 outside the
  /// group.
  Residues Spelling;
};

/// The terms of one slice, as they are being found.
struct SliceTerms {
  Residues Roots, Weights;
  std::optional<Vandermonde> System;
};

class SparseInterpolation {
public:
  SparseInterpolation(const Field &F, const GcdProblem &Problem, Random &Rng);
  std::optional<ModularImage> run();

private:
  std::optional<Part> sampleUntilSettled(ImageStream &Stream);
  bool findTerms(const Samples &Values, ArrayRef<BerlekampMassey> Recurrences);
  bool readExponents(const Group &G, Residues Spelled);
  bool readLaterGroup(const Group &G, Part Which, size_t GcdDegree);
  Residues inverseMonomialsAt(ArrayRef<uint64_t> Point) const;

  const Field &F;
  const GcdProblem &Problem;
  Random &Rng;
  const DiscreteLog &Log;
  std::vector<Group> Groups;
  GeometricPoints Points;
  std::array<std::vector<BerlekampMassey>, 3> Recurrences;

  std::vector<SliceTerms> Found;
  /// The terms of all slices in order, with the exponents read so far.
  Polynomial Terms;
  Residues Roots, InverseWeights;
};

} // namespace

bool suitsBenOrTiwari(const Field &F, const GcdProblem &Problem) {
  return DiscreteLog::isCheapIn(F) &&
         llvm::all_of(Problem.Others, [&](unsigned Var) {
           return Problem.Degrees[Var] < F.size() - 1;
         });
}

SparseInterpolation::SparseInterpolation(const Field &F,
                                         const GcdProblem &Problem, Random &Rng)
    : F(F), Problem(Problem), Rng(Rng), Log(DiscreteLog::of(F)),
      Points(GeometricPoints::random(F, Problem.numVars(), Rng)),
      Terms(Problem.packing()) {
  for (ArrayRef<unsigned> Rest = Problem.Others; !Rest.empty();) {
    Exponents Degrees(Problem.numVars());
    Residues Spelling(Problem.numVars(), 1);
    for (UInt128 Place = 1; !Rest.empty(); Rest = Rest.drop_back()) {
      unsigned Var = Rest.back();
      if (Place * (Problem.Degrees[Var] + 1) >= F.size())
        break;
      Degrees[Var] = Problem.Degrees[Var];
      Spelling[Var] = F.pow(Log.generator(), uint64_t(Place));
      Place *= Degrees[Var] + 1;
      if (Groups.empty())
        Points.Ratio[Var] = Spelling[Var];
    }
    Groups.push_back({Box(Problem.packing(), Degrees), std::move(Spelling)});
  }
}

std::optional<Part>
SparseInterpolation::sampleUntilSettled(ImageStream &Stream) {
  while (Stream.extendTo(Stream.size() + 4 + Stream.size() / 8)) {
    for (Part Which : AllParts) {
      const Samples &Values = Stream.samples(Which);
      std::vector<BerlekampMassey> &OfPart = Recurrences[size_t(Which)];
      OfPart.resize(Values.size());
      if (llvm::all_of(llvm::zip(OfPart, Values), [&](auto Slice) {
            std::get<0>(Slice).read(F, std::get<1>(Slice));
            return std::get<0>(Slice).isSettled();
          }))
        return Which;
    }
  }
  return std::nullopt;
}

bool SparseInterpolation::findTerms(const Samples &Values,
                                    ArrayRef<BerlekampMassey> Recurrences) {
  Found.resize(Values.size());
  auto Longest = double(Values[0].size()) / 2;
  uint64_t Seed = Rng.next();
  forEachInParallel(
      jobsFor(20 * Longest * Longest, Problem.Jobs), Values.size(),
      [&](size_t Power) {
        Random Own(Seed + Power);
        SliceTerms &Slice = Found[Power];
        auto Roots = distinctRoots(F, Recurrences[Power].characteristic(),
                                   Log.generator(), Own);
        if (Roots && (Slice.System = Vandermonde::create(F, *Roots))) {
          Slice.Weights = Slice.System->solve(Values[Power])
                              .value_or(Residues(Roots->size()));
          Slice.Roots = std::move(*Roots);
        }
      });
  Packing::Field Main = Terms.packing().field(Problem.mainVariable());
  for (size_t Power = 0; Power < Found.size(); ++Power) {
    if (!Found[Power].System)
      return false;
    Roots.append(Found[Power].Roots);
    InverseWeights.append(Found[Power].Weights);
    for (uint64_t Weight : Found[Power].Weights)
      Main.add(Terms.append(int64_t(Weight)), Power);
  }
  return !Terms.isZero() && F.invertAll(InverseWeights);
}

/// Spelled has, for each term, the generator to its number in the group's box.
bool SparseInterpolation::readExponents(const Group &G, Residues Spelled) {
  for (size_t I = 0; I < Spelled.size(); ++I) {
    uint64_t Index = Spelled[I] ? Log(Spelled[I]) : UINT64_MAX;
    if (Index >= G.Shape.volume())
      return false;
    G.Shape.addMonomial(Index, Terms.monomial(I));
  }
  return true;
}

bool SparseInterpolation::readLaterGroup(const Group &G, Part Which,
                                         size_t GcdDegree) {
  GeometricPoints Moved = Points;
  F.multiply(Moved.Start.data(), G.Spelling);
  size_t Longest = 0;
  for (const SliceTerms &Slice : Found)
    Longest = std::max(Longest, Slice.Roots.size());
  ImageStream Stream(F, Problem, Moved, Which);
  if (!Stream.extendTo(Longest) || Stream.gcdDegree() != GcdDegree)
    return false;
  Residues Spelled;
  for (auto [Slice, Values] : llvm::zip(Found, Stream.samples(Which))) {
    std::optional<Residues> Weights = Slice.System->solve(Values);
    if (!Weights)
      return false;
    Spelled.append(*Weights);
  }
  F.multiply(Spelled.data(), InverseWeights);
  return readExponents(G, std::move(Spelled));
}

/// The inverse of each term's monomial so far at Point, which has no zero.
Residues
SparseInterpolation::inverseMonomialsAt(ArrayRef<uint64_t> Point) const {
  Residues Inverse(Point.begin(), Point.end());
  (void)F.invertAll(Inverse);
  // The terms stand slice by slice already, so slicing keeps their order.
  return Slices(Terms, Problem.mainVariable()).monomials(F, Inverse);
}

std::optional<ModularImage> SparseInterpolation::run() {
  ImageStream Stream(F, Problem, Points, AllParts);
  std::optional<Part> Which = sampleUntilSettled(Stream);
  if (!Which || !findTerms(Stream.samples(*Which), Recurrences[size_t(*Which)]))
    return std::nullopt;
  for (const Group &G : llvm::drop_begin(Groups))
    if (!readLaterGroup(G, *Which, Stream.gcdDegree()))
      return std::nullopt;
  F.multiply(Roots.data(), inverseMonomialsAt(Points.Ratio));
  if (!readExponents(Groups[0], Roots))
    return std::nullopt;
  for (auto [Coefficient, Unshift] :
       llvm::zip(Terms.coefficients(), inverseMonomialsAt(Points.Start)))
    Coefficient = int64_t(F.mul(Coefficient.small(), Unshift));
  size_t Count = Terms.size();
  Terms.canonicalize();
  if (Terms.size() != Count)
    return std::nullopt;
  return ModularImage{*Which, Stream.gcdDegree(), std::move(Terms)};
}

std::optional<ModularImage>
benOrTiwariImage(const Field &F, const GcdProblem &Problem, Random &Rng) {
  return SparseInterpolation(F, Problem, Rng).run();
}

} // namespace rulec
