#include "runtime/oracle/kernels/FloatLanes.h"
#include "runtime/oracle/kernels/Loops.h"

#include <immintrin.h>

namespace rulec {
namespace {

class Avx2Lanes {
public:
  using Vector = __v4di;
  using Real = __v4df;
  static constexpr size_t Width = 4;

  explicit Avx2Lanes(const KernelModulus &M)
      : Prime(_mm256_set1_epi64x(int64_t(M.Prime))) {}

  static Vector load(const uint64_t *From, size_t N) {
    if (N == Width)
      return _mm256_loadu_si256(reinterpret_cast<const __m256i *>(From));
    return _mm256_maskload_epi64(reinterpret_cast<const long long *>(From),
                                 first(N));
  }
  static void store(uint64_t *To, size_t N, Vector X) {
    if (N == Width)
      _mm256_storeu_si256(reinterpret_cast<__m256i *>(To), X);
    else
      _mm256_maskstore_epi64(reinterpret_cast<long long *>(To), first(N), X);
  }
  static Real fma(Real A, Real B, Real C) { return _mm256_fmadd_pd(A, B, C); }

  /// From [-Prime, Prime) to [0, Prime).
  Vector fold(Vector X) const { return X + (Prime & (X < 0)); }
  Vector add(Vector A, Vector B) const { return fold(A + B - Prime); }

private:
  static Vector first(size_t N) {
    return Vector{0, 1, 2, 3} < static_cast<long long>(N);
  }

  Vector Prime;
};

} // namespace

const Kernels Avx2Kernels = Loops<FloatLanes<Avx2Lanes>>::table("avx2");

} // namespace rulec
