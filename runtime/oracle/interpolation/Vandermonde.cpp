#include "runtime/oracle/interpolation/Vandermonde.h"

#include "runtime/support/Budget.h"

namespace rulec {

std::optional<Vandermonde> Vandermonde::create(const Field &F,
                                               ArrayRef<uint64_t> Nodes) {
  Vandermonde System(F);
  System.Nodes.assign(Nodes.begin(), Nodes.end());
  for (uint64_t Node : Nodes)
    univariate::multiplyByLinear(F, System.Vanishing, Node);
  System.Scales =
      F.evaluate(univariate::derivative(F, System.Vanishing), Nodes);
  checkDeadline();
  if (!F.invertAll(System.Scales))
    return std::nullopt;
  return System;
}

std::optional<Residues> Vandermonde::solve(ArrayRef<uint64_t> Values) const {
  if (Values.size() > Nodes.size() && F->dot(Vanishing, Values.data()))
    return std::nullopt;
  // The numerator of sum_i w_i / (x - Node_i), whose series has the values.
  Residues Numerator(Nodes.size());
  for (size_t K = 0; K < Nodes.size(); ++K)
    Numerator[K] =
        F->dot(ArrayRef<uint64_t>(Vanishing).drop_front(K + 1), Values.data());
  Residues Weights = F->evaluate(Numerator, Nodes);
  F->multiply(Weights.data(), Scales);
  return Weights;
}

void addSample(Samples &To, ArrayRef<uint64_t> Image) {
  To.resize(Image.size());
  for (size_t Power = 0; Power < Image.size(); ++Power)
    To[Power].push_back(Image[Power]);
}

std::optional<SupportInterpolation>
SupportInterpolation::create(const Field &F, const Slices &Skeleton,
                             const GeometricPoints &Points) {
  SupportInterpolation Result(F, Skeleton);
  Residues Nodes = Skeleton.monomials(F, Points.Ratio);
  for (const Slices::Slice &S : Skeleton.slices()) {
    std::optional<Vandermonde> System =
        Vandermonde::create(F, {&Nodes[S.Begin], S.size()});
    if (!System)
      return std::nullopt;
    Result.Systems.push_back(std::move(*System));
  }
  Result.Unshift = Skeleton.monomials(F, Points.Start);
  if (!F.invertAll(Result.Unshift))
    return std::nullopt;
  return Result;
}

std::optional<Residues>
SupportInterpolation::solve(const Samples &Values) const {
  if (Values.size() != Skeleton->degree() + 1)
    return std::nullopt;
  Residues Coefficients;
  size_t Next = 0;
  for (size_t Power = 0; Power < Values.size(); ++Power) {
    if (Skeleton->slices()[Next].Power != Power) {
      if (Values[Power].front())
        return std::nullopt;
      continue;
    }
    std::optional<Residues> Weights = Systems[Next++].solve(Values[Power]);
    if (!Weights)
      return std::nullopt;
    Coefficients.append(*Weights);
  }
  F->multiply(Coefficients.data(), Unshift);
  return Coefficients;
}

Polynomial extendSkeleton(const Slices &Skeleton, unsigned Var,
                          ArrayRef<uint64_t> Rows) {
  const Packing &Layout = Skeleton.polynomial().packing();
  Polynomial Result(Layout);
  for (size_t I = 0; I < Rows.size(); ++I) {
    if (!Rows[I])
      continue;
    Exponents Powers = Layout.unpack(Skeleton.monomial(I % Skeleton.size()));
    Powers[Var] = I / Skeleton.size();
    Result.appendUnpacked(int64_t(Rows[I]), Powers);
  }
  Result.canonicalize();
  return Result;
}

} // namespace rulec
