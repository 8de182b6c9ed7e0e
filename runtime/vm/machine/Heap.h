// The machine's generational heap.

#pragma once

#include "runtime/term/Evacuator.h"

namespace rulec {

/// Terms do not change, so no old node points to a young one and no write
/// barrier is needed. A minor collection moves the live young nodes to the old
/// space; a major one compacts that too.
class Heap {
public:
  Arena &nursery() { return Young; }
  size_t bytes() const { return Young.bytes() + Old.bytes() + Outside; }

  /// Memory elsewhere that a collection may free: more of it, and all that is
  /// left.
  void noteOutside(size_t Bytes);
  void setOutside(size_t Bytes) { Outside = Bytes; }

  bool isFull() const { return Young.bytes() + NewOutside > NurseryBytes; }
  /// MoveMore runs after Roots have moved, while the old nodes can still be
  /// asked.
  void collect(MutableArrayRef<Term> Roots, size_t MoreRoots,
               function_ref<void(Evacuator &, bool IsMajor)> MoveMore);
  /// Moves what Roots reach into To, and frees the rest.
  void release(MutableArrayRef<Term> Roots, Arena &To);
  void clear();

  /// For tests: makes every chance of a collection one, and many of them major.
  void stress() { IsStressed = true; }
  bool isStressed() const { return IsStressed; }

private:
  /// Half of a common second-level cache.
  static constexpr size_t MinNurseryBytes = 512 << 10;
  static constexpr size_t MinOldBytes = 4 << 20;

  Arena Young{Space::Young}, Old{Space::Old};
  size_t NurseryBytes = MinNurseryBytes, OldBytes = MinOldBytes;
  size_t Outside = 0, NewOutside = 0;
  bool IsStressed = false;
  unsigned Collections = 0;
};

} // namespace rulec
