// The primes that modular algorithms work with.

#pragma once

#include <cstddef>
#include <cstdint>

namespace rulec {

/// Yields distinct primes. By default they lie between 2^49 and 2^50, where the
/// vector kernels apply, and have the form c * 2^k + 1 with the smallest odd c
/// first, which makes discrete logarithms cheap.
class PrimeSequence {
public:
  /// A non-zero First starts from the least prime that is not below it instead,
  /// which makes unlucky primes and points common.
  explicit PrimeSequence(uint64_t First = 0) : Small(First) {}

  uint64_t next();
  /// Moves on to larger primes, in case the present ones are too small to work.
  void enlarge();

private:
  uint64_t Small;
  size_t Index = 0;
};

} // namespace rulec
