// A * g'/g turns a product of factors g into a sum, and has small coefficients
// if the product is a factor over Z. So the vectors of zeros and ones that pick
// the true factors are short in a lattice of such sums modulo p^k, and stay in
// it as it shrinks. Local factors on which all of its vectors agree belong
// together. If each such class divides A, the classes are its irreducible
// factors.

#include "runtime/oracle/factor/VanHoeij.h"

#include "runtime/oracle/lattice/Lattice.h"
#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/oracle/poly/Divide.h"

#include <cmath>
#include <map>

namespace rulec {

static dense::Poly productOf(const HenselTree &Local, ArrayRef<size_t> Chosen) {
  if (Chosen.size() == 1)
    return Local[Chosen[0]];
  size_t Half = Chosen.size() / 2;
  return dense::reduced(
      dense::multiply(productOf(Local, Chosen.take_front(Half)),
                      productOf(Local, Chosen.drop_front(Half))),
      Local.modulus());
}

Polynomial candidateFactor(const Polynomial &A, unsigned Var,
                           const HenselTree &Local, ArrayRef<size_t> Chosen) {
  dense::Poly Product = productOf(Local, Chosen);
  for (Integer &Coefficient : Product)
    Coefficient = symmetricMod(Coefficient * A.leading(), Local.modulus());
  return primitivePart(dense::toPolynomial(Product, A.numVars(), Var));
}

/// Bits enough for coefficient J of A * g'/g, for any factor g. For a root r,
/// that of A/(x - r) is a sum over the higher coefficients of A, which grows
/// with |r|, and also one over the lower ones, which falls.
static double boundBits(ArrayRef<double> Sizes, size_t J) {
  double Low = -std::ranges::max(Sizes) - 1, High = -Low, Best = INFINITY;
  for (int Round = 0; Round < 32; ++Round) {
    double Radius = (Low + High) / 2, Sums[2] = {-INFINITY, -INFINITY};
    for (size_t I = 0; I < Sizes.size(); ++I)
      Sums[I > J] = std::max(Sums[I > J],
                             Sizes[I] + (double(I) - double(J) - 1) * Radius);
    Best = std::min(Best, std::max(Sums[0], Sums[1]));
    (Sums[1] > Sums[0] ? High : Low) = Radius;
  }
  return Best + 2 * std::log2(double(Sizes.size()));
}

/// The first Count coefficients of A * Derivative / G, as power series.
static dense::Poly logarithmicSeries(ArrayRef<Integer> A, ArrayRef<Integer> G,
                                     ArrayRef<Integer> Derivative, size_t Count,
                                     const Integer &Modulus) {
  dense::Poly Quotient;
  Integer Inverse = inverseMod(G[0], Modulus);
  for (size_t I = 0; I < Count; ++I) {
    Integer Known;
    for (size_t J = 1; J <= I && J < G.size(); ++J)
      Known.addProduct(G[J], Quotient[I - J]);
    Quotient.push_back(mod((A[I] - Known) * Inverse, Modulus));
  }
  return dense::reduced(dense::multiply(Quotient, Derivative, Count), Modulus);
}

namespace {

class Knapsack {
public:
  Knapsack(const Polynomial &A, unsigned Var, HenselTree Local);
  std::vector<Polynomial> run();

private:
  /// A coefficient, counted from one end.
  struct Column {
    double Bits;
    bool IsFromTop;
    size_t Index;
  };
  std::vector<Column> columns(size_t Count) const;
  std::vector<std::vector<size_t>> classes() const;
  bool trySplit();
  bool useColumns(size_t Count);

