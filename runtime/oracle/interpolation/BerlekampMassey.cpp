#include "runtime/oracle/interpolation/BerlekampMassey.h"

namespace rulec {

void BerlekampMassey::read(const Field &F, ArrayRef<uint64_t> Sequence) {
  while (Seen < Sequence.size() && !isSettled()) {
    uint64_t Error = F.dot(Current, &Sequence[Seen - length()]);
    ++Seen;
    if (!Error)
      continue;
    // Previous, moved so that its error falls on this value, cancels the error.
    size_t Needed = Previous.size() + Seen - PreviousSeen;
    uint64_t Factor = F.neg(F.mul(Error, PreviousInverse));
    if (Needed <= Current.size()) {
      F.addMultiple(&Current[Current.size() - Needed], Previous, Factor);
      continue;
    }
    univariate::Poly Longer(Needed - Current.size());
    Longer.append(Current);
    F.addMultiple(Longer.data(), Previous, Factor);
    Previous = std::exchange(Current, std::move(Longer));
    PreviousSeen = Seen;
    PreviousInverse = F.inverse(Error);
  }
}

} // namespace rulec
