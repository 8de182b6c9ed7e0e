#include "runtime/oracle/modular/QuotientRing.h"

#include "runtime/support/Budget.h"

#include <cmath>

namespace rulec::univariate {

QuotientRing::QuotientRing(const Field &F, ArrayRef<uint64_t> Modulus)
    : F(F), Modulus(Modulus.begin(), Modulus.end()) {
  if (!Convolution::pays(F, degree()))
    return;
  Poly Inverse =
      inverseSeries(F, Poly(Modulus.rbegin(), Modulus.rend()), degree() - 1);
  std::ranges::reverse(Inverse);
  Reciprocal = Long.emplace(F, 2 * degree()).of(Inverse);
  Wrapped = Short.emplace(F, degree()).of(Modulus);
}

/// Barrett's method. The remainder is short, so it can be found modulo x^n - 1.
Poly QuotientRing::multiply(ArrayRef<uint64_t> A, ArrayRef<uint64_t> B) const {
  size_t N = degree(), Length = A.size() + B.size() - 1;
  if (!Long || std::min(A.size(), B.size()) < 16 || Length <= N)
    return remainder(F, univariate::multiply(F, A, B), Modulus);
  checkDeadline();
  Convolution::Spectrum Left = Long->of(A);
  Poly Product = Long->recover(
      Long->product(Left, A.data() == B.data() && A.size() == B.size()
                              ? Left
                              : Long->of(B)),
      Length);
  Poly Scaled = Long->recover(
      Long->product(Long->of(arrayRef(Product).drop_front(N)), Reciprocal),
      Length - 2);
  Poly Multiple = Short->recover(
      Short->product(Short->of(arrayRef(Scaled).drop_front(N - 2)), Wrapped),
      N);
  if (Length > Short->size())
    F.addMultiple(Product.data(), arrayRef(Product).drop_front(Short->size()),
                  1);
  Product.truncate(N);
  addMultiple(F, Product, Multiple, F.neg(1));
  return Product;
}

Poly QuotientRing::power(ArrayRef<uint64_t> Base,
                         const Integer &Exponent) const {
  Integer::View Bits(Exponent);
  Poly Result = {1};
  for (uint64_t Bit = Exponent.bits(); Bit-- > 0;) {
    Result = multiply(Result, Result);
    if (mpz_tstbit(Bits, Bit))
      Result = multiply(Result, Base);
  }
  return Result;
}

Composition::Composition(const QuotientRing &Ring, const Poly &Inner,
                         size_t Uses)
    : Ring(Ring), Powers{{1}} {
  auto N = double(Ring.degree());
  double Count = std::min({N, std::sqrt(N * double(Uses)),
                           double(currentBudget().PolynomialWords) / 4 / N});
  do
    Powers.push_back(Ring.multiply(Powers.back(), Inner));
  while (double(Powers.size()) <= Count);
}

Poly Composition::operator()(ArrayRef<uint64_t> Outer) const {
  size_t Step = Powers.size() - 1;
  Poly Result;
  for (size_t Block = llvm::divideCeil(Outer.size(), Step); Block-- > 0;
       checkDeadline()) {
    Result = Ring.multiply(Result, Powers.back());
    Result.resize(Ring.degree());
    for (auto [Coefficient, Power] :
         llvm::zip(Outer.drop_front(Block * Step).take_front(Step), Powers))
      Ring.field().addMultiple(Result.data(), Power, Coefficient);
    trim(Result);
  }
  return Result;
}

} // namespace rulec::univariate
