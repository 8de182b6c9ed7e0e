#include "runtime/term/Evacuator.h"

namespace rulec {

void Evacuator::moveAll(Term *Slot) {
  constexpr uint64_t SpaceBits = 6;
  while (true) {
    Node *From = Slot->node();
    Term *Follow = nullptr;
    if (From->Header & 1) {
      *Slot = Term::fromBits(From->Header - 1);
    } else {
      size_t Size = From->size();
      Node *Copy = To.allocate(Size);
      Copy->Header = (From->Header & ~SpaceBits) | uint64_t(To.space()) << 1;
      for (size_t I = 0; I + 1 < Size; ++I)
        Copy->words()[I] = From->words()[I];
      *Slot = Term(Copy);
      From->Header = Slot->bits() + 1;
      // Depth first, so that a chain stays together in memory.
      for (Term &Argument : llvm::reverse(Slot->mutableArgs())) {
        if (!mustMove(Argument))
          continue;
        if (Follow)
          Pending.push_back(Follow);
        Follow = &Argument;
      }
    }
    if (!Follow && Pending.empty())
      return;
    Slot = Follow ? Follow : Pending.pop_back_val();
  }
}

} // namespace rulec
