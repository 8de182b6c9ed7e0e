// Montgomery multiplication with radix 2^52 on the integer fused multiply-add.

#include "runtime/oracle/kernels/Avx512Lanes.h"
#include "runtime/oracle/kernels/Loops.h"

namespace rulec {
namespace {

class IfmaLanes : public Avx512Lanes<IfmaLanes> {
public:
  explicit IfmaLanes(const KernelModulus &M)
      : Avx512Lanes(M), Inverse(splat(M.Inverse)),
        RadixSquared(splat(M.RadixSquared)) {}

  Vector prepare(Vector X) const { return mul(X, RadixSquared); }

  Vector mul(Vector A, Vector B) const {
    return reduce(low(Vector{}, A, B), high(Vector{}, A, B));
  }

  /// Three products stay below Prime * 2^52, so one reduction serves them all.
  Vector combine(Vector A, Vector X, Vector B, Vector Y, Vector C,
                 Vector Z) const {
    Vector Low = low(low(low(Vector{}, A, X), B, Y), C, Z);
    return reduce(Low,
                  high(high(high(Vector{}, A, X), B, Y), C, Z) + (Low >> 52));
  }

private:
  static Vector low(Vector Sum, Vector A, Vector B) {
    return _mm512_madd52lo_epu64(Sum, A, B);
  }
  static Vector high(Vector Sum, Vector A, Vector B) {
    return _mm512_madd52hi_epu64(Sum, A, B);
  }

  /// (High * 2^52 + the low 52 bits of Low) / 2^52, for High below Prime.
  Vector reduce(Vector Low, Vector High) const {
    return fold(High - high(Vector{}, low(Vector{}, Low, Inverse), prime()));
  }

  Vector Inverse, RadixSquared;
};

} // namespace

const Kernels Avx512IfmaKernels = Loops<IfmaLanes>::table("avx512-ifma");

} // namespace rulec
