// The oracle's source of evaluation points.

#pragma once

#include <cstdint>

namespace rulec {

/// SplitMix64. It starts from a fixed seed, so that every run of a computation
/// takes the same path; no result depends on the numbers drawn.
class Random {
public:
  explicit Random(uint64_t Seed = 0) : State(Seed) {}

  uint64_t next() { return mix(State += 0x9E3779B97F4A7C15); }
  /// A number in [0, Bound).
  uint64_t below(uint64_t Bound) {
    return uint64_t(__uint128_t(next()) * Bound >> 64);
  }

  /// A bijection that spreads every bit of X over the word.
  static uint64_t mix(uint64_t X) {
    X = (X ^ X >> 30) * 0xBF58476D1CE4E5B9;
    X = (X ^ X >> 27) * 0x94D049BB133111EB;
    return X ^ X >> 31;
  }

private:
  uint64_t State;
};

} // namespace rulec
