#include "runtime/oracle/factor/Factor.h"
#include "test/unit/support/Polynomials.h"

#include "llvm/ADT/Sequence.h"

#include <gtest/gtest.h>

using namespace rulec;

static Polynomial multiplyOut(const Factorization &Parts,
                              const Polynomial &Like, const Domain &D = {}) {
  Polynomial Product = Polynomial::constant(Like.packing(), Parts.Constant);
  for (const auto &[Base, Exponent] : Parts.Factors)
    Product = D.multiply(Product, D.power(Base, Exponent));
  return Product;
}

static size_t countFactors(const Polynomial &A, const Domain &D = {}) {
  Factorization Parts = factor(A, {D});
  EXPECT_EQ(multiplyOut(Parts, A, D), A);
  size_t Count = 0;
  for (const Factor &Part : Parts.Factors)
    Count += Part.Exponent;
  return Count;
}

TEST(Factor, KnownCounts) {
  EXPECT_EQ(countFactors(poly("0")), 0U);
  EXPECT_EQ(countFactors(poly("-6")), 0U);
  EXPECT_EQ(countFactors(poly("x^4 + 1")), 1U);
  EXPECT_EQ(countFactors(poly("x^4 + 4")), 2U);
  EXPECT_EQ(countFactors(poly("x^4 + 4y^4")), 2U);
  EXPECT_EQ(countFactors(poly("x^3 + y^3 + z^3 - 3x*y*z")), 2U);
  EXPECT_EQ(countFactors(poly("x^2 - y^3")), 1U);
  EXPECT_EQ(countFactors(poly("x^12 - y^12")), 6U);
  EXPECT_EQ(countFactors(poly("x^360 - 1")), 24U);
  EXPECT_EQ(countFactors(poly("-12x^3*y*(x - y)^2*(y + 1)^3")), 9U);
}

// x^n - 1 has a factor for each divisor of n, and x^n + 1 one for each divisor
// of 2n that does not divide n.
TEST(Factor, RootsOfUnity) {
  auto Divisors = [](int N) {
    return size_t(
        llvm::count_if(llvm::seq(1, N + 1), [&](int D) { return N % D == 0; }));
  };
  for (int N : {3, 4, 8, 9, 12, 30, 49, 97, 105, 720, 2310}) {
    std::string Power = "y^" + std::to_string(N);
    EXPECT_EQ(countFactors(poly("1 - " + Power)), Divisors(N));
    EXPECT_EQ(countFactors(poly(Power + " + 1")),
              Divisors(2 * N) - Divisors(N));
  }
}

TEST(Factor, IrreducibleAlthoughItSplitsModuloEveryPrime) {
  EXPECT_EQ(
      countFactors(poly(
          "x^16 - 136x^14 + 6476x^12 - 141912x^10 + 1513334x^8 - 7453176x^6"
          " + 13950764x^4 - 5596840x^2 + 46225")),
      1U);
}

TEST(Factor, AProductHasTheFactorsOfItsParts) {
  Random Rng;
  for (Shape Size : {Shape{1, 4, 4, 3},
                     {1, 12, 12, 70},
                     {2, 3, 2, 2},
                     {2, 6, 4, 80},
                     {3, 4, 2, 4},
                     {6, 6, 3, 10}}) {
    for (int Round = 0; Round < 40; ++Round) {
      Polynomial F = randomPolynomial(Rng, Size),
                 G = randomPolynomial(Rng, Size),
                 H = randomPolynomial(Rng, Size);
      Polynomial Product = F * G * (Round % 4 ? H : F);
      SCOPED_TRACE(testing::PrintToString(Product));
      ASSERT_EQ(countFactors(Product), countFactors(F) + countFactors(G) +
                                           countFactors(Round % 4 ? H : F));
    }
  }
}

TEST(Factor, ModuloAPrime) {
  // x^(p^2) - x is the product of the irreducibles of degree 1 and 2.
  for (int64_t Prime : {2, 3, 7}) {
    Domain D(Prime);
    Polynomial Product = D.reduce(power(poly("x"), Prime * Prime) - poly("x"));
    EXPECT_EQ(countFactors(Product, D),
              size_t(Prime + Prime * (Prime - 1) / 2));
    EXPECT_EQ(
        countFactors(D.power(D.reduce(poly("x^2 - 1")), 2 * Prime + 1), D),
        size_t(4 * Prime + 2));
  }
}

TEST(SquareFree, GroupsByExponent) {
  Polynomial A = poly("-2(x - 2)(x + 3)x^2*(x - 7)^2*(x^2 + 11)^3*(y + 1)^2");
  Factorization Parts = squareFree(A);
  EXPECT_EQ(multiplyOut(Parts, A), A);
  ASSERT_EQ(Parts.Factors.size(), 3U);
  EXPECT_EQ(Parts.Factors[1].Base, poly("x*(x - 7)(y + 1)"));
  EXPECT_EQ(Parts.Factors[2].Exponent, 3U);
}
