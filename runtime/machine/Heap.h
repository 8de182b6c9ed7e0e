// The machine's generational heap.

#pragma once

#include "runtime/term/Arena.h"

namespace rulec {

/// Terms do not change, so no old node points to a young one and no write
/// barrier is needed. A minor collection moves the live young nodes to the old
/// space; a major one compacts that too.
class Heap {
public:
  Arena &nursery() { return Young; }
  size_t bytes() const { return Young.bytes() + Old.bytes(); }

  bool isFull() const { return Young.bytes() > NurseryBytes || IsStressed; }
  void collect(MutableArrayRef<Term> Roots);
  /// Moves what Roots reach into To, and frees the rest.
  void release(MutableArrayRef<Term> Roots, Arena &To);
  void clear();

  /// For tests: makes every chance of a collection one, and most of them major.
  void stress() { IsStressed = true; }
  bool isStressed() const { return IsStressed; }

private:
  /// Half of a common second-level cache.
  static constexpr size_t MinNurseryBytes = 512 << 10;
  static constexpr size_t MinOldBytes = 4 << 20;

  Arena Young{Space::Young}, Old{Space::Old};
  size_t NurseryBytes = MinNurseryBytes, OldBytes = MinOldBytes;
  bool IsStressed = false;
  unsigned Collections = 0;
};

} // namespace rulec
