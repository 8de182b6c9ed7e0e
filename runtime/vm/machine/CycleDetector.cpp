#include "runtime/vm/machine/CycleDetector.h"

#include "runtime/term/Builder.h"
#include "runtime/term/Equality.h"
#include "runtime/term/Traversal.h"
#include "runtime/vm/native/Context.h"

#include <bit>

namespace rulec {

constexpr size_t MaxStateNodes = 4096;

void CycleDetector::restart() {
  Offered = Calls = 0;
  KeptPlace = nullptr;
}

static bool mayMove(Term T) {
  return !T.isSmall() && T.node()->space() != Space::Fixed;
}

void CycleDetector::keep(const void *Place, ArrayRef<Term> State) {
  KeptPlace = nullptr;
  size_t Nodes = 0;
  auto Count = [&](Term T) {
    return ++Nodes > MaxStateNodes ? Visit::Stop
           : mayMove(T)            ? Visit::Descend
                                   : Visit::Skip;
  };
  if (llvm::any_of(State, [&](Term T) { return walkTerm(T, Count); }))
    return;
  KeptPlace = Place;
  Kept.clear();
  Copies.clear();
  Builder Make(Copies);
  for (Term Root : State)
    Kept.push_back(foldTerm<Term>(
        Root, [](Term T) { return mayMove(T) ? T.args() : ArrayRef<Term>(); },
        [&](Term T, ArrayRef<Term> Arguments) {
          return !mayMove(T)     ? T
                 : T.isInteger() ? Make.integer(T.integer())
                                 : Make.raw(T.symbol(), Arguments);
        }));
}

bool CycleDetector::repeats(const void *Place, ArrayRef<Term> Interpreted,
                            ArrayRef<Term> Native) {
  // A comparison can cost as much as a batch of steps, so a long run has fewer.
  if (++Offered > 1024 && Offered % 32)
    return false;
  size_t Size = Interpreted.size() + Native.size();
  bool Compares = Place == KeptPlace && Size == Kept.size(),
       Keeps =
           ++Calls >= 64 && std::has_single_bit(Calls) && Size <= MaxStateNodes;
  if (!Compares && !Keeps)
    return false;
  SmallVector<Term, 64> State(Interpreted.begin(), Interpreted.end());
  std::ranges::replace_copy_if(Native, std::back_inserter(State),
                               native::isHole, Term());
  if (Compares && std::ranges::equal(Kept, State, identical))
    return true;
  if (Keeps)
    keep(Place, State);
  return false;
}

} // namespace rulec
