// Finding the coefficients of a sparse polynomial whose monomials are known,
// from its values at geometric points.

#pragma once

#include "runtime/oracle/interpolation/Slices.h"

namespace rulec {

/// The transposed Vandermonde system sum_i w_i * Node_i^j = Value_j, solved in
/// quadratic time through the polynomial that vanishes at the nodes.
class Vandermonde {
public:
  /// Fails if two nodes are equal.
  static std::optional<Vandermonde> create(const Field &F,
                                           ArrayRef<uint64_t> Nodes);

  /// Takes a value for each node at least, and fails if the next one, where it
  /// is given, does not fit the solution.
  std::optional<Residues> solve(ArrayRef<uint64_t> Values) const;

private:
  explicit Vandermonde(const Field &F) : F(&F) {}

  const Field *F;
  Residues Nodes;
  univariate::Poly Vanishing = {1};
  /// The inverse of Vanishing's derivative at each node.
  Residues Scales;
};

/// For each power of the main variable, its coefficient at each point in turn.
using Samples = std::vector<Residues>;

/// Appends the coefficients of one more univariate image.
void addSample(Samples &To, ArrayRef<uint64_t> Image);

/// Interpolates polynomials whose monomials are among those of a skeleton.
class SupportInterpolation {
public:
  /// Fails if Points does not tell the monomials of a slice apart.
  static std::optional<SupportInterpolation>
  create(const Field &F, const Slices &Skeleton, const GeometricPoints &Points);

  /// One more than it takes, so that a missing monomial is noticed.
  size_t pointsNeeded() const { return Skeleton->longestSlice() + 1; }

  /// The coefficients in the skeleton's order, unless the samples do not fit.
  std::optional<Residues> solve(const Samples &Values) const;

private:
  SupportInterpolation(const Field &F, const Slices &Skeleton)
      : F(&F), Skeleton(&Skeleton) {}

  const Field *F;
  const Slices *Skeleton;
  std::vector<Vandermonde> Systems;
  /// The inverse of each monomial at the first point.
  Residues Unshift;
};

/// The polynomial whose coefficient of Var^k has row k of Rows as coefficients
/// on the skeleton, which does not have Var.
Polynomial extendSkeleton(const Slices &Skeleton, unsigned Var,
                          ArrayRef<uint64_t> Rows);

} // namespace rulec
