// Small fields GF(p^k), which lend evaluation points to a prime that has few.

#pragma once

#include <cstdint>
#include <vector>

namespace rulec {

/// An element is the number whose digits in base p are its coefficients, so
/// 0 ... p - 1 are the prime field. Arithmetic is by tables of logarithms.
class Extension {
public:
  /// Larger primes have no square that the tables could hold.
  static constexpr uint64_t MaxPrime = 1024;

  /// The largest field of this characteristic that the tables hold.
  explicit Extension(uint64_t Prime);

  uint64_t characteristic() const { return Prime; }
  uint64_t size() const { return Logs.size(); }

  uint64_t mul(uint64_t A, uint64_t B) const {
    return A && B ? Powers[Logs[A] + Logs[B]] : 0;
  }
  uint64_t inverse(uint64_t A) const { return Powers[size() - 1 - Logs[A]]; }
  uint64_t add(uint64_t A, uint64_t B) const;

private:
  bool tabulate(uint64_t Reduction);

  uint32_t Prime;
  /// Two periods of the generator's powers, so that logarithms add unreduced.
  std::vector<uint32_t> Powers;
  std::vector<uint32_t> Logs;
};

} // namespace rulec
