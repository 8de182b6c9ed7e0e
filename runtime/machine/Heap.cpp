#include "runtime/machine/Heap.h"

#include "runtime/oracle/Budget.h"
#include "runtime/term/Evacuator.h"

namespace rulec {

void Heap::collect(MutableArrayRef<Term> Roots) {
  size_t RootBytes = Roots.size() * sizeof(Term);
  if (Old.bytes() < OldBytes && !(IsStressed && ++Collections % 3)) {
    Evacuator({Space::Young}, Old).move(Roots);
  } else {
    Arena Compact(Space::Old);
    Evacuator({Space::Young, Space::Old}, Compact).move(Roots);
    Old = std::move(Compact);
    // A major collection needs room for two copies of what is live.
    checkMemory(2 * Old.bytes() + RootBytes);
    OldBytes = std::clamp<size_t>(
        2 * Old.bytes(), MinOldBytes,
        std::max(MinOldBytes, currentBudget().MemoryBytes / 8 * 5));
  }
  // Each collection reads all the roots, so a deep stack gets a large nursery.
  NurseryBytes = std::max(MinNurseryBytes, RootBytes);
  Young.clear(2 * NurseryBytes);
}

void Heap::release(MutableArrayRef<Term> Roots, Arena &To) {
  Evacuator({Space::Young, Space::Old}, To).move(Roots);
  clear();
}

void Heap::clear() {
  Young.clear(2 * MinNurseryBytes);
  Old.clear(0);
  NurseryBytes = MinNurseryBytes;
  OldBytes = MinOldBytes;
}

} // namespace rulec
