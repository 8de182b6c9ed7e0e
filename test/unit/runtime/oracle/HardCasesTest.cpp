#include "runtime/oracle/factor/Factor.h"
#include "runtime/oracle/factor/LocalFactors.h"
#include "runtime/oracle/ideal/Buchberger.h"
#include "runtime/oracle/ideal/ModularBasis.h"
#include "runtime/oracle/modular/Primes.h"
#include "runtime/oracle/modular/Univariate.h"
#include "test/unit/support/Polynomials.h"

#include <gtest/gtest.h>

using namespace rulec;

TEST(ModularBasis, IsBuchbergersEvenAfterUnluckyPrimes) {
  Random Rng;
  for (unsigned Round = 0; Round < 240; ++Round) {
    std::vector<Polynomial> Generators = {poly("x*y + z^2 - 3")};
    // The textbook algorithm chokes on three such generators of degree 2.
    while (Generators.size() < 2 + Round % 2)
      Generators.push_back(randomPolynomial(Rng, {3, 3, 2 - Round % 2, 3}));
    auto Order = TermOrder(Round % 3);
    std::vector<BasisElement> Expected = *buchberger(Generators, Order),
                              Found = modularBasis(Generators, Order,
                                                   Round % 4 ? 1 << 30 : 2);
    ASSERT_EQ(Found.size(), Expected.size()) << "round " << Round;
    for (auto [Own, Other] : llvm::zip(Found, Expected))
      ASSERT_EQ(Own.Value, Other.Value) << "round " << Round;
  }
}

TEST(Recombination, TheLatticeAgreesWithSubsets) {
  Random Rng;
  for (unsigned Round = 0; Round < 150; ++Round) {
    Polynomial A = poly("1");
    // Even polynomials make half of the lattice's columns useless.
    for (unsigned I = 0; I < 3; ++I)
      A = A * (Round % 2 ? poly("x^8") * randomInteger(Rng, 60) +
                               poly("x^4") * randomInteger(Rng, 90) + poly("36")
                         : poly("x^5") + poly("x^2") * randomInteger(Rng, 4) +
                               poly("1") * int64_t(I + 1));
    A = primitivePart(A);
    if (!gcd(A, derivative(A, 0)).isConstant())
      continue;
    auto BySubsets = factorByLocalFactors(A, 0, Recombination::Subsets),
         ByLattice = factorByLocalFactors(A, 0, Recombination::Lattice);
    llvm::sort(BySubsets, precedes), llvm::sort(ByLattice, precedes);
    ASSERT_EQ(ByLattice, BySubsets);
  }
}

TEST(Univariate, FastMethodsHoldWithAndWithoutKernels) {
  Random Rng;
  for (uint64_t Prime : {PrimeSequence().next(), uint64_t(3), uint64_t(32003),
                         (uint64_t(1) << 61) - 1}) {
    for (const Kernels *Vector :
         {supportedKernels(0), static_cast<const Kernels *>(nullptr)}) {
      Field F(Prime, Vector);
      univariate::Poly A = F.randomUnits(3000, Rng),
                       B = F.randomUnits(2500, Rng),
                       Product = univariate::multiply(F, A, B);
      uint64_t Point = F.randomUnit(Rng);
      ASSERT_EQ(F.evaluate(Product, Point)[0],
                F.mul(F.evaluate(A, Point)[0], F.evaluate(B, Point)[0]));
      ASSERT_EQ(univariate::quotient(F, Product, B), A);
      univariate::Poly Coprime = A;
      Coprime[0] = F.add(Coprime[0], 1);
      univariate::Poly Common =
          univariate::gcd(F, Product, univariate::multiply(F, Coprime, B));
      univariate::makeMonic(F, B);
      ASSERT_EQ(Common, B);
    }
  }
}
