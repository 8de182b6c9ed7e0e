#include "runtime/oracle/integer/Headroom.h"

#include "runtime/oracle/Budget.h"

#include <cstdlib>
#include <new>

namespace rulec {

void ensureHeadroom(size_t Limbs) {
  // GMP's largest scratch space is a few times the size of the number.
  constexpr size_t BytesPerLimb = 8 * sizeof(uint64_t), Margin = 8 << 20;
  // Small numbers share one test, until they could have used up its margin.
  static thread_local size_t Untested = 0;
  size_t Bytes = Limbs * BytesPerLimb;
  if ((Untested += Bytes) < Margin)
    return;
  Untested = 0;
  checkMemory(Limbs * sizeof(uint64_t));
  void *volatile Probe = std::malloc(Bytes + Margin);
  if (!Probe)
    throw std::bad_alloc();
  std::free(Probe);
}

} // namespace rulec
