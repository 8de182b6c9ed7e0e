#include "runtime/oracle/factor/CantorZassenhaus.h"

#include "runtime/oracle/Budget.h"

namespace rulec {

using namespace univariate;

/// A^p modulo the polynomial, which is linear in A.
Poly DistinctDegrees::frobenius(ArrayRef<uint64_t> A) const {
  checkDeadline();
  Poly Image(Rows.size());
  for (auto [Coefficient, Row] : llvm::zip(A, Rows))
    F.addMultiple(Image.data(), Row, Coefficient);
  trim(Image);
  return Image;
}

DistinctDegrees::DistinctDegrees(const Field &F, Poly A) : F(F), Rows{{1}} {
  checkPolynomialWords(double(A.size()) * double(A.size()));
  const Poly X = {0, 1};
  Poly Step = powerMod(F, X, int64_t(F.size()), A), Power = X;
  while (Rows.size() + 1 < A.size())
    Rows.push_back(remainder(F, multiply(F, Rows.back(), Step), A));

  // x^(p^d) - x is the product of the irreducibles whose degree divides d.
  for (size_t Degree = 1; 2 * Degree < A.size(); ++Degree) {
    Poly Difference = Power = frobenius(Power);
    addMultiple(F, Difference, X, F.neg(1));
    if (Poly Common = gcd(F, A, Difference); Common.size() > 1) {
      A = quotient(F, std::move(A), Common);
      Groups.push_back({std::move(Common), Degree});
    }
  }
  if (A.size() > 1)
    Groups.push_back({A, A.size() - 1});
}

std::vector<size_t> DistinctDegrees::degrees() const {
  std::vector<size_t> All;
  for (const Group &G : Groups)
    All.insert(All.end(), (G.Product.size() - 1) / G.Degree, G.Degree);
  return All;
}

/// A polynomial that about half the group's factors divide. The trace of a
/// random one lies in the prime field modulo each factor, where it is a square
/// or, if p is 2, zero, half of the time.
Poly DistinctDegrees::splitter(const Group &G, Random &Rng) const {
  Poly Conjugate(G.Product.size() - 1);
  for (uint64_t &Coefficient : Conjugate)
    Coefficient = Rng.below(F.size());
  trim(Conjugate);
  Poly Trace = Conjugate;
  for (size_t I = 1; I < G.Degree; ++I) {
    Conjugate = remainder(F, frobenius(Conjugate), G.Product);
    addMultiple(F, Trace, Conjugate, 1);
  }
  if (F.size() == 2)
    return Trace;
  Poly Character = powerMod(F, Trace, int64_t(F.size() / 2), G.Product);
  addMultiple(F, Character, {1}, F.neg(1));
  return Character;
}

std::vector<Poly> DistinctDegrees::split() const {
  std::vector<Poly> Factors;
  Random Rng;
  for (std::vector<Group> Pending = Groups; !Pending.empty();) {
    Group G = std::move(Pending.back());
    Pending.pop_back();
    if (G.Product.size() == G.Degree + 1) {
      Factors.push_back(std::move(G.Product));
    } else if (G.Product.size() > 1) {
      Poly Common = gcd(F, G.Product, splitter(G, Rng));
      Pending.push_back({quotient(F, std::move(G.Product), Common), G.Degree});
      Pending.push_back({std::move(Common), G.Degree});
    }
  }
  return Factors;
}

} // namespace rulec
