// What the two AVX-512 kernel sets share.

#pragma once

#include "runtime/oracle/kernels/Kernels.h"

#include <immintrin.h>

namespace rulec {

/// Each set passes a Tag of its own, and so gets its own copy of this code.
template <typename Tag> class Avx512Lanes {
public:
  using Vector = __v8di;
  using Real = __v8df;
  static constexpr size_t Width = 8;

  explicit Avx512Lanes(const KernelModulus &M) : Prime(splat(M.Prime)) {}

  static Vector load(const uint64_t *From, size_t N) {
    return N == Width ? _mm512_loadu_si512(From)
                      : _mm512_maskz_loadu_epi64((1U << N) - 1, From);
  }
  static void store(uint64_t *To, size_t N, Vector X) {
    if (N == Width)
      _mm512_storeu_si512(To, X);
    else
      _mm512_mask_storeu_epi64(To, (1U << N) - 1, X);
  }
  static Real fma(Real A, Real B, Real C) { return _mm512_fmadd_pd(A, B, C); }

  /// From [-Prime, Prime) to [0, Prime).
  Vector fold(Vector X) const { return lower(X, X + Prime); }
  Vector add(Vector A, Vector B) const { return lower(A + B, A + B - Prime); }

protected:
  static Vector splat(uint64_t X) { return _mm512_set1_epi64(int64_t(X)); }
  Vector prime() const { return Prime; }

private:
  static Vector lower(Vector A, Vector B) {
    return _mm512_maskz_min_epu64(0xFF, A, B);
  }

  Vector Prime;
};

} // namespace rulec
