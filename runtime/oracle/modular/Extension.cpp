#include "runtime/oracle/modular/Extension.h"

#include "runtime/oracle/modular/Random.h"

namespace rulec {

Extension::Extension(uint64_t Prime) : Prime(Prime) {
  uint64_t Size = Prime * Prime;
  while (Size * Prime <= 1 << 17)
    Size *= Prime;
  Logs.resize(Size);
  Powers.resize(2 * Size);
  Random Rng;
  while (!tabulate(Rng.below(Size)))
    ;
}

/// Fills the tables with the powers of t, where t^k is Reduction. Fails unless
/// they run through every non-zero element, which makes the ring a field.
bool Extension::tabulate(uint64_t Reduction) {
  if (Reduction % Prime == 0)
    return false;
  uint32_t Order = size() - 1, TopPlace = size() / Prime, Element = 1;
  for (uint32_t Log = 0; Log < Order; ++Log) {
    if (Element == 1 && Log > 0)
      return false;
    Powers[Log] = Powers[Log + Order] = Element;
    Logs[Element] = Log;
    uint32_t Top = Element / TopPlace, Shifted = Element % TopPlace * Prime;
    Element = Top ? 0 : Shifted;
    for (uint32_t Place = 1, Rest = Reduction; Top && Place <= TopPlace;
         Place *= Prime) {
      Element += (Shifted % Prime + Top * (Rest % Prime)) % Prime * Place;
      Shifted /= Prime;
      Rest /= Prime;
    }
  }
  return true;
}

uint64_t Extension::add(uint64_t A, uint64_t B) const {
  if (Prime == 2 || !A || !B)
    return A ^ B;
  // A + B = A * (1 + B / A), and adding 1 changes only the lowest digit.
  uint32_t Next = Powers[Logs[B] + size() - 1 - Logs[A]] + 1;
  return mul(A, Next % Prime ? Next : Next - Prime);
}

} // namespace rulec
