#include "runtime/oracle/poly/Kronecker.h"

#include "runtime/oracle/integer/Headroom.h"
#include "runtime/oracle/modular/Fourier.h"
#include "runtime/support/Budget.h"

#include <bit>
#include <cmath>

namespace rulec {

PackedInteger operator*(const PackedInteger &A, const PackedInteger &B) {

  PackedInteger Product{{}, A.Negative != B.Negative};
  Product.Limbs.resize_for_overwrite(A.size() + B.size());
  multiplyLimbs(Product.Limbs.data(), A.Limbs, B.Limbs);
  Product.trim();
  return Product;
}

std::optional<PackedInteger> tryDivide(const PackedInteger &A,
                                       const PackedInteger &B) {
  if (A.size() < B.size())
    return std::nullopt;
  PackedInteger Quotient{{}, A.Negative != B.Negative}, Rest;
  Quotient.Limbs.resize_for_overwrite(A.size() - B.size() + 1);
  Rest.Limbs.resize_for_overwrite(B.size());
  ensureHeadroom(A.size());
  ensureTime(Effort::Quotient, A.size(),
             std::min<size_t>(B.size(), Quotient.Limbs.size()));
  mpn_tdiv_qr(Quotient.Limbs.data(), Rest.Limbs.data(), 0, A.Limbs.data(),
              A.size(), B.Limbs.data(), B.size());
  if (!mpn_zero_p(Rest.Limbs.data(), Rest.size()))
    return std::nullopt;
  Quotient.trim();
  return Quotient;
}

static void writeLimb(mp_limb_t *Limbs, uint64_t Position, mp_limb_t Value) {
  UInt128 Shifted = UInt128(Value) << Position % 64;
  Limbs[Position / 64] |= uint64_t(Shifted);
  Limbs[Position / 64 + 1] |= uint64_t(Shifted >> 64);
}

static mp_limb_t readLimb(ArrayRef<mp_limb_t> Limbs, uint64_t Position) {
  auto At = [&](size_t I) { return I < Limbs.size() ? Limbs[I] : 0; };
  return uint64_t((UInt128(At(Position / 64 + 1)) << 64 | At(Position / 64)) >>
                  Position % 64);
}

PackedInteger Kronecker::pack(const Polynomial &P, uint64_t Offset) const {
  // The terms with the leading sign make one number; the others are taken off.
  PackedInteger Value{{}, P.leading().isNegative()}, Opposed;
  size_t Size =
      (Shape.indexOf(P.monomial(0)) - Offset + 1) * DigitBits / 64 + 2;
  Value.Limbs.resize(Size);
  Opposed.Limbs.resize(Size);
  for (size_t I = 0; I < P.size(); ++I) {
    const Integer &C = P.coefficient(I);
    mp_limb_t *To =
        (C.isNegative() == Value.Negative ? Value : Opposed).Limbs.data();
    uint64_t Position = (Shape.indexOf(P.monomial(I)) - Offset) * DigitBits;
    if (C.isSmall()) {
      writeLimb(To, Position, std::abs(C.small()));
      continue;
    }
    Integer::View Big(C);
    for (size_t K = 0; K < Big.limbs().size(); ++K)
      writeLimb(To, Position + 64 * K, Big.limbs()[K]);
  }
  mpn_sub_n(Value.Limbs.data(), Value.Limbs.data(), Opposed.Limbs.data(),
            Value.size());
  Value.trim();
  return Value;
}

/// The digit of Bits bits at Position, as a signed number. A negative digit has
/// borrowed from the next one, which gets that back from the bit below it.
static Integer signedDigit(ArrayRef<mp_limb_t> Limbs, uint64_t Position,
                           uint64_t Bits) {
  int64_t Borrowed = Position ? int64_t(readLimb(Limbs, Position - 1) & 1) : 0;
  unsigned Spare = -Bits % 64;
  auto Extend = [&](mp_limb_t Top) { return int64_t(Top << Spare) >> Spare; };
  if (Bits < 64)
    return Extend(readLimb(Limbs, Position)) + Borrowed;
  SmallVector<mp_limb_t, 8> Digit(llvm::divideCeil(Bits, 64));
  for (size_t K = 0; K < Digit.size(); ++K)
    Digit[K] = readLimb(Limbs, Position + 64 * K);
  bool Negative = Extend(Digit.back()) < 0;
  Digit.back() = Extend(Digit.back());
  if (Negative)
    mpn_neg(Digit.data(), Digit.data(), mp_size_t(Digit.size()));
  return Integer::fromLimbs(Digit, Negative) + Borrowed;
}

std::optional<Polynomial> Kronecker::unpack(const PackedInteger &Value,
                                            uint64_t Offset) const {
  Polynomial Result(Shape.packing());
  uint64_t Bits = 64 * Value.size() - std::countl_zero(Value.Limbs.back());
  for (uint64_t Index = Bits / DigitBits + 1; Index-- > 0;) {
    Integer Digit = signedDigit(Value.Limbs, Index * DigitBits, DigitBits);
    if (Digit.isZero())
      continue;
    if (Index + Offset >= Shape.volume())
      return std::nullopt;
    if (Value.Negative)
      Digit.negate();
    Shape.addMonomial(Index + Offset, Result.append(std::move(Digit)));
  }
  return Result;
}

bool Kronecker::holdsProduct(const Polynomial &A, const Polynomial &B,
                             ArrayRef<uint64_t> Degrees) const {
  for (auto [InA, InB, Bound] : llvm::zip(A.degrees(), B.degrees(), Degrees))
    if (InA + InB > Bound)
      return false;
  return productBits(A, B) < DigitBits;
}

uint64_t productBits(const Polynomial &A, const Polynomial &B) {
  return A.coefficientBits() + B.coefficientBits() +
         llvm::Log2_64_Ceil(std::min(A.size(), B.size()));
}

bool kroneckerPays(ArrayRef<uint64_t> Degrees, uint64_t Bits, double Products) {
  // Both sides are rough costs in nanoseconds.
  double Volume = boxVolume(Degrees), Limbs = double(Bits) / 64;
  double Packed = Volume * Limbs;
  if (Packed > double(currentBudget().PolynomialWords))
    return false;
  double PerProduct = Bits < 125 ? 2.5 : 15 + Limbs * Limbs / 6;
  return Volume * 20 + Packed * std::min(3 * std::sqrt(Packed), 300.0) <
         Products * PerProduct;
}

} // namespace rulec
