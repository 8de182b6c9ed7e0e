// x^(p^i) - x^(p^j) is the product of the irreducibles whose degree divides i -
// j.

#include "runtime/oracle/factor/CantorZassenhaus.h"

#include "runtime/oracle/modular/QuotientRing.h"
#include "runtime/support/Budget.h"

#include <cmath>

namespace rulec {

using namespace univariate;

namespace {
/// The p-th power in a ring: by squaring if p is small, and else by putting x^p
/// in.
class Frobenius {
public:
  Frobenius(const QuotientRing &Ring, const Poly &PowerOfX, size_t Uses)
      : Ring(Ring) {
    if (Uses && std::bit_width(Ring.field().size()) >
                    2 * std::sqrt(double(Ring.degree()) / double(Uses)) +
                        double(Ring.degree()) / 200)
      Substitute.emplace(
          Ring, remainder(Ring.field(), PowerOfX, Ring.modulus()), Uses);
  }
  Poly operator()(const Poly &A) const {
    return Substitute ? (*Substitute)(A)
                      : Ring.power(A, int64_t(Ring.field().size()));
  }

private:
  const QuotientRing &Ring;
  std::optional<Composition> Substitute;
};
} // namespace

static Poly minus(const Field &F, Poly A, const Poly &B) {
  addMultiple(F, A, B, F.neg(1));
  return A;
}

void DistinctDegrees::takeOut(Poly &A, const Poly &Multiple, size_t Degree) {
  if (Poly Common = gcd(F, A, Multiple); Common.size() > 1) {
    A = quotient(F, std::move(A), Common);
    Groups.push_back({std::move(Common), Degree});
  }
}

/// Baby has x^(p^i) up to i = l, and A no factor of a degree up to l.
void DistinctDegrees::giantSteps(Poly &A, std::vector<Poly> Baby) {
  size_t Stride = Baby.size() - 1;
  QuotientRing Ring(F, A);
  for (Poly &Power : Baby)
    divide(F, Power, A);
  Composition Advance(Ring, Baby.back(), A.size() / 2 / Stride + 1);
  Poly Giant = Baby.back();
  for (size_t Done = Stride; 2 * (Done + 1) < A.size(); Done += Stride) {
    Giant = Advance(Giant);
    Poly Product = {1};
    for (size_t I = 0; I < Stride; ++I)
      Product = Ring.multiply(Product, minus(F, Giant, Baby[I]));
    Poly Found = gcd(F, A, Product);
    A = quotient(F, std::move(A), Found);
    for (size_t I = Stride; I-- > 0 && Found.size() > 1;)
      takeOut(Found, minus(F, Giant, Baby[I]), Done + Stride - I);
  }
}

DistinctDegrees::DistinctDegrees(const Field &F, Poly A) : F(F) {
  auto Stride = size_t(std::sqrt(double(A.size()) / 2)) + 1;
  checkPolynomialWords(double(A.size()) * double(Stride));
  QuotientRing Ring(F, A);
  std::vector<Poly> Baby = {remainder(F, {0, 1}, A)};
  PowerOfX = Ring.power(Baby[0], int64_t(F.size()));
  std::optional<Frobenius> Raise;
  while (Baby.size() <= Stride && 2 * Baby.size() < A.size()) {
    if (Baby.size() == 2)
      Raise.emplace(Ring, PowerOfX, Stride / 2);
    Baby.push_back(Raise ? (*Raise)(Baby.back()) : PowerOfX);
    takeOut(A, minus(F, Baby.back(), Baby[0]), Baby.size() - 1);
  }
  if (2 * Baby.size() < A.size())
    giantSteps(A, std::move(Baby));
  if (A.size() > 1)
    Groups.push_back({A, A.size() - 1});
}

std::vector<size_t> DistinctDegrees::degrees() const {
  std::vector<size_t> All;
  for (const Group &G : Groups)
    All.insert(All.end(), (G.Product.size() - 1) / G.Degree, G.Degree);
  return All;
}

/// The trace of a random element, which is a number modulo each factor.
static Poly randomTrace(const QuotientRing &Ring, size_t Degree,
                        const Poly &PowerOfX, Random &Rng) {
  const Field &F = Ring.field();
  Poly Conjugate(Ring.degree());
  for (uint64_t &Coefficient : Conjugate)
    Coefficient = Rng.below(F.size());
  trim(Conjugate);
  Poly Trace = Conjugate;
  Frobenius Raise(Ring, PowerOfX, Degree - 1);
  for (size_t I = 1; I < Degree; ++I)
    addMultiple(F, Trace, Conjugate = Raise(Conjugate), 1);
  return Trace;
}

/// A trace plus a random number is a square, or if p is 2 zero, modulo about
/// half of the factors. One trace serves until it no longer tells them apart.
std::vector<Poly> DistinctDegrees::split() const {
  std::vector<Poly> Factors;
  Random Rng;
  std::vector<std::pair<Group, Poly>> Pending;
  Pending.reserve(Groups.size());
  for (const Group &G : Groups)
    Pending.emplace_back(G, Poly());
  for (; !Pending.empty(); checkDeadline()) {
    auto [G, Trace] = std::move(Pending.back());
    Pending.pop_back();
    if (G.Product.size() == G.Degree + 1)
      Factors.push_back(G.Product);
    if (G.Product.size() <= G.Degree + 1)
      continue;
    QuotientRing Ring(F, G.Product);
    divide(F, Trace, G.Product);
    if (Trace.size() <= 1)
      Trace = randomTrace(Ring, G.Degree, PowerOfX, Rng);
    addMultiple(F, Trace, {Rng.below(F.size())}, 1);
    Poly Common =
        gcd(F, G.Product,
            F.size() == 2
                ? Trace
                : minus(F, Ring.power(Trace, int64_t(F.size() / 2)), {1}));
    Pending.push_back(
        {{quotient(F, std::move(G.Product), Common), G.Degree}, Trace});
    Pending.emplace_back(Group{std::move(Common), G.Degree}, std::move(Trace));
  }
  return Factors;
}

} // namespace rulec
