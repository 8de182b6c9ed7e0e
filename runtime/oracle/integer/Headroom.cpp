#include "runtime/oracle/integer/Headroom.h"

#include "runtime/support/Budget.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <gmp.h>
#include <new>
#include <vector>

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

/// From schoolbook sizes to Fourier ones, GMP's time for a product follows
/// this.
static double workOfProduct(size_t Limbs, size_t Shorter) {
  return double(Limbs) * std::pow(std::log2(double(Shorter) + 2), 2);
}

static double measureSecondsPerWork() {
  constexpr size_t Limbs = 1 << 14;
  std::vector<mp_limb_t> A(Limbs + 1, 0x9E3779B97F4A7C15), Product(2 * Limbs);
  auto Start = Budget::Clock::now();
  mpn_mul_n(Product.data(), A.data(), A.data() + 1, Limbs);
  return std::chrono::duration<double>(Budget::Clock::now() - Start).count() /
         workOfProduct(2 * Limbs, Limbs);
}

void ensureTimeForLong(size_t Limbs, size_t Shorter, double Products) {
  // Large numbers leave the caches, which the measured ones do not.
  constexpr double Caution = 1.5, Grace = 0.25, SlowestSecondsPerWork = 2e-8;
  checkDeadline();
  double Work = Caution * Products * workOfProduct(Limbs, Shorter),
         Allowed = currentBudget().secondsLeft() + Grace;
  chargeWork(uint64_t(Work / 4096));
  if (Work * SlowestSecondsPerWork > Allowed &&
      Work * std::min(measureSecondsPerWork(), measureSecondsPerWork()) >
          Allowed)
    throw LimitReached("time limit reached (--timeout): the next operation on "
                       "a long number would not end within it");
}

} // namespace rulec
