#include "runtime/oracle/poly/Dense.h"

#include "runtime/oracle/modular/Fourier.h"
#include "runtime/support/Budget.h"

#include <bit>

namespace rulec::dense {

Poly from(const Polynomial &A, unsigned Var) {
  checkPolynomialWords(double(A.degree(Var)));
  Poly Result(A.isZero() ? 0 : A.degree(Var) + 1);
  Packing::Field Place = A.packing().field(Var);
  for (size_t I = 0; I < A.size(); ++I)
    Result[Place.get(A.monomial(I))] = A.coefficient(I);
  return Result;
}

Polynomial toPolynomial(ArrayRef<Integer> A, unsigned NumVars, unsigned Var) {
  Polynomial Result(Packing(NumVars, A.size()));
  Packing::Field Place = Result.packing().field(Var);
  for (size_t I = A.size(); I-- > 0;)
    if (!A[I].isZero())
      Place.add(Result.append(A[I]), I);
  return Result;
}

Poly derivative(ArrayRef<Integer> A) {
  Poly Result;
  for (size_t I = 1; I < A.size(); ++I)
    Result.push_back(A[I] * int64_t(I));
  return Result;
}

Integer evaluate(ArrayRef<Integer> A, const Integer &Numerator,
                 const Integer &Denominator) {
  checkNumberBits(double(A.size()) *
                  double(std::max(Numerator.bits(), Denominator.bits())));
  Integer Value, Scale = 1;
  for (const Integer &Coefficient : llvm::reverse(A)) {
    checkDeadline();
    Value *= Numerator;
    Value.addProduct(Coefficient, Scale);
    Scale *= Denominator;
  }
  return Value;
}

Poly reduced(Poly A, const Integer &Modulus) {
  for (Integer &Coefficient : A)
    Coefficient = mod(Coefficient, Modulus);
  return A;
}

static std::vector<mp_limb_t> packed(ArrayRef<Integer> A, size_t Stride) {
  std::vector<mp_limb_t> Limbs(A.size() * Stride);
  for (size_t I = 0; I < A.size(); ++I)
    llvm::copy(Integer::View(A[I]).limbs(), &Limbs[I * Stride]);
  return Limbs;
}

Poly multiply(ArrayRef<Integer> A, ArrayRef<Integer> B, size_t Count) {
  constexpr size_t MaxTermwise = 4;
  A = A.take_front(Count);
  B = B.take_front(Count);
  Poly Product(Count);
  size_t Shorter = std::min(A.size(), B.size());
  checkDeadline();
  if (Shorter <= MaxTermwise) {
    for (size_t I = 0; I < A.size(); ++I)
      for (size_t J = 0; J < B.size() && I + J < Count; ++J)
        Product[I + J].addProduct(A[I], B[J]);
    return Product;
  }
  size_t Stride = llvm::divideCeil(
      largestBits(A) + largestBits(B) + std::bit_width(Shorter), 64);
  checkPolynomialWords(double(A.size() + B.size()) * double(Stride));
  std::vector<mp_limb_t> Limbs((A.size() + B.size()) * Stride);
  multiplyLimbs(Limbs.data(), packed(A, Stride), packed(B, Stride));
  for (size_t I = 0; I < std::min(Count, A.size() + B.size()); ++I)
    Product[I] = Integer::fromLimbs({&Limbs[I * Stride], Stride}, false);
  return Product;
}

Poly subtract(Poly A, ArrayRef<Integer> B) {
  for (auto [Own, Other] : llvm::zip(A, B))
    Own -= Other;
  return A;
}

} // namespace rulec::dense