  const Polynomial &A;
  unsigned Var;
  dense::Poly Coefficients;
  std::vector<double> Sizes;
  HenselTree Local;
  Lattice Sums;
  /// No true factor's vector has a larger square.
  double Bound;
  /// So many columns in a row may be of no use before the precision rises. It
  /// grows, since the first ones may say nothing at any precision.
  size_t Patience = 2;
  std::vector<Polynomial> Found;
};

} // namespace

Knapsack::Knapsack(const Polynomial &A, unsigned Var, HenselTree Tree)
    : A(A), Var(Var), Coefficients(dense::from(A, Var)), Local(std::move(Tree)),
      Sums(Local.size()), Bound(double(Local.size())) {
  for (const Integer &Coefficient : Coefficients)
    Sizes.push_back(Coefficient.isZero() ? -INFINITY
                                         : double(Coefficient.bits()));
}

/// Those with the least bounds first. The very highest only counts degrees.
std::vector<Knapsack::Column> Knapsack::columns(size_t Count) const {
  std::vector<Column> All;
  for (size_t I = 0; I < Count; ++I) {
    All.push_back({boundBits(Sizes, I), false, I});
    if (I > 0)
      All.push_back({boundBits(Sizes, Sizes.size() - 2 - I), true, I});
  }
  std::ranges::stable_sort(All, {}, &Column::Bits);
  return All;
}

/// The one of the highest degree comes last.
std::vector<std::vector<size_t>> Knapsack::classes() const {
  std::map<std::vector<double>, std::vector<size_t>> ByEntries;
  for (size_t I = 0; I < Local.size(); ++I) {
    std::vector<double> Entries(Sums.rank());
    for (size_t Row = 0; Row < Sums.rank(); ++Row)
      Entries[Row] = Sums[Row][I];
    ByEntries[Entries].push_back(I);
  }
  std::vector<std::vector<size_t>> All;
  llvm::append_range(All, llvm::make_second_range(ByEntries));
  std::ranges::stable_sort(All, {}, [&](ArrayRef<size_t> Class) {
    size_t Degree = 0;
    for (size_t I : Class)
      Degree += Local[I].size() - 1;
    return Degree;
  });
  return All;
}

bool Knapsack::trySplit() {
  std::vector<std::vector<size_t>> Classes = classes();
  if (Classes.size() > Sums.rank())
    return false;
  Found.clear();
  for (ArrayRef<size_t> Class : arrayRef(Classes).drop_back()) {
    const Polynomial &Next =
        Found.emplace_back(candidateFactor(A, Var, Local, Class));
    if (!tryDivide(A.leading(), Next.leading()) ||
        !tryDivide(Coefficients[0], Next.coefficients().back()))
      return false;
  }
  // One division by their product checks them all.
  std::vector<Polynomial> Products = Found;
  for (size_t I = 0; I + 1 < Products.size(); I += 2)
    Products.push_back(Products[I] * Products[I + 1]);
  std::optional<Polynomial> Last =
      Products.empty() ? A : tryDivide(A, Products.back());
  if (Last)
    Found.push_back(std::move(*Last));
  return Last.has_value();
}

bool Knapsack::useColumns(size_t Count) {
  constexpr double MinBits = 12;
  const Integer &Modulus = Local.modulus();
  std::array<std::vector<dense::Poly>, 2> Series;
  size_t Idle = 0;
  for (auto [Bits, IsFromTop, Index] : columns(Count)) {
    double Spare = double(Modulus.bits()) - 1 - std::max(Bits, 0.0);
    // Once the classes are as few as they can be, only precision may be
    // lacking.
    if (Spare < MinBits ||
        (Idle > Patience && classes().size() <= Sums.rank() &&
         Sums.rank() < Local.size()))
      break;
    auto Oriented = [Top = IsFromTop](dense::Poly P) {
      return Top ? dense::Poly(P.rbegin(), P.rend()) : P;
    };
    dense::Poly Whole =
        Series[IsFromTop].empty() ? Oriented(Coefficients) : dense::Poly();
    for (size_t I = Series[IsFromTop].size(); I < Local.size(); ++I)
      Series[IsFromTop].push_back(logarithmicSeries(
          Whole, Oriented(Local[I]), Oriented(dense::derivative(Local[I])),
          Count, Modulus));
    std::vector<Integer> Values;
    for (const dense::Poly &Own : Series[IsFromTop])
      Values.push_back(Own[Index]);
    size_t Before = Sums.rank();
    Bound += std::pow(1 + Lattice::slack(), 2);
    if (Sums.addForm(Values, Modulus, uint64_t(Spare), true, Bound,
                     [&] { return trySplit(); }))
      return true;
    Idle = Sums.rank() < Before ? 0 : Idle + 1;
  }
  return false;
}

std::vector<Polynomial> Knapsack::run() {
  size_t Most = Sizes.size() / 2,
         Count = std::min<size_t>(Most, 8 + Local.size() / 8);
  double Least = std::max(columns(Count)[0].Bits, 0.0);
  for (auto Bits = uint64_t(Least) + 40 + 2 * Local.size();;
       Bits = 2 * Local.modulus().bits()) {
    Local.lift(Bits);
    if (trySplit() || useColumns(Count))
      return std::move(Found);
    Count = std::min(Most, 2 * Count);
    Patience *= 4;
  }
}

std::vector<Polynomial> vanHoeij(const Polynomial &A, unsigned Var,
                                 HenselTree Local) {
  return Knapsack(A, Var, std::move(Local)).run();
}

} // namespace rulec
