// Modular multiplication in double precision, for processors without IFMA.
//
// A fused multiply-add gives the rounding error of a product exactly, so the
// product less the nearest multiple of the prime is exact too. Below 2^50 the
// estimate of that multiple is off by less than one.

#pragma once

#include "runtime/oracle/kernels/Kernels.h"

namespace rulec {

/// Base offers Width, Vector, Real, load, store, add, fold and fma.
template <typename Base> class FloatLanes : public Base {
public:
  using Real = typename Base::Real;
  using Vector = typename Base::Vector;

  explicit FloatLanes(const KernelModulus &M)
      : Base(M), Prime(Real{} + double(M.Prime)),
        Reciprocal(Real{} + M.Reciprocal) {}

  Vector prepare(Vector X) const { return X; }

  Vector mul(Vector A, Vector B) const {
    Real X = toReal(A), Y = toReal(B), High = X * Y;
    Real Quotient = Base::fma(High, Reciprocal, Real{} + Bias) - Bias;
    Real Rest = Base::fma(-Quotient, Prime, High) + Base::fma(X, Y, -High);
    return Base::fold(Vector(Rest + Bias) - BiasBits);
  }

  Vector combine(Vector A, Vector X, Vector B, Vector Y, Vector C,
                 Vector Z) const {
    return Base::add(mul(A, X), Base::add(mul(B, Y), mul(C, Z)));
  }

private:
  /// Adding this rounds to an integer and leaves it in the low bits.
  static constexpr double Bias = 0x1.8p52;
  static constexpr long long BiasBits = 0x4338000000000000;

  static Real toReal(Vector X) { return Real(X + BiasBits) - Bias; }

  Real Prime, Reciprocal;
};

} // namespace rulec
