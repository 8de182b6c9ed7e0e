#include "runtime/oracle/interpolation/ChineseRemainder.h"

#include <cmath>

namespace rulec {

void ChineseRemainder::add(const Polynomial &Image, const Field &F) {
  if (Modulus.isOne())
    Value = Polynomial(Image.packing());
  Packing Layout = wider(Value.packing(), Image.packing());
  Value.repack(Layout);
  Repacked New(Image, Layout);
  auto Prime = int64_t(F.characteristic());
  uint64_t Inverse = F.inverse(F.from(Modulus));

  // Garner's step with a signed digit keeps the coefficients symmetric.
  Polynomial Combined(Layout);
  Combined.reserve(Image.size());
  for (size_t I = 0, J = 0; I < Value.size() || J < Image.size();) {
    int Order = I == Value.size() ? -1
                : J == Image.size()
                    ? 1
                    : Layout.compare(Value.monomial(I), New->monomial(J));
    const uint64_t *Monomial =
        Order >= 0 ? Value.monomial(I) : New->monomial(J);
    Integer C = Order >= 0 ? std::move(Value.coefficients()[I++]) : 0;
    uint64_t Wanted = Order <= 0 ? Image.coefficient(J++).small() : 0;
    auto Digit = int64_t(F.mul(F.sub(Wanted, F.from(C)), Inverse));
    C.addProduct(Modulus, Digit > Prime / 2 ? Digit - Prime : Digit);
    Combined.append(std::move(C), Monomial);
  }
  Value = std::move(Combined);
  Modulus *= Prime;
}

bool ChineseRemainder::looksComplete() const {
  uint64_t Margin = Value.size() >= 8 ? 4 : 10;
  return Value.coefficientBits() + Margin < Modulus.bits();
}

double factorBitsBound(const Polynomial &A) {
  double Bits = double(A.coefficientBits()) + std::log2(double(A.size())) / 2;
  for (uint64_t Degree : A.degrees())
    Bits += double(Degree);
  return Bits;
}

} // namespace rulec
