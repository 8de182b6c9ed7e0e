#include "runtime/oracle/number/Interval.h"

#include "runtime/support/Budget.h"

namespace rulec {

namespace {
/// MPFR keeps constants such as pi for each thread.
struct ConstantCache {
  ~ConstantCache() { mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE); }
};
} // namespace

Interval::Interval(uint64_t Precision) {
  static thread_local ConstantCache FreedWithThread;
  mpfi_init2(Ends, mpfr_prec_t(Precision));
}

Interval::Interval(const Rational &Value, uint64_t Precision)
    : Interval(Precision) {
  mpfi_set_z(Ends, Integer::View(Value.numerator()));
  if (!Value.isInteger())
    mpfi_div_z(Ends, Ends, Integer::View(Value.denominator()));
}

Interval::Interval(const Rational &Low, const Rational &High,
                   uint64_t Precision)
    : Interval(Low, Precision) {
  mpfi_put(Ends, Interval(High, Precision).Ends);
}

static void ensureTimeAt(Effort Kind, uint64_t Precision) {
  ensureTime(Kind, Precision / 64, Precision / 64);
}

Interval Interval::pi(uint64_t Precision) {
  ensureTimeAt(Effort::Function, Precision);
  Interval Result(Precision);
  mpfi_const_pi(Result.Ends);
  return Result;
}

std::optional<int> Interval::sign() const {
  int Low = mpfr_cmp_ui(&Ends->left, 0), High = mpfr_cmp_ui(&Ends->right, 0);
  if (!isBounded() || (Low <= 0 && High >= 0 && (Low || High)))
    return std::nullopt;
  return (Low > 0) - (Low < 0);
}

std::pair<Integer, Integer> Interval::rounded() const {
  auto Nearest = [](mpfr_srcptr End) {
    uint64_t Bits =
        mpfr_zero_p(End) ? 0 : std::max<int64_t>(mpfr_get_exp(End), 0);
    checkNumberBits(double(Bits));
    return Integer::compute(
        Bits + 64, [&](mpz_ptr Out) { mpfr_get_z(Out, End, MPFR_RNDN); });
  };
  return {Nearest(&Ends->left), Nearest(&Ends->right)};
}

Interval Interval::with(int (*Operation)(mpfi_ptr, mpfi_srcptr, mpfi_srcptr),
                        const Interval &Other) const {
  Interval Result(precision());
  ensureTimeAt(Effort::Digits, precision());
  if (isBounded() && Other.isBounded())
    Operation(Result.Ends, Ends, Other.Ends);
  return Result;
}

/// The angle of the point (X, Y), in (-pi, pi].
static Interval angle(const Interval &X, const Interval &Y) {
  Interval Pi = Interval::pi(X.precision());
  if (X.sign() == 1)
    return (Y / X).apply(mpfi_atan);
  if (Y.isZero() && X.sign() == -1)
    return Pi;
  return Pi * Interval(Rational(Y.sign().value_or(0), 2), X.precision()) -
         (X / Y).apply(mpfi_atan);
}

Interval Interval::apply(Elementary Operation) const {
  checkDeadline();
  Interval Result(precision());
  if (!isBounded())
    return Result;
  // An angle this large has no digit of its period left.
  auto IsHuge = [&](mpfr_srcptr End) {
    return !mpfr_zero_p(End) && mpfr_get_exp(End) > int64_t(precision()) - 8;
  };
  if ((Operation == mpfi_sin || Operation == mpfi_cos) &&
      (IsHuge(&Ends->left) || IsHuge(&Ends->right)))
    return {Rational(-1), Rational(1), precision()};
  if (Operation == mpfi_abs)
    return Operation(Result.Ends, Ends), Result;
  ensureTimeAt(Operation == mpfi_sqrt ? Effort::Digits : Effort::Function,
               2 * precision());
  if (Operation == mpfi_sqrt || Operation == mpfi_log ||
      Operation == mpfi_acosh)
    return Operation(Result.Ends, Ends), Result;

  // MPFI would take an end near zero to as many digits as its exponent says.
  auto Least = -2 * mpfr_exp_t(precision());
  auto IsTiny = [&](mpfr_srcptr End) {
    return mpfr_zero_p(End) || mpfr_get_exp(End) < Least;
  };
  bool IsOdd = Operation != mpfi_cos && Operation != mpfi_acos &&
               Operation != mpfi_cosh && Operation != mpfi_exp;
  if (IsOdd && IsTiny(&Ends->left) && IsTiny(&Ends->right)) {
    // There each of these functions is x*(1 + d), where |d| <= x^2.
    Result = Interval(Rational(1), precision());
    mpfr_nextbelow(&Result.Ends->left);
    mpfr_nextabove(&Result.Ends->right);
    return *this * Result;
  }
  Interval Wider = *this;
  if (IsTiny(&Ends->left))
    mpfr_set_si_2exp(&Wider.Ends->left, -(mpfr_cmp_ui(&Ends->left, 0) < 0),
                     Least, MPFR_RNDD);
  if (IsTiny(&Ends->right))
    mpfr_set_si_2exp(&Wider.Ends->right, mpfr_cmp_ui(&Ends->right, 0) > 0,
                     Least, MPFR_RNDU);
  Operation(Result.Ends, Wider.Ends);
  return Result;
}

