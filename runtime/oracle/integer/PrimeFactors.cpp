#include "runtime/oracle/integer/PrimeFactors.h"

#include "runtime/support/Budget.h"

namespace rulec {

[[noreturn]] static void reportHardInteger() {
  throw LimitReached("limit for factoring an integer reached");
}

static std::optional<Integer> exactRoot(const Integer &N, uint64_t Exponent) {
  bool IsExact = false;
  ensureTime(Effort::Digits, N.bits() / 64, N.bits() / 64);
  Integer Root = Integer::compute(N.bits(), [&](mpz_ptr Out) {
    IsExact = mpz_root(Out, Integer::View(N), Exponent);
  });
  return IsExact ? std::optional(Root) : std::nullopt;
}

/// Brent's form of the rho method: a proper divisor of a composite N. Its steps
/// are counted, so that the limit is the same on every machine.
static Integer rhoDivisor(const Integer &N) {
  constexpr uint64_t Batch = 128;
  uint64_t Words = N.bits() / 128 + 1, Left = (1 << 23) / (Words * Words);
  for (int64_t Shift = 1;; ++Shift) {
    Integer Fast = 2, Slow = 2, Divisor = 1;
    for (uint64_t Step = 1; Divisor.isOne(); checkDeadline()) {
      // Small numbers take a GCD at each step, lest all primes show at once.
      Integer Product = 1;
      for (uint64_t I = 0; I < (Shift > 1 ? 1 : Batch); ++I, ++Step) {
        if (Left-- == 0)
          reportHardInteger();
        if (std::has_single_bit(Step))
          Slow = Fast;
        Fast = mod(Fast * Fast + Shift, N);
        Product = mod(Product * (Fast - Slow), N);
      }
      Divisor = gcd(Product, N);
    }
    if (Divisor != N)
      return Divisor;
  }
}

static void splitLarge(const Integer &N, uint64_t Times,
                       std::map<Integer, uint64_t> &Primes) {
  constexpr uint64_t MaxBits = 8192;
  if (N.bits() > MaxBits)
    reportHardInteger();
  if (isPrime(N)) {
    Primes[N] += Times;
    return;
  }
  for (uint64_t Exponent = 2; Exponent * 12 <= N.bits(); ++Exponent)
    if (std::optional<Integer> Root = exactRoot(N, Exponent))
      return splitLarge(*Root, Times * Exponent, Primes);
  Integer Divisor = rhoDivisor(N);
  splitLarge(Divisor, Times, Primes);
  splitLarge(exactQuotient(N, Divisor), Times, Primes);
}

std::map<Integer, uint64_t> primeFactors(Integer N) {
  constexpr int64_t MaxTrial = 1 << 13;
  std::map<Integer, uint64_t> Primes;
  for (int64_t Trial = 2; Trial < MaxTrial && N >= Trial * Trial;
       Trial += 1 + Trial % 2) {
    if (N.residue(Trial))
      continue;
    checkDeadline();
    ensureTime(Effort::Digits, N.bits() / 64, N.bits() / 64);
    N = Integer::compute(N.bits(), [&](mpz_ptr Out) {
      Primes[Trial] = mpz_remove(Out, Integer::View(N), Integer::View(Trial));
    });
  }
  if (!N.isOne())
    splitLarge(N, 1, Primes);
  return Primes;
}

PowerPart powerPart(const Integer &N, uint64_t Exponent) {
  Integer Base = 1;
  if (N.isZero())
    return {Base, N};
  if (std::optional<Integer> Root = exactRoot(abs(N), Exponent))
    Base = *Root;
  else
    for (const auto &[Prime, Times] : primeFactors(abs(N)))
      Base *= power(Prime, Times / Exponent);
  return {Base, exactQuotient(N, power(Base, Exponent))};
}

} // namespace rulec
