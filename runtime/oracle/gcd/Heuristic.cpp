// Kronecker substitution makes both operands univariate, and evaluation at a
// power of two r makes them integers. If r exceeds twice their coefficients by
// 2, and the primitive part of the digits of the integers' GCD divides both,
// then it is their GCD.

#include "runtime/oracle/gcd/Heuristic.h"

#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/oracle/poly/Kronecker.h"

namespace rulec {

/// Removes the factors of two, and returns how many there were.
static uint64_t makeOdd(PackedInteger &Value) {
  uint64_t Twos = mpn_scan1(Value.Limbs.data(), 0);
  Value.Limbs.erase(Value.Limbs.begin(), Value.Limbs.begin() + Twos / 64);
  if (Twos % 64)
    mpn_rshift(Value.Limbs.data(), Value.Limbs.data(), Value.size(), Twos % 64);
  Value.trim();
  return Twos;
}

static PackedInteger gcd(PackedInteger A, PackedInteger B) {
  uint64_t Twos = std::min(makeOdd(A), makeOdd(B));
  if (A.size() < B.size() ||
      (A.size() == B.size() && A.Limbs.back() < B.Limbs.back()))
    std::swap(A, B);
  ensureTime(Effort::Gcd, A.size(), B.size());
  PackedInteger Odd, Power;
  Odd.Limbs.resize_for_overwrite(B.size());
  Odd.Limbs.truncate(mpn_gcd(Odd.Limbs.data(), A.Limbs.data(), A.size(),
                             B.Limbs.data(), B.size()));
  Power.Limbs.resize(Twos / 64 + 1);
  Power.Limbs.back() = uint64_t(1) << Twos % 64;
  return Twos ? Odd * Power : Odd;
}

namespace {
/// An operand whose image has been divided by the power of the one variable
/// that its last term becomes.
struct Image {
  Image(const Kronecker &Map, const Polynomial &P)
      : Offset(Map.box().indexOf(P.monomial(P.size() - 1))),
        Value(Map.pack(P, Offset)) {}

  uint64_t Offset;
  PackedInteger Value;
};
} // namespace

static std::optional<GcdResult> guess(const Polynomial &A, const Polynomial &B,
                                      ArrayRef<uint64_t> Degrees,
                                      uint64_t DigitBits) {
  Kronecker Map(Box(A.packing(), Degrees), DigitBits);
  Image Left(Map, A), Right(Map, B);
  std::optional<Polynomial> Digits = Map.unpack(gcd(Left.Value, Right.Value));
  if (!Digits)
    return std::nullopt;
  if (Digits->size() == 1 && Digits->isConstant())
    return GcdResult{Polynomial::constant(A.packing(), 1), A, B};
  PackedInteger Common = Map.pack(primitivePart(std::move(*Digits)));
  std::optional<PackedInteger> RestA = tryDivide(Left.Value, Common);
  std::optional<PackedInteger> RestB = tryDivide(Right.Value, Common);
  if (!RestA || !RestB)
    return std::nullopt;

  // The GCD's last term is some monomial that divides both operands' last
  // terms.
  const Packing &Layout = A.packing();
  for (uint64_t Offset = 0; Offset <= std::min(Left.Offset, Right.Offset);
       ++Offset) {
    PackedMonomial Last(Layout.words());
    Map.box().addMonomial(Offset, Last.data());
    if (!Layout.divides(Last.data(), A.monomial(A.size() - 1)) ||
        !Layout.divides(Last.data(), B.monomial(B.size() - 1)))
      continue;
    std::optional<Polynomial> Gcd = Map.unpack(Common, Offset);
    std::optional<Polynomial> CofactorA =
        Map.unpack(*RestA, Left.Offset - Offset);
    std::optional<Polynomial> CofactorB =
        Map.unpack(*RestB, Right.Offset - Offset);
    if (Gcd && CofactorA && CofactorB &&
        Map.holdsProduct(*Gcd, *CofactorA, Degrees) &&
        Map.holdsProduct(*Gcd, *CofactorB, Degrees))
      return GcdResult{std::move(*Gcd), std::move(*CofactorA),
                       std::move(*CofactorB)};
  }
  return std::nullopt;
}

std::optional<GcdResult> heuristicGcd(const Polynomial &A,
                                      const Polynomial &B) {
  constexpr double MaxPackedBits = 4096;
  if (A.size() + B.size() > 256 || A.packing() != B.packing())
    return std::nullopt;
  Exponents Degrees = A.degrees();
  for (auto [Degree, InB] : llvm::zip(Degrees, B.degrees()))
    Degree = std::max(Degree, InB);
  uint64_t Bits = std::max(A.coefficientBits(), B.coefficientBits());
  // The margin holds a chance factor of the integers; a second try has more.
  for (uint64_t Margin : {7, 20}) {
    if (boxVolume(Degrees) * double(Bits + Margin) > MaxPackedBits)
      break;
    if (std::optional<GcdResult> Result = guess(A, B, Degrees, Bits + Margin))
      return Result;
  }
  return std::nullopt;
}

} // namespace rulec