Interval floor(const Interval &X) {
  Interval Result(X.precision());
  mpfr_rint_floor(&Result.Ends->left, &X.Ends->left, MPFR_RNDD);
  mpfr_rint_floor(&Result.Ends->right, &X.Ends->right, MPFR_RNDU);
  // MPFI wants an interval's zero ends to have these signs.
  return Result + Interval(Rational(0), X.precision());
}

Interval ceil(const Interval &X) {
  Interval Zero(Rational(0), X.precision());
  return Zero - floor(Zero - X);
}

Interval signs(const Interval &X) {
  auto Of = [](mpfr_srcptr End) {
    return Rational(std::clamp(mpfr_cmp_ui(End, 0), -1, 1));
  };
  return X.isBounded()
             ? Interval(Of(&X.Ends->left), Of(&X.Ends->right), X.precision())
             : X;
}

Interval Interval::root(uint64_t Index) const {
  // Up to this index MPFR takes the root of an integer with that many times the
  // digits, and beyond it a logarithm.
  constexpr uint64_t MaxDirect = 100;
  ensureTimeAt(Effort::Digits, precision() * std::min(Index, MaxDirect));
  Interval Result(precision());
  mpfr_rootn_ui(&Result.Ends->left, &Ends->left, Index, MPFR_RNDD);
  mpfr_rootn_ui(&Result.Ends->right, &Ends->right, Index, MPFR_RNDU);
  return Result;
}

Enclosure operator+(const Enclosure &A, const Enclosure &B) {
  return {A.Re + B.Re, A.Im + B.Im};
}

Enclosure operator*(const Enclosure &A, const Enclosure &B) {
  if (A.isReal() && B.isReal())
    return A.Re * B.Re;
  return {A.Re * B.Re - A.Im * B.Im, A.Re * B.Im + A.Im * B.Re};
}

static Interval squaredLength(const Enclosure &A) {
  Interval X = A.Re.apply(mpfi_abs), Y = A.Im.apply(mpfi_abs);
  return X * X + Y * Y;
}

Enclosure inverse(const Enclosure &A) {
  uint64_t Precision = A.Re.precision();
  if (A.isReal())
    return Interval(Rational(1), Precision) / A.Re;
  Interval Square = squaredLength(A);
  return {A.Re / Square, (Interval(Rational(0), Precision) - A.Im) / Square};
}

Enclosure power(const Enclosure &A, const Integer &Exponent) {
  if (Exponent.isNegative())
    return inverse(power(A, -Exponent));
  if (!A.isBounded() || Exponent.bits() > 64 * A.Re.precision())
    return Interval::undefined(A.Re.precision());
  Enclosure Result = Interval(Rational(1), A.Re.precision());
  Integer::View Bits(Exponent);
  for (uint64_t Bit = Exponent.bits(); Bit-- > 0; checkDeadline()) {
    Result = Result.isReal() ? squaredLength(Result) : Result * Result;
    if (mpz_tstbit(Bits, Bit))
      Result = Result * A;
  }
  return Result;
}

Interval abs(const Enclosure &A) {
  return A.isReal() ? A.Re.apply(mpfi_abs) : squaredLength(A).root(2);
}

static Enclosure polar(const Interval &Length, const Interval &Angle) {
  return {Length * Angle.apply(mpfi_cos), Length * Angle.apply(mpfi_sin)};
}

Enclosure exp(const Enclosure &A) {
  return A.isReal() ? A.Re.apply(mpfi_exp) : polar(A.Re.apply(mpfi_exp), A.Im);
}

Enclosure principalRoot(const Enclosure &A, uint64_t Index) {
  if (A.isReal() && A.Re.sign() == 1)
    return A.Re.root(Index);
  return polar(abs(A).root(Index),
               angle(A.Re, A.Im) /
                   Interval(Integer(int64_t(Index)), A.Re.precision()));
}

} // namespace rulec
