#include "runtime/oracle/lattice/Lattice.h"

#include "runtime/oracle/kernels/Kernels.h"
#include "runtime/support/Budget.h"

#include <bit>
#include <cmath>
#include <numeric>

namespace rulec {

static double dot(const std::vector<double> &A, const std::vector<double> &B,
                  size_t Size) {
  static const Kernels *Vector = supportedKernels(0);
  return Vector ? Vector->RealDot(A.data(), B.data(), Size)
                : std::inner_product(A.data(), A.data() + Size, B.data(), 0.0);
}

static void addMultiple(std::vector<double> &To,
                        const std::vector<double> &From, size_t Size,
                        double Factor) {
  static const Kernels *Vector = supportedKernels(0);
  if (Vector)
    return Vector->RealAddMultiple(To.data(), From.data(), Size, Factor);
  for (size_t I = 0; I < Size; ++I)
    To[I] += Factor * From[I];
}

static double squareOf(const std::vector<double> &A) {
  return dot(A, A, A.size());
}

[[noreturn]] static void reportPrecision() {
  throw LimitReached("precision limit of the lattice reduction reached");
}

/// The bits of a form that are kept below the point.
static int fractionBits(size_t Unknowns) {
  return std::bit_width(Unknowns) + 2;
}

Lattice::Lattice(size_t Unknowns) : Unknowns(Unknowns), Rows(Unknowns) {
  checkPolynomialWords(3 * double(Unknowns) * double(Unknowns));
  for (size_t I = 0; I < Unknowns; ++I) {
    Rows[I].Entries.resize(Unknowns);
    Rows[I].Entries[I] = 1;
  }
}

/// One row of Cholesky's decomposition of the scalar products.
void Lattice::orthogonalize(size_t K) {
  Row &Own = Rows[K];
  for (; Own.Known < K; ++Own.Known) {
    const Row &Earlier = Rows[Own.Known];
    Own.Products[Own.Known] =
        dot(Own.Entries, Earlier.Entries, Own.Entries.size()) -
        dot(Own.Products, Earlier.Ratios, Own.Known);
    Own.Ratios[Own.Known] = Own.Products[Own.Known] / Earlier.Square;
  }
  Own.Length = std::sqrt(squareOf(Own.Entries));
}

/// Rounding can leave a multiple behind, so this goes on until none is left.
void Lattice::shorten(size_t K) {
  constexpr int MaxRounds = 64;
  Row &Own = Rows[K];
  double MaxExact = std::ldexp(1, 52 - fractionBits(Unknowns));
  for (int Round = 0; orthogonalize(K), Round < MaxRounds; ++Round) {
    double Reach = 0;
    for (size_t J = K; J-- > 0;) {
      if (std::abs(Own.Ratios[J]) <= 0.52)
        continue;
      double Multiple = std::rint(Own.Ratios[J]);
      Reach += std::abs(Multiple) * Rows[J].Length;
      addMultiple(Own.Entries, Rows[J].Entries, Own.Entries.size(), -Multiple);
      addMultiple(Own.Ratios, Rows[J].Ratios, J, -Multiple);
    }
    if (Reach == 0)
      return;
    if (!(Reach + Own.Length < MaxExact))
      break;
    Own.Known = 0;
  }
  reportPrecision();
}

void Lattice::reduce() {
  constexpr double Delta = 0.9;
  for (Row &Next : Rows) {
    Next.Products.resize(Rows.size());
    Next.Ratios.resize(Rows.size());
    Next.Known = 0;
  }
  for (size_t K = 0; K < Rows.size(); ++K) {
    checkDeadline();
    shorten(K);
    // It moves down past each vector that is longer where the two differ.
    Row &Own = Rows[K];
    size_t To = 0;
    double Square = Own.Length * Own.Length, Fitting = Square;
    for (size_t J = 0; J < K; ++J) {
      bool StaysAbove = Square >= Delta * Rows[J].Square;
      Square -= Own.Products[J] * Own.Ratios[J];
      if (StaysAbove)
        std::tie(To, Fitting) = std::pair(J + 1, Square);
    }
    Own.Square = Fitting;
    if (!(Fitting > 0))
      reportPrecision();
    std::rotate(Rows.begin() + ptrdiff_t(To), Rows.begin() + ptrdiff_t(K),
                Rows.begin() + ptrdiff_t(K) + 1);
    for (Row &Later : llvm::drop_begin(Rows, To))
      Later.Known = std::min(Later.Known, To);
    K = To;
  }
}

/// The sum of each vector's length times that of its dual. The lengths of the
/// multiples that make up a vector add up to at most this many times its own.
double Lattice::conditionNumber() const {
  std::vector<std::vector<double>> Inverse(Rows.size());
  std::vector<double> DualSquares(Rows.size());
  for (size_t K = 0; K < Rows.size(); ++K) {
    Inverse[K].resize(K + 1);
    Inverse[K][K] = 1;
    for (size_t J = 0; J < K; ++J)
      addMultiple(Inverse[K], Inverse[J], J + 1, -Rows[K].Ratios[J]);
    for (size_t J = 0; J <= K; ++J)
      DualSquares[J] += Inverse[K][J] * Inverse[K][J] / Rows[K].Square;
  }
  double Sum = 0;
  for (auto [Own, Dual] : llvm::zip(Rows, DualSquares))
    Sum += Own.Length * std::sqrt(Dual);
  return Sum;
}

/// A vector that needs the last of the basis is at least as long as that one's
/// orthogonal part. The computed parts are exact for scalar products that are
/// off by a few roundings each, so a computed square is off by at most Error
/// times itself.
void Lattice::dropLong(double Bound) {
  if (Rows.back().Square <= Bound)
    return;
  double Condition = conditionNumber();
  double Error = 4 * double(Rows[0].Entries.size() + Rows.size()) * 0x1p-53 *
                 Condition * Condition;
  while (Rows.size() > 1 && Rows.back().Square * (1 - Error) > Bound)
    Rows.pop_back();
}

bool Lattice::addForm(ArrayRef<Integer> Values, const Integer &Modulus,
                      uint64_t Bits, bool IsPeriodic, double Bound,
                      function_ref<bool()> IsDone) {
  constexpr uint64_t BitsAtOnce = 10;
  int Fraction = fractionBits(Unknowns);
  std::vector<Integer> Rests(Values.begin(), Values.end());
  for (Row &Next : Rows)
    Next.Entries.push_back(0);
  for (uint64_t Done = 0; Done < Bits;) {
    int Now = int(std::min(BitsAtOnce, Bits - Done));
    std::vector<double> Digits;
    for (Integer &Rest : Rests) {
      Integer Shifted = Rest * (int64_t(1) << (Now + (Done ? 0 : Fraction)));
      Rest = mod(Shifted, Modulus);
      Digits.push_back(std::ldexp(
          double(exactQuotient(Shifted - Rest, Modulus).small()), -Fraction));
    }
    bool StartsPeriod = IsPeriodic && Done == 0;
    double Largest = 0, Period = std::ldexp(1, Now);
    for (Row &Next : Rows) {
      double &Own = Next.Entries.back();
      Own = Own * Period + dot(Next.Entries, Digits, Unknowns);
      Own = StartsPeriod ? std::remainder(Own, Period) : Own;
      Largest = std::max(Largest, std::abs(Own));
    }
    if (StartsPeriod) {
      Rows.insert(Rows.begin(), {std::vector<double>(Rows[0].Entries.size())});
      Rows[0].Entries.back() = Period;
    }
    size_t Before = Rows.size() - StartsPeriod;
    if ((Done += Now) < Bits && Largest < 1 && !StartsPeriod)
      continue;
    reduce();
    dropLong(Bound);
    if (Rows.size() < Before && IsDone())
      return true;
  }
  return false;
}

} // namespace rulec
