// Where in a long list a rule can still match. After a step, a rule that looks
// at a few neighbours need only be tried near the change.

#pragma once

#include "runtime/vm/image/Bytecode.h"
#include "runtime/vm/machine/Lists.h"
#include "llvm/ADT/DenseMap.h"

namespace rulec {

/// It follows one list through the steps that are taken in it.
class Sweeps {
public:
  void clear() { follow(Zero); }
  void collect(Evacuator &Mover) { Mover.move(List); }

  /// The loop Cut, over the positions from First to Last in a list of this
  /// Size, has failed at those before Next. Returns the first that is worth
  /// trying, which may be beyond Last.
  int64_t advance(const Instruction &Cut, Term In, int64_t Size, int64_t First,
                  int64_t Next, int64_t Last) {
    if (In != List)
      follow(In);
    Tried &Own = Loops[&Cut];
    Own.InFront = std::max(Own.InFront, Next);
    if (Own.InFront <= Last && Own.InFront < Size - Own.Behind)
      return Own.InFront;
    Own = {Last + 1, Size - First};
    return Last + 1;
  }

  /// New has so many operands of Old at its start and at its end.
  void noteStep(Term Old, Term New, int64_t KeptInFront, int64_t KeptBehind) {
    if (Old != List)
      return;
    List = New;
    for (auto &[Cut, Own] : Loops)
      Own = {std::min(Own.InFront, KeptInFront - Cut->C + 1),
             std::min(Own.Behind, KeptBehind)};
  }

private:
  /// No match starts at so many positions at either end.
  struct Tried {
    int64_t InFront = 0, Behind = 0;
  };

  void follow(Term Other) {
    List = Other;
    Loops.clear();
  }

  Term List;
  llvm::SmallDenseMap<const Instruction *, Tried, 8> Loops;
};

} // namespace rulec
