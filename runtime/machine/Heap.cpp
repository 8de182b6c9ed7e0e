#include "runtime/machine/Heap.h"

#include "runtime/oracle/Budget.h"

namespace rulec {

void Heap::noteOutside(size_t Bytes) {
  NewOutside += Bytes;
  checkMemory(Outside += Bytes);
}

void Heap::collect(MutableArrayRef<Term> Roots, size_t MoreRoots,
                   function_ref<void(Evacuator &, bool)> MoveMore) {
  size_t RootBytes = (Roots.size() + MoreRoots) * sizeof(Term);
  bool IsMajor = Old.bytes() + Outside >= OldBytes ||
                 (IsStressed && ++Collections % 3 == 0);
  Arena Compact(Space::Old);
  Evacuator Mover({Space::Young, IsMajor ? Space::Old : Space::Young},
                  IsMajor ? Compact : Old);
  Mover.move(Roots);
  MoveMore(Mover, IsMajor);
  if (IsMajor) {
    Old = std::move(Compact);
    // A major collection needs room for two copies of what is live.
    checkMemory(2 * Old.bytes() + Outside + RootBytes);
    OldBytes = std::max(
        MinOldBytes, std::min(2 * (Old.bytes() + Outside),
                              currentBudget().MemoryBytes / 8 * 5 + Outside));
  }
  // Each collection reads all the roots, so a deep stack gets a large nursery.
  NurseryBytes = IsStressed ? 0 : std::max(MinNurseryBytes, RootBytes);
  NewOutside = 0;
  Young.clear(2 * std::max(MinNurseryBytes, NurseryBytes));
}

void Heap::release(MutableArrayRef<Term> Roots, Arena &To) {
  Evacuator({Space::Young, Space::Old}, To).move(Roots);
  clear();
}

void Heap::clear() {
  if (Young.bytes())
    Young.clear(2 * MinNurseryBytes);
  if (Old.bytes())
    Old.clear(0);
  NurseryBytes = IsStressed ? 0 : MinNurseryBytes;
  OldBytes = MinOldBytes;
  Outside = NewOutside = 0;
}

} // namespace rulec
