#include "runtime/oracle/kernels/Kernels.h"

namespace rulec {

const Kernels *supportedKernels([[maybe_unused]] unsigned Index) {
#ifdef __x86_64__
  bool Avx512 = __builtin_cpu_supports("avx512f");
  if (Avx512 && __builtin_cpu_supports("avx512ifma") && Index-- == 0)
    return &Avx512IfmaKernels;
  if (Avx512 && Index-- == 0)
    return &Avx512Kernels;
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
      Index == 0)
    return &Avx2Kernels;
#endif
  return nullptr;
}

} // namespace rulec
