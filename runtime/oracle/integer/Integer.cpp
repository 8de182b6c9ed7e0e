#include "runtime/oracle/integer/Integer.h"

#include "runtime/oracle/integer/Headroom.h"
#include "runtime/support/Budget.h"

#include <charconv>
#include <cmath>
#include <cstring>
#include <numeric>

namespace rulec {

using View = Integer::View;

View::View(const Integer &Value) {
  if (!Value.isSmall()) {
    Shown = *Value.big();
    return;
  }
  Limb = std::abs(Value.Word);
  Shown = {0, (Value.Word > 0) - (Value.Word < 0), &Limb};
}

static int64_t encode(mpz_ptr Big) {
  return int64_t(reinterpret_cast<uintptr_t>(Big) >> 2 | uint64_t(1) << 62);
}

int64_t Integer::clone(mpz_srcptr Value) {
  ensureHeadroom(mpz_size(Value));
  auto *Big = new __mpz_struct;
  mpz_init_set(Big, Value);
  return encode(Big);
}

int64_t Integer::box(Int128 Value) {
  UInt128 Magnitude = Value < 0 ? -UInt128(Value) : UInt128(Value);
  mp_limb_t Limbs[] = {uint64_t(Magnitude), uint64_t(Magnitude >> 64)};
  mpz_t Shown;
  return clone(mpz_roinit_n(Shown, Limbs, Value < 0 ? -2 : 2));
}

void Integer::release() {
  mpz_clear(big());
  delete big();
}

static std::optional<int64_t> asSmall(mpz_srcptr Value) {
  if (mpz_size(Value) > 1 || mpz_getlimbn(Value, 0) > Integer::MaxSmall)
    return std::nullopt;
  return mpz_sgn(Value) * int64_t(mpz_getlimbn(Value, 0));
}

void Integer::shrink() {
  if (std::optional<int64_t> Value = asSmall(big()))
    *this = *Value;
}

/// GMP cannot be interrupted, so the clock is read after each long number.
static void checkDeadlineAfter(mpz_srcptr Value) {
  if (mpz_size(Value) > 1024)
    checkDeadline();
}

Integer Integer::compute(uint64_t Bits, function_ref<void(mpz_ptr)> Compute) {
  ensureHeadroom(Bits / 64 + 1);
  auto *Big = new __mpz_struct;
  mpz_init(Big);
  Integer Result;
  Result.Word = encode(Big);
  Compute(Big);
  checkDeadlineAfter(Big);
  Result.shrink();
  return Result;
}

Integer Integer::fromLimbs(ArrayRef<mp_limb_t> Limbs, bool Negative) {
  auto Size = mp_size_t(Limbs.size());
  mpz_t Shown;
  mpz_roinit_n(Shown, Limbs.data(), Negative ? -Size : Size);
  Integer Result;
  std::optional<int64_t> Value = asSmall(Shown);
  Result.Word = Value ? *Value : clone(Shown);
  return Result;
}

static uint64_t wordOfDigits(StringRef Digits) {
  uint64_t Value = 0;
  for (char Digit : Digits)
    Value = Value * 10 + (Digit - '0');
  return Value;
}

Integer Integer::fromDigits(StringRef Digits) {
  constexpr size_t Chunk = 18;
  constexpr mp_limb_t ChunkBase = 1'000'000'000'000'000'000;
  if (Digits.size() <= Chunk)
    return int64_t(wordOfDigits(Digits));
  checkNumberBits(double(Digits.size() - 1) * std::log2(10));
  // Horner's rule is quadratic, but beats GMP's set-up on short numerals.
  if (Digits.size() > 2000) {
    ensureTime(Effort::Digits, Digits.size() / Chunk, Digits.size() / Chunk);
    return compute(4 * Digits.size(), [&](mpz_ptr R) {
      mpz_set_str(R, Digits.str().c_str(), 10);
    });
  }
  size_t Done = Digits.size() % Chunk;
  SmallVector<mp_limb_t, 48> Limbs = {wordOfDigits(Digits.take_front(Done))};
  for (; Done < Digits.size(); Done += Chunk) {
    mp_limb_t *Data = Limbs.data();
    auto Size = mp_size_t(Limbs.size());
    mp_limb_t Carry = mpn_mul_1(Data, Data, Size, ChunkBase);
    Carry +=
        mpn_add_1(Data, Data, Size, wordOfDigits(Digits.substr(Done, Chunk)));
    if (Carry)
      Limbs.push_back(Carry);
  }
  return fromLimbs(Limbs, false);
}

Int128 Integer::bigToWide() const {
  auto Magnitude =
      Int128(UInt128(mpz_getlimbn(big(), 1)) << 64 | mpz_getlimbn(big(), 0));
  return isNegative() ? -Magnitude : Magnitude;
}

void Integer::appendTo(std::string &Out) const {
  if (isSmall()) {
    char Digits[24];
    Out.append(Digits,
               std::to_chars(Digits, std::end(Digits), Word).ptr - Digits);
    return;
  }
  size_t Start = Out.size();
  Out.resize(Start + mpz_sizeinbase(big(), 10) + 2);
  ensureHeadroom(mpz_size(big()));
  ensureTime(Effort::Digits, mpz_size(big()), mpz_size(big()));
  Out.resize(Start + std::strlen(mpz_get_str(&Out[Start], 10, big())));
  checkDeadlineAfter(big());
}

std::string Integer::str() const {
  std::string Text;
  appendTo(Text);
  return Text;
}

void Integer::addBigProduct(const Integer &A, const Integer &B) {
  // The operands may be this very object.
  if (this == &A || this == &B) {
    *this += A * B;
    return;
  }
  View X(A), Y(B);
  ensureHeadroom(std::max(mpz_size(View(*this)), mpz_size(X) + mpz_size(Y)));
  ensureTime(Effort::Product, mpz_size(X) + mpz_size(Y),
             std::min(mpz_size(X), mpz_size(Y)));
  if (isSmall())
    Word = clone(View(*this));
  mpz_addmul(big(), X, Y);
  shrink();
}

std::strong_ordering operator<=>(const Integer &A, const Integer &B) {
  if (A.isSmall() && B.isSmall())
    return A.Word <=> B.Word;
  return mpz_cmp(View(A), View(B)) <=> 0;
}

void ensureTime(Effort Kind, const Integer &A, const Integer &B) {
  size_t Long = mpz_size(View(A)), Short = mpz_size(View(B));
  if (Long < Short)
    std::swap(Long, Short);
  if (Kind == Effort::Gcd)
    ensureTime(Kind, Short, Short);
  ensureTime(Effort::Quotient, Long, std::min(Short, Long - Short));
}

static Integer combine(void (*Operation)(mpz_ptr, mpz_srcptr, mpz_srcptr),
                       const Integer &A, const Integer &B) {
  ensureTime(Operation == mpz_gcd ? Effort::Gcd : Effort::Quotient, A, B);
  return Integer::compute(std::max(A.bits(), B.bits()),
                          [&](mpz_ptr R) { Operation(R, View(A), View(B)); });
}

/// A few divisions settle it if the numbers are close or one divides the other.
static Integer gcdOfHuge(Integer A, Integer B, uint64_t MaxBits) {
  for (int Round = 0; Round < 4 && B.bits() > MaxBits; ++Round)
    A = std::exchange(B, combine(mpz_mod, A, B));
  if (B.bits() > MaxBits)
    throw LimitReached("number size limit of " + std::to_string(MaxBits) +
                       " bits in a GCD reached, a sixteenth of the usual one "
                       "(--max-bits)");
  return combine(mpz_gcd, A, B);
}

Integer gcd(const Integer &A, const Integer &B) {
  if (A.isUnit() || B.isUnit())
    return 1;
  if (A.isSmall() && B.isSmall())
    return std::gcd(A.small(), B.small());
  constexpr uint64_t AlwaysQuick = 1 << 16;
  uint64_t Bits = std::min(A.bits(), B.bits());
  if (Bits > AlwaysQuick && Bits > currentBudget().NumberBits / 16)
    return gcdOfHuge(A, B, currentBudget().NumberBits / 16);
  return combine(mpz_gcd, A, B);
}

Integer lcm(const Integer &A, const Integer &B) {
  if (A.isZero() || B.isZero())
    return 0;
  return abs(exactQuotient(A, gcd(A, B)) * B);
}

Integer exactQuotient(const Integer &A, const Integer &B) {
  if (A.isSmall() && B.isSmall())
    return A.small() / B.small();
  return combine(mpz_divexact, A, B);
}

std::optional<Integer> tryDivide(const Integer &A, const Integer &B) {
  if (!A.isSmall()) {
    ensureHeadroom(A.bits() / 64);
    ensureTime(Effort::Quotient, A, B);
  }
  bool Divides = A.isSmall() && B.isSmall() ? A.small() % B.small() == 0
                                            : mpz_divisible_p(View(A), View(B));
  if (!Divides)
    return std::nullopt;
  return exactQuotient(A, B);
}

Integer mod(const Integer &A, const Integer &Modulus) {
  if (Modulus.isSmall())
    return int64_t(A.residue(Modulus.small()));
  return combine(mpz_mod, A, Modulus);
}

Integer symmetricMod(const Integer &A, const Integer &Modulus) {
  Integer Rest = mod(A, Modulus);
  if (Rest.bits() + 1 >= Modulus.bits() && Rest + Rest > Modulus)
    Rest -= Modulus;
  return Rest;
}

Integer inverseMod(const Integer &A, const Integer &Modulus) {
  ensureTime(Effort::Gcd, A, Modulus);
  return Integer::compute(std::max(A.bits(), Modulus.bits()), [&](mpz_ptr R) {
    mpz_invert(R, View(A), View(Modulus));
  });
}

Integer power(const Integer &Base, uint64_t Exponent) {
  if (Exponent == 0)
    return 1;
  if (Base.bits() <= 1)
    return Exponent % 2 ? Base : abs(Base);
  checkNumberBits(double(Base.bits() - 1) * double(Exponent));
  // The factors 2 are only a shift.
  size_t Limbs = (Base.bits() - mpz_scan1(View(Base), 0) - 1) * Exponent / 64;
  ensureHeadroom(Limbs);
  ensureTime(Effort::Power, Limbs, Limbs);
  if (Base.bits() * Exponent > 62)
    return Integer::compute((Base.bits() - 1) * Exponent, [&](mpz_ptr R) {
      mpz_pow_ui(R, View(Base), Exponent);
    });
  int64_t Result = 1;
  while (Exponent--)
    Result *= Base.small();
  return Result;
}

std::optional<Integer> exactSquareRoot(const Integer &A) {
  if (A.isNegative())
    return std::nullopt;
  ensureTime(Effort::Quotient, A.bits() / 64, A.bits() / 64);
  Integer Root = A.bits() <= 52
                     ? Integer(std::llround(std::sqrt(double(A.small()))))
                     : Integer::compute(
                           A.bits(), [&](mpz_ptr R) { mpz_sqrt(R, View(A)); });
  if (Root * Root != A)
    return std::nullopt;
  return Root;
}

bool isPrime(const Integer &A) {
  // Each round is a power, with a product and a quotient for each bit.
  constexpr size_t Rounds = 20;
  if (!A.isSmall())
    ensureTime(Effort::Quotient, Rounds * A.bits() * (A.bits() / 64),
               A.bits() / 64);
  // Up to 24 rounds GMP runs Baillie-PSW alone, which no word-size number
  // fools.
  return A > 1 && mpz_probab_prime_p(View(A), A.bits() <= 64 ? 1 : 40);
}

} // namespace rulec
