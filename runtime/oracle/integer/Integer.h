// Integers of any size: one word while they are small, GMP beyond.

#pragma once

#include "runtime/oracle/integer/Headroom.h"
#include "runtime/support/LLVM.h"

#include <compare>
#include <cstdint>
#include <gmp.h>
#include <optional>
#include <string>
#include <utility>

namespace rulec {

using Int128 = __int128_t;
using UInt128 = __uint128_t;

/// A value in [-MaxSmall, MaxSmall] is always held inline, so each value has
/// one representation.
class Integer {
public:
  static constexpr int64_t MaxSmall = (int64_t(1) << 62) - 1;
  static bool fitsSmall(Int128 Value) {
    return Value >= -MaxSmall && Value <= MaxSmall;
  }

  Integer() = default;
  Integer(int64_t Value) : Word(fitsSmall(Value) ? Value : box(Value)) {}
  Integer(const Integer &Other)
      : Word(Other.isSmall() ? Other.Word : clone(Other.big())) {}
  Integer(Integer &&Other) noexcept : Word(std::exchange(Other.Word, 0)) {}
  Integer &operator=(Integer Other) noexcept {
    std::swap(Word, Other.Word);
    return *this;
  }
  ~Integer() {
    if (!isSmall())
      release();
  }

  static Integer fromWide(Int128 Value) {
    Integer Result;
    Result.Word = fitsSmall(Value) ? int64_t(Value) : box(Value);
    return Result;
  }
  /// From a magnitude, least significant limb first.
  static Integer fromLimbs(ArrayRef<mp_limb_t> Limbs, bool Negative);
  /// From one or more decimal digits.
  static Integer fromDigits(StringRef Digits);

  bool isSmall() const { return (Word >> 62) != 1; }
  int64_t small() const { return Word; }
  bool isZero() const { return Word == 0; }
  bool isOne() const { return Word == 1; }
  bool isUnit() const { return Word == 1 || Word == -1; }
  bool isNegative() const { return isSmall() ? Word < 0 : mpz_sgn(big()) < 0; }
  /// Bits in the magnitude; zero has none.
  uint64_t bits() const {
    return isSmall() ? std::bit_width(uint64_t(std::abs(Word)))
                     : mpz_sizeinbase(big(), 2);
  }
  /// Requires bits() < 128.
  Int128 wide() const { return isSmall() ? Word : bigToWide(); }
  /// The remainder in [0, Modulus).
  uint64_t residue(uint64_t Modulus) const {
    if (!isSmall())
      return mpz_fdiv_ui(big(), Modulus);
    uint64_t Rest = std::abs(Word);
    if (Rest >= Modulus)
      Rest %= Modulus;
    return Word < 0 && Rest ? Modulus - Rest : Rest;
  }

  void appendTo(std::string &Out) const;
  std::string str() const;

  void negate() {
    if (isSmall())
      Word = -Word;
    else
      mpz_neg(big(), big());
  }
  /// Adds A * B.
  void addProduct(const Integer &A, const Integer &B) {
    if (isSmall() && A.isSmall() && B.isSmall())
      *this = fromWide(Int128(A.Word) * B.Word + Word);
    else
      addBigProduct(A, B);
  }
  Integer &operator+=(const Integer &Other) {
    addProduct(Other, 1);
    return *this;
  }
  Integer &operator-=(const Integer &Other) {
    addProduct(Other, -1);
    return *this;
  }
  Integer &operator*=(const Integer &Other) { return *this = *this * Other; }

  friend Integer operator-(Integer A) {
    A.negate();
    return A;
  }
  friend Integer operator+(Integer A, const Integer &B) {
    A += B;
    return A;
  }
  friend Integer operator-(Integer A, const Integer &B) {
    A -= B;
    return A;
  }
  friend Integer operator*(const Integer &A, const Integer &B) {
    Integer Product;
    Product.addProduct(A, B);
    return Product;
  }
  friend bool operator==(const Integer &A, const Integer &B) {
    return A.isSmall() || B.isSmall() ? A.Word == B.Word
                                      : mpz_cmp(A.big(), B.big()) == 0;
  }
  friend std::strong_ordering operator<=>(const Integer &A, const Integer &B);

  /// Shows an Integer to GMP as a read-only operand, without allocating.
  class View {
  public:
    explicit View(const Integer &Value);
    View(const View &) = delete;
    View &operator=(const View &) = delete;
    operator mpz_srcptr() const { return &Shown; }
    ArrayRef<mp_limb_t> limbs() const {
      return {mpz_limbs_read(&Shown), mpz_size(&Shown)};
    }

  private:
    mp_limb_t Limb = 0;
    __mpz_struct Shown{};
  };

  /// The value that Compute leaves in its argument. No number that it works on
  /// or makes has more than Bits.
  static Integer compute(uint64_t Bits, function_ref<void(mpz_ptr)> Compute);

private:
  mpz_ptr big() const { return reinterpret_cast<mpz_ptr>(uint64_t(Word) << 2); }
  static int64_t box(Int128 Value);
  static int64_t clone(mpz_srcptr Value);
  void release();
  void shrink();
  Int128 bigToWide() const;
  void addBigProduct(const Integer &A, const Integer &B);

  /// The value, or the bits 01 followed by the address of an mpz over four.
  int64_t Word = 0;
};

/// For the quotient or the GCD of two numbers.
void ensureTime(Effort Kind, const Integer &A, const Integer &B);

inline Integer abs(Integer A) {
  if (A.isNegative())
    A.negate();
  return A;
}

/// Never negative. It takes far longer than a product and cannot be
/// interrupted, so two unrelated numbers may have only a part of the budget's
/// bits.
Integer gcd(const Integer &A, const Integer &B);
Integer lcm(const Integer &A, const Integer &B);
/// Requires that B divides A.
Integer exactQuotient(const Integer &A, const Integer &B);
/// A / B if that is an integer. B is not zero.
std::optional<Integer> tryDivide(const Integer &A, const Integer &B);
/// The remainder in [0, Modulus).
Integer mod(const Integer &A, const Integer &Modulus);
/// The remainder of least magnitude.
Integer symmetricMod(const Integer &A, const Integer &Modulus);
/// Requires that A is invertible.
Integer inverseMod(const Integer &A, const Integer &Modulus);
/// Checks the budget before it computes.
Integer power(const Integer &Base, uint64_t Exponent);
/// The square root if A is a perfect square.
std::optional<Integer> exactSquareRoot(const Integer &A);
/// Exact below 2^64; beyond, Baillie-PSW with further Miller-Rabin rounds.
bool isPrime(const Integer &A);

} // namespace rulec
