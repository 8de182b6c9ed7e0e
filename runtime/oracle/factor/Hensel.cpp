#include "runtime/oracle/factor/Hensel.h"

#include "runtime/support/Budget.h"

namespace rulec {

using univariate::Poly;

/// Cofactor i is the inverse, modulo factor i, of Lead times the other factors.
/// Changing each factor by Error times its cofactor changes the whole product
/// by Error, to the first order.
static std::optional<std::vector<Poly>>
bezoutCofactors(const Field &F, ArrayRef<Poly> Factors, uint64_t Lead) {
  Poly Product = {Lead};
  for (const Poly &Factor : Factors)
    Product = univariate::multiply(F, Product, Factor);
  std::vector<Poly> Cofactors;
  for (const Poly &Factor : Factors) {
    auto Inverse = univariate::inverseMod(
        F, univariate::quotient(F, Product, Factor), Factor);
    if (!Inverse)
      return std::nullopt;
    Cofactors.push_back(std::move(*Inverse));
  }
  return Cofactors;
}

static Poly correction(const Field &F, const Poly &Error, const Poly &Cofactor,
                       const Poly &Factor) {
  Poly Reduced = univariate::remainder(F, Error, Factor);
  return univariate::remainder(F, univariate::multiply(F, Reduced, Cofactor),
                               Factor);
}

/// A(x, y + Offset).
static void shift(const Field &F, Bivariate &A, uint64_t Offset) {
  for (size_t Low = A.size(); Low-- > 1; checkDeadline())
    for (size_t I = Low; I < A.size(); ++I)
      F.addMultiple(A[I - 1].data(), A[I], Offset);
}

static bool isZero(ArrayRef<uint64_t> Row) {
  return llvm::all_of(Row, [](uint64_t C) { return C == 0; });
}

static void trim(Bivariate &A) {
  while (!A.empty() && isZero(A.back()))
    A.pop_back();
}

/// The monic factors of A as power series in y, to as many terms as A has.
static std::vector<Bivariate> liftSeries(const Field &F, const Bivariate &A,
                                         const Bivariate &Lead,
                                         ArrayRef<Poly> Factors,
                                         ArrayRef<Poly> Cofactors) {
  // Partial[i] is Lead times the first i factors.
  std::vector<Bivariate> Series, Partial = {Lead};
  Partial[0].resize(A.size(), {0});
  for (const Poly &Factor : Factors) {
    Series.emplace_back(A.size(), Poly(Factor.size() - 1))[0] = Factor;
    Poly First = univariate::multiply(F, Partial.back()[0], Factor);
    Partial.emplace_back(A.size(), Poly(First.size()))[0] = First;
  }
  for (size_t K = 1; K < A.size(); ++K, checkDeadline()) {
    for (size_t I = 0; I < Factors.size(); ++I)
      for (size_t J = 0; J < K; ++J)
        univariate::addProduct(F, Partial[I + 1][K].data(), Partial[I][K - J],
                               Series[I][J]);
    Poly Error = A[K], Change;
    univariate::addMultiple(F, Error, Partial.back()[K], F.neg(1));
    for (size_t I = 0; I < Factors.size(); ++I) {
      llvm::copy(correction(F, Error, Cofactors[I], Factors[I]),
                 Series[I][K].begin());
      Poly Next(Partial[I + 1][K].size());
      univariate::addProduct(F, Next.data(), Change, Factors[I]);
      univariate::addProduct(F, Next.data(), Partial[I][0], Series[I][K]);
      F.addMultiple(Partial[I + 1][K].data(), Next, 1);
      Change = std::move(Next);
    }
  }
  return Series;
}

std::optional<std::vector<Bivariate>>
liftInVariable(const Field &F, Bivariate A, uint64_t Anchor,
               std::vector<Poly> Factors) {
  shift(F, A, Anchor);
  trim(A);
  if (A.empty() || !A[0].back())
    return std::nullopt;
  Bivariate Lead;
  for (const Poly &Row : A)
    Lead.push_back({Row.back()});
  trim(Lead);
  for (Poly &Factor : Factors)
    univariate::makeMonic(F, Factor);
  std::optional<std::vector<Poly>> Cofactors =
      bezoutCofactors(F, Factors, Lead[0][0]);
  if (!Cofactors)
    return std::nullopt;

  std::vector<Bivariate> Lifted;
  size_t Degrees = 0;
  for (const Bivariate &Series : liftSeries(F, A, Lead, Factors, *Cofactors)) {
    Bivariate &Scaled = Lifted.emplace_back(A.size(), Poly(Series[0].size()));
    for (size_t I = 0; I < Lead.size(); ++I)
      for (size_t J = 0; I + J < A.size(); ++J)
        F.addMultiple(Scaled[I + J].data(), Series[J], Lead[I][0]);
    trim(Scaled);
    shift(F, Scaled, F.neg(Anchor));
    Degrees += Scaled.size() - 1;
  }
  if (Degrees != A.size() - 1 + (Factors.size() - 1) * (Lead.size() - 1))
    return std::nullopt;
  return Lifted;
}

} // namespace rulec
