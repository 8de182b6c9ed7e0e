// Noticing that a deterministic run has come back to an earlier state.

#pragma once

#include "runtime/term/Arena.h"

namespace rulec {

/// Brent's method: each state is compared with one that is kept from ever
/// longer ago. Large states are passed over, which leaves them to the limits.
class CycleDetector {
public:
  void restart();
  /// Whether the run has been at Place with these very terms on both stacks
  /// before.
  bool repeats(const void *Place, ArrayRef<Term> Interpreted,
               ArrayRef<Term> Native = {});

private:
  void keep(const void *Place, ArrayRef<Term> State);

  uint64_t Offered = 0, Calls = 0;
  const void *KeptPlace = nullptr;
  std::vector<Term> Kept;
  Arena Copies;
};

} // namespace rulec
