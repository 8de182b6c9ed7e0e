// What the interpolating GCD algorithms share: the problem, and its univariate
// images.
//
// Let A = G * A' and B = G * B', with G primitive in a main variable. A
// univariate GCD is known only up to a constant, so images cannot be
// interpolated until their leading coefficients are fixed. Gamma, the GCD of
// the operands' leading coefficients, is a multiple of G's; scaled to it, the
// images are those of one polynomial. Dividing an operand by the monic image
// gives images of a multiple of its cofactor, which may be the smaller.

#pragma once

#include "runtime/oracle/interpolation/Vandermonde.h"

#include <array>

namespace rulec {

/// The polynomials that can be interpolated.
enum class Part {
  /// Gamma / lc(G) * G
  Gcd,
  /// lc(G) * A'
  CofactorA,
  /// lc(G) * B'
  CofactorB,
};
inline constexpr std::array AllParts = {Part::Gcd, Part::CofactorA,
                                        Part::CofactorB};

struct GcdProblem {
  Slices A, B, Gamma;
  /// The variables that occur, but for the main one.
  SmallVector<unsigned, 8> Others;
  /// No part has a higher degree in any variable.
  Exponents Degrees;
  unsigned Jobs;

  unsigned mainVariable() const { return A.mainVariable(); }
  unsigned numVars() const { return Degrees.size(); }
  const Packing &packing() const {
    return wider(A.polynomial().packing(), B.polynomial().packing());
  }
};

/// One part over a finite field. It is right unless the field or a point was
/// unlucky, which the caller finds out by dividing.
struct ModularImage {
  Part Which;
  /// The degree of the univariate GCDs, which G's does not exceed.
  size_t GcdDegree;
  Polynomial Value;
};

/// The operands and their monic GCD at one point.
struct UnivariateImage {
  /// Fails if a leading coefficient vanishes at the point.
  static std::optional<UnivariateImage> create(const Field &F,
                                               univariate::Poly A,
                                               univariate::Poly B,
                                               uint64_t Gamma);
  static std::optional<UnivariateImage>
  at(const Field &F, const GcdProblem &Problem, ArrayRef<uint64_t> Point);

  size_t gcdDegree() const { return Gcd.size() - 1; }
  univariate::Poly part(const Field &F, Part Which) const;

  univariate::Poly A, B, Gcd;
  uint64_t Gamma;
};

/// Samples of some parts at a geometric sequence of points.
class ImageStream {
public:
  ImageStream(const Field &F, const GcdProblem &Problem,
              const GeometricPoints &Points, ArrayRef<Part> Wanted);

  /// Samples up to Count points in all. Fails if a leading coefficient vanishes
  /// or the GCDs differ in degree, so that some point is unlucky.
  [[nodiscard]] bool extendTo(size_t Count);

  size_t size() const { return Size; }
  size_t gcdDegree() const { return GcdDegree; }
  const Samples &samples(Part Which) const { return ByPart[size_t(Which)]; }

private:
  const Field &F;
  const GcdProblem &Problem;
  SmallVector<Part, 3> Wanted;
  /// For A, B and Gamma.
  std::array<std::optional<GeometricEvaluator>, 3> Evaluators;
  std::array<Samples, 3> ByPart;
  size_t Size = 0;
  size_t GcdDegree = 0;
};

/// The coefficients of the part that Known is an image of, on Known's monomials
/// and with Points' fixed coordinates put in. Skeleton slices Known's value.
std::optional<Residues> interpolateLike(const Field &F,
                                        const GcdProblem &Problem,
                                        const ModularImage &Known,
                                        const Slices &Skeleton,
                                        const GeometricPoints &Points);

} // namespace rulec
