// Kronecker substitution: a dense polynomial as one integer, so that GMP's
// multiplication, division and GCD do the polynomial's work.

#pragma once

#include "runtime/oracle/poly/Box.h"
#include "runtime/oracle/poly/Polynomial.h"

namespace rulec {

/// An integer whose limbs stay off the heap while they are few.
struct PackedInteger {
  /// The magnitude, least significant first, without leading zeros.
  SmallVector<mp_limb_t, 24> Limbs;
  bool Negative = false;

  mp_size_t size() const { return mp_size_t(Limbs.size()); }
  void trim() {
    while (!Limbs.empty() && !Limbs.back())
      Limbs.pop_back();
  }
};

/// Neither operand is zero.
PackedInteger operator*(const PackedInteger &A, const PackedInteger &B);
std::optional<PackedInteger> tryDivide(const PackedInteger &A,
                                       const PackedInteger &B);

/// Sends the monomial numbered i in a box to 2^(i * DigitBits). This is one to
/// one on polynomials in the box with coefficients below 2^(DigitBits - 1).
class Kronecker {
public:
  Kronecker(Box Shape, uint64_t DigitBits)
      : Shape(std::move(Shape)), DigitBits(DigitBits) {}

  const Box &box() const { return Shape; }

  /// P is not zero and has the box's packing. Its monomials are numbered from
  /// Offset, which none is below.
  PackedInteger pack(const Polynomial &P, uint64_t Offset = 0) const;
  /// The polynomial whose coefficients are Value's signed digits, unless there
  /// are more digits than the box has monomials from Offset on.
  std::optional<Polynomial> unpack(const PackedInteger &Value,
                                   uint64_t Offset = 0) const;

  /// Whether A * B certainly lies where packing is one to one. If it does, an
  /// identity between the integers is one between the polynomials.
  bool holdsProduct(const Polynomial &A, const Polynomial &B,
                    ArrayRef<uint64_t> Degrees) const;

private:
  Box Shape;
  uint64_t DigitBits;
};

/// An upper bound on the bits of a coefficient of A * B.
uint64_t productBits(const Polynomial &A, const Polynomial &B);

/// Whether one operation on packed integers beats this many term products.
bool kroneckerPays(ArrayRef<uint64_t> Degrees, uint64_t Bits, double Products);

} // namespace rulec
