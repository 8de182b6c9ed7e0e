// Intervals with floating-point ends, which always hold the true value. MPFI
// does the arithmetic.

#pragma once

#include "runtime/oracle/integer/Rational.h"

#include <mpfi.h>

namespace rulec {

/// Where an operation may be undefined or overflows, its result is not
/// isBounded(), and neither is anything made from that.
class Interval {
public:
  Interval(const Rational &Value, uint64_t Precision);
  Interval(const Rational &Low, const Rational &High, uint64_t Precision);
  Interval(const Interval &Other) : Interval(Other.precision()) {
    mpfi_set(Ends, Other.Ends);
  }
  Interval &operator=(Interval Other) {
    mpfi_swap(Ends, Other.Ends);
    return *this;
  }
  ~Interval() { mpfi_clear(Ends); }

  static Interval pi(uint64_t Precision);
  static Interval undefined(uint64_t Precision) { return Interval(Precision); }

  uint64_t precision() const { return mpfi_get_prec(Ends); }
  bool isBounded() const { return mpfi_bounded_p(Ends); }
  /// Of all its numbers, if they have the same.
  std::optional<int> sign() const;
  bool isZero() const { return sign() == 0; }
  bool mayBeZero() const { return sign().value_or(0) == 0; }
  /// The integers nearest to its ends. Requires isBounded().
  std::pair<Integer, Integer> rounded() const;

  friend Interval operator+(const Interval &A, const Interval &B) {
    return A.with(mpfi_add, B);
  }
  friend Interval operator-(const Interval &A, const Interval &B) {
    return A.with(mpfi_sub, B);
  }
  friend Interval operator*(const Interval &A, const Interval &B) {
    return A.with(mpfi_mul, B);
  }
  friend Interval operator/(const Interval &A, const Interval &B) {
    return B.mayBeZero() ? undefined(A.precision()) : A.with(mpfi_div, B);
  }

  /// One of MPFI's functions, such as mpfi_sin.
  using Elementary = int (*)(mpfi_ptr, mpfi_srcptr);
  Interval apply(Elementary Operation) const;
  friend Interval floor(const Interval &X);
  friend Interval signs(const Interval &X);
  /// The real root. Index is positive.
  Interval root(uint64_t Index) const;

private:
  explicit Interval(uint64_t Precision);
  Interval with(int (*Operation)(mpfi_ptr, mpfi_srcptr, mpfi_srcptr),
                const Interval &Other) const;

  mpfi_t Ends;
};

Interval floor(const Interval &X);
Interval ceil(const Interval &X);
/// From the sign of its lower end to that of its upper end.
Interval signs(const Interval &X);

/// A rectangle of complex numbers. That of a number which is real by the way it
/// was made has exactly zero as its imaginary part.
struct Enclosure {
  Enclosure(const Interval &Re) : Re(Re), Im(Rational(0), Re.precision()) {}
  Enclosure(const Interval &Re, const Interval &Im) : Re(Re), Im(Im) {}

  bool isBounded() const { return Re.isBounded() && Im.isBounded(); }
  bool isReal() const { return Im.isZero(); }
  bool mayBeZero() const {
    return !isBounded() || (Re.mayBeZero() && Im.mayBeZero());
  }

  Interval Re, Im;
};

Enclosure operator+(const Enclosure &A, const Enclosure &B);
Enclosure operator*(const Enclosure &A, const Enclosure &B);
Enclosure inverse(const Enclosure &A);
Enclosure power(const Enclosure &A, const Integer &Exponent);
Interval abs(const Enclosure &A);
Enclosure exp(const Enclosure &A);
/// The root with the least angle.
Enclosure principalRoot(const Enclosure &A, uint64_t Index);

} // namespace rulec
