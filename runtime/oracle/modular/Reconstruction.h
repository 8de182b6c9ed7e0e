// Recovering rows of fractions from their images modulo several primes.

#pragma once

#include "runtime/oracle/modular/Field.h"

#include <vector>

namespace rulec {

class RowReconstruction {
public:
  /// Each image has the same shape, and each of its rows starts with 1.
  void add(ArrayRef<std::vector<uint32_t>> Image, const Field &F);

  /// The rows without their denominators, once all have small fractions with
  /// those images. A guess, which the caller must verify.
  std::optional<std::vector<std::vector<Integer>>> guess();

private:
  std::optional<std::vector<Integer>> guess(ArrayRef<Integer> Row) const;

  /// A row that has a guess keeps it while it fits the new images.
  std::vector<std::vector<Integer>> Rows, Guesses;
  Integer Modulus = 1;
  uint64_t BitsAtLastTry = 0;
};

} // namespace rulec
