#include "runtime/term/Evacuator.h"

namespace rulec {

void Evacuator::moveAll(Term *Slot) {
  constexpr uint64_t SpaceBits = 6;
  uint64_t ToSpace = uint64_t(To.space()) << 1;
  while (true) {
    Node *From = Slot->node();
    Term *Follow = nullptr;
    if (From->Header & 1) {
      *Slot = Term::fromBits(From->Header - 1);
    } else {
      size_t Size = From->size();
      Node *Copy = To.allocate(Size);
      Copy->Header = (From->Header & ~SpaceBits) | ToSpace;
      *Slot = Term(Copy);
      From->Header = Slot->bits() + 1;
      // Depth first, so that a chain stays together in memory.
      size_t First = Copy->symbol().hasFixedArity() ? 0
                     : Slot->isInteger()            ? Size
                                                    : 1;
      for (size_t I = Size - 1; I-- > 0;) {
        auto Word = Term::fromBits(Copy->words()[I] = From->words()[I]);
        if (I < First || !mustMove(Word))
          continue;
        auto *Argument = reinterpret_cast<Term *>(Copy->words() + I);
        if (Word.node()->Header & 1)
          *Argument = Term::fromBits(Word.node()->Header - 1);
        else if (Term *Earlier = std::exchange(Follow, Argument))
          Pending.push_back(Earlier);
      }
    }
    if (!Follow && Pending.empty())
      return;
    Slot = Follow ? Follow : Pending.pop_back_val();
  }
}

} // namespace rulec
