#include "runtime/vm/machine/Heap.h"

#include "runtime/support/Budget.h"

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
  size_t Before = Old.bytes();
  Arena Compact(Space::Old);
  if (IsMajor)
    Compact.takeSpareChunks(Old);
  Evacuator Mover({Space::Young, IsMajor ? Space::Old : Space::Young},
                  IsMajor ? Compact : Old);
  Mover.move(Roots);
  MoveMore(Mover, IsMajor);
  if (IsMajor) {
    std::swap(Old, Compact);
    // A major collection needs room for two copies of what is live.
    checkMemory(2 * Old.bytes() + Outside + RootBytes);
    // Where nearly all has survived, the next attempt can wait longer.
    size_t Growth = Old.bytes() > Before / 10 * 9 ? 3 : 2;
    OldBytes = std::max(
        MinOldBytes, std::min(Growth * (Old.bytes() + Outside),
                              currentBudget().MemoryBytes / 8 * 5 + Outside));
    Compact.clear(OldBytes - std::min(OldBytes, Old.bytes()));
    Old.takeSpareChunks(Compact);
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
