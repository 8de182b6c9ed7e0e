#include "runtime/vm/native/Stack.h"

#include "runtime/support/Budget.h"

#include <sys/resource.h>

namespace rulec::native {

constexpr size_t Megabyte = 1 << 20;

bool Stack::reserve() {
  // Where addresses are scarce, the heap must keep most of them.
  rlimit Addresses{RLIM_INFINITY};
  ::getrlimit(RLIMIT_AS, &Addresses);
  uint64_t Wanted =
      std::min<uint64_t>({currentBudget().MemoryBytes, 256 * Megabyte << 10,
                          Addresses.rlim_cur / 10});
  // A margin for the largest frames comes on top of what counts as memory.
  size_t Size = llvm::alignTo(Wanted, Megabyte) + 64 * Megabyte;
  if (Space && (Space.get_deleter().Size >= Size || !words().empty()))
    return true;
  if (auto Larger = mapPages(Size, PROT_NONE)) {
    Space = std::move(Larger);
    State.Stack = Top = Bottom = reinterpret_cast<Term *>(Space.get() + Size);
  }
  return bool(Space);
}

void Stack::keepFree(size_t Words) {
  Margin = std::max(Margin, Words);
  State.StackLimit = Bottom + Margin + SignalWords;
}

void Stack::grow() {
  size_t Used = words().size(),
         Bytes = llvm::alignTo((Used + Used / 4 + Margin + 2 * SignalWords) *
                                   sizeof(Term),
                               Megabyte);
  if (Bytes > Space.get_deleter().Size)
    throw std::bad_alloc();
  Term *Lowest = Top - Bytes / sizeof(Term);
  if (::mprotect(Lowest, Bytes, PROT_READ | PROT_WRITE))
    throw std::bad_alloc();
  if (Used * sizeof(Term) > 4 * Megabyte)
    ::madvise(Lowest, Bytes, MADV_HUGEPAGE);
  Bottom = Lowest;
  State.StackLimit = Bottom + Margin + SignalWords;
}

void Stack::clear() {
  OldHoles.clear();
  State.Stack = Top;
  if (size_t(Top - Bottom) >
      2 * (Margin + 2 * SignalWords) + Megabyte / sizeof(Term)) {
    ::madvise(Bottom, (Top - Bottom) * sizeof(Term), MADV_DONTNEED);
    Bottom = Top;
  }
}

void Stack::collect(Evacuator &Mover, bool IsMajor) {
  if (!IsMajor)
    for (Term *Filled : OldHoles)
      Mover.move(*Filled);
  OldHoles.clear();
  for (Term &Word : words()) {
    if (!isHole(Word)) {
      Mover.move(Word);
      continue;
    }
    auto *Hole = reinterpret_cast<Term *>(Word.bits() - HoleTag);
    int64_t Index = Hole->smallValue();
    Term Owner(reinterpret_cast<Node *>(Hole - 1 - Index));
    Mover.move(Owner);
    OldHoles.push_back(&Owner.mutableArgs()[Index]);
    Word =
        Term::fromBits(reinterpret_cast<uintptr_t>(OldHoles.back()) + HoleTag);
  }
}

} // namespace rulec::native
