#include "runtime/oracle/poly/Deflation.h"

#include <numeric>

namespace rulec {

std::optional<Exponents>
commonStrides(ArrayRef<const Polynomial *> Polynomials) {
  Exponents Strides(Polynomials[0]->numVars());
  for (const Polynomial *P : Polynomials) {
    Exponents Degrees = P->degrees();
    for (unsigned Var = 0; Var < Strides.size(); ++Var) {
      Packing::Field Place = P->packing().field(Var);
      for (size_t I = 0; Degrees[Var] && I < P->size() && Strides[Var] != 1;
           ++I)
        Strides[Var] = std::gcd(Strides[Var], Place.get(P->monomial(I)));
    }
  }
  if (llvm::all_of(Strides, [](uint64_t Stride) { return Stride <= 1; }))
    return std::nullopt;
  for (uint64_t &Stride : Strides)
    Stride = std::max<uint64_t>(Stride, 1);
  return Strides;
}

/// Scaling exponents keeps the order of the terms.
template <typename Operation>
static Polynomial scaleExponents(const Polynomial &A,
                                 ArrayRef<uint64_t> Strides, Operation Scale) {
  Polynomial Result{Packing(A.numVars())};
  for (size_t I = 0; I < A.size(); ++I) {
    Exponents Powers = A.exponents(I);
    for (auto [Power, Stride] : llvm::zip(Powers, Strides))
      Power = Scale(Power, Stride);
    Result.appendUnpacked(A.coefficient(I), Powers);
  }
  return Result;
}

Polynomial deflate(const Polynomial &A, ArrayRef<uint64_t> Strides) {
  return scaleExponents(A, Strides, std::divides<>());
}

Polynomial inflate(const Polynomial &A, ArrayRef<uint64_t> Strides) {
  return scaleExponents(A, Strides, std::multiplies<>());
}

} // namespace rulec
