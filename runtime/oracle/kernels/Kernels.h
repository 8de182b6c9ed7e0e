// The vector kernels of modular arithmetic, and their choice at run time.
//
// The files that implement them are compiled for their own instruction sets.
// They include no other header of ours, so that no inline function is compiled
// with instructions that the processor may lack.

#pragma once

#include <cstddef>
#include <cstdint>

namespace rulec {

/// The kernels take odd primes below 2^KernelPrimeBits.
constexpr unsigned KernelPrimeBits = 50;

struct KernelModulus {
  uint64_t Prime;
  /// 1 / Prime modulo 2^64, and 2^104 modulo Prime, for Montgomery's method.
  uint64_t Inverse;
  uint64_t RadixSquared;
  double Reciprocal;
};

/// Each is specified by the member of Field that has its name.
struct Kernels {
  using Mod = const KernelModulus &;
  using In = const uint64_t *;
  using Out = uint64_t *;

  const char *Name;
  void (*AddMultiple)(Mod, Out To, In From, size_t Size, uint64_t Factor);
  void (*Multiply)(Mod, Out To, In By, size_t Size);
  void (*EuclidStep)(Mod, Out A, In B, size_t Size, uint64_t Scale, uint64_t Q0,
                     uint64_t Q1);
  uint64_t (*Dot)(Mod, In A, In B, size_t Size);
  void (*PowerSums)(Mod, Out Values, In Ratios, size_t Size, Out Sums,
                    size_t Count);
  void (*Evaluate)(Mod, In Coefficients, size_t Length, In Points, Out Values,
                   size_t Size);
  /// These two are specified in modular/Fourier.h. Size is 16 or more.
  void (*Transform)(Mod, Out Values, size_t Size, In Roots);
  void (*TransformBack)(Mod, Out Values, size_t Size, In InverseRoots);
  /// For lattices: the scalar product, and To += Factor * From.
  double (*RealDot)(const double *A, const double *B, size_t Size);
  void (*RealAddMultiple)(double *To, const double *From, size_t Size,
                          double Factor);
};

extern const Kernels Avx2Kernels, Avx512Kernels, Avx512IfmaKernels;

/// The Index-th best set that this processor runs, or null after the last.
const Kernels *supportedKernels(unsigned Index);

} // namespace rulec
