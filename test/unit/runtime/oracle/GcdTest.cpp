#include "runtime/oracle/gcd/Bezout.h"
#include "runtime/oracle/gcd/RemainderSequence.h"
#include "runtime/oracle/gcd/Resultant.h"
#include "runtime/oracle/modular/Primes.h"
#include "runtime/oracle/poly/LongDivision.h"
#include "runtime/oracle/poly/Recursive.h"
#include "test/unit/support/Polynomials.h"

#include <gtest/gtest.h>

using namespace rulec;
using enum GcdAlgorithm;

static const std::vector<GcdAlgorithm> Modular = {Automatic, Brown, Zippel,
                                                  Sparse};
static const std::vector<GcdAlgorithm> ForManyVariables = {Automatic, Zippel,
                                                           Sparse};
static const std::vector<GcdAlgorithm> All = {
    Automatic, Brown, Zippel, Sparse, Primitive, Subresultant};

/// Plays the algorithms against each other, each also with the smallest primes,
/// at which unlucky primes and points are the rule. Returns the GCD.
static Polynomial agreedGcd(const Polynomial &A, const Polynomial &B,
                            const std::vector<GcdAlgorithm> &Algorithms,
                            const Domain &D = {}) {
  std::optional<Polynomial> Agreed;
  for (GcdAlgorithm Algorithm : Algorithms) {
    for (uint64_t FirstPrime : {0, 2, 11, 200}) {
      if (FirstPrime && (D.isField() || remainderKindOf(Algorithm)))
        continue;
      SCOPED_TRACE("algorithm " + std::to_string(int(Algorithm)) +
                   ", first prime " + std::to_string(FirstPrime));
      GcdResult Found = gcdWithCofactors(A, B, {D, Algorithm, 1, FirstPrime});
      EXPECT_EQ(D.multiply(Found.Gcd, Found.CofactorA), A);
      EXPECT_EQ(D.multiply(Found.Gcd, Found.CofactorB), B);
      EXPECT_EQ(Found.Gcd, Agreed.value_or(Found.Gcd));
      Agreed = Found.Gcd;
    }
  }
  return *Agreed;
}

static void expectGcd(StringRef A, StringRef B, StringRef Expected) {
  SCOPED_TRACE(A.str() + " ; " + B.str());
  std::vector<GcdAlgorithm> Algorithms = All;
  Algorithms.push_back(Euclid);
  EXPECT_EQ(agreedGcd(poly(A), poly(B), Algorithms), poly(Expected));
  EXPECT_EQ(agreedGcd(poly(B), poly(A), Algorithms), poly(Expected));
}

/// Builds pairs with a known common factor, which the GCD must contain.
static void
playRandomPairs(int Rounds, const std::vector<GcdAlgorithm> &Algorithms,
                function_ref<std::array<Polynomial, 3>(Random &)> Draw,
                const Domain &D = {}) {
  Random Rng(Rounds);
  for (int Round = 0; Round < Rounds && !testing::Test::HasFailure(); ++Round) {
    auto [Common, Left, Right] = Draw(Rng);
    Polynomial A = D.multiply(Common, Left), B = D.multiply(Common, Right);
    SCOPED_TRACE(testing::PrintToString(A) + " ; " + testing::PrintToString(B));
    Polynomial Gcd = agreedGcd(A, B, Algorithms, D);
    EXPECT_TRUE(A.isZero() || D.tryDivide(Gcd, D.reduce(Common)));
  }
}

static auto threeOf(Shape Size) {
  return [=](Random &Rng) {
    return std::array{randomPolynomial(Rng, Size), randomPolynomial(Rng, Size),
                      randomPolynomial(Rng, Size)};
  };
}

TEST(Gcd, TextbookExamples) {
  expectGcd("x^8 + x^6 - 3x^4 - 3x^3 + 8x^2 + 2x - 5",
            "3x^6 + 5x^4 - 4x^2 - 9x + 21", "1");
  expectGcd("10 + 9x + 7x^2 + 8x^3 + 3x^4 + 3x^5",
            "4 + 2x + 4x^2 + 7x^3 + 4x^4 + 3x^5", "x^3 + 2x^2 + 3x + 2");
  expectGcd("4x^3 - 56x^2 + 240x - 288", "x^4 - 13x^3 + 29x^2 + 133x - 294",
            "x - 2");
  expectGcd("x^2 + 2x + 1", "x + 1", "x + 1");
  expectGcd("4x^2*y^2 + 8x*y + 4", "2x*y + 2", "2x*y + 2");
  expectGcd("x^4 + x*y + x^3*y + y^2", "x + 5x^2 + y + 5x*y + x^2*y^3 + x*y^4",
            "x + y");
  expectGcd("x^3 + x^2*y + x*y^2 + y^3 + x^2*z + y^2*z + x*z^2 + y*z^2 + z^3",
            "x^4 + x^3*y + x*y^3 + y^4 + x^3*z + y^3*z + x*z^3 + y*z^3 + z^4",
            "x + y + z");
  expectGcd("x^3 + x^2*y + x^2*z + x*y*z + y^2*z + y*z^2",
            "x^3 + x^2*y + x^2*z + x*y^2 + x*z^2 + y^3 + y^2*z + y*z^2 + z^3",
            "x + y + z");
  EXPECT_EQ(lcm(poly("4x^2 - 8x*y + 4y^2"), poly("x^2 - y^2")),
            poly("4x^3 - 4x^2*y - 4x*y^2 + 4y^3"));
}

TEST(Gcd, AnUnluckyPrimeIsDiscarded) {
  EXPECT_EQ(gcd(mod(poly("x - 3"), 5), poly("x + 2"), {Domain(5)}),
            poly("x + 2"));
  EXPECT_EQ(gcd(poly("x - 3"), poly("x + 2"), {{}, Brown, 1, 5}), poly("1"));
  EXPECT_EQ(
      gcd(poly("(x - 3)(x + 1)"), poly("(x + 2)(x + 1)"), {{}, Brown, 1, 5}),
      poly("x + 1"));
}

TEST(Gcd, ZerosConstantsAndContents) {
  expectGcd("0", "0", "0");
  expectGcd("0", "-2x - 4", "2x + 4");
  expectGcd("-12", "18", "6");
  expectGcd("6x + 9", "-15", "3");
  expectGcd("6x + 6", "4y + 8", "2");
  expectGcd("(y^2 + 1)(x + 1)", "(y^2 + 1)(x - 1)", "y^2 + 1");
  expectGcd("x^3*y*(x + z)", "x*y^2*(y + z)", "x*y");
  expectGcd("-x - y", "-x - y", "x + y");
}

TEST(Gcd, RandomPairs) {
  playRandomPairs(150, All, threeOf({1, 5, 5, 6}));
  playRandomPairs(150, All, threeOf({2, 3, 2, 2}));
  playRandomPairs(60, All, threeOf({3, 3, 2, 4}));
  playRandomPairs(20, Modular, threeOf({4, 8, 3, 90}));
  playRandomPairs(10, Modular, threeOf({3, 60, 3, 10}));
}

TEST(Gcd, RepeatedFactors) {
  playRandomPairs(30, Modular, [](Random &Rng) {
    auto [F, G, H] = threeOf({3, 3, 1, 3})(Rng);
    return std::array{F * F * G, F * H * H, G * G * G};
  });
}

TEST(Gcd, ACommonFactorInSomeOfTheVariables) {
  playRandomPairs(60, Modular, [](Random &Rng) {
    auto Parts = threeOf({4, 4, 2, 5})(Rng);
    Parts[0] =
        leadingCoefficient(Parts[0] + Parts[0] * Parts[1], Rng.below(4)) *
        leadingCoefficient(Parts[2], Rng.below(4));
    return Parts;
  });
}

TEST(Gcd, LeadingCoefficientsThatVanishEverywhere) {
  // These vanish at every point modulo 2, 3 and 5.
  Polynomial Leads = poly(
      "(y^5 - y)(z^5 - z)x^3 + (x^5 - x)(z^5 - z)y^6 + (x^5 - x)(y^5 - y)z^6");
  playRandomPairs(10, Modular, [&](Random &Rng) {
    auto [F, G, H] = threeOf({3, 3, 2, 3})(Rng);
    return std::array{F + Leads, G + poly("(y^3 - y)x^4"),
                      H + poly("(y^3 - y)x^3")};
  });
}

TEST(Gcd, CoefficientsThatAreMultiplesOfTheFirstPrimes) {
  PrimeSequence Primes;
  Integer Product = 2 * 3 * 5 * 7 * 11 * 13;
  for (int I = 0; I < 4; ++I)
    Product *= int64_t(Primes.next());
  playRandomPairs(40, Modular, [&](Random &Rng) {
    auto [F, G, H] = threeOf({unsigned(1 + Rng.below(3)), 4, 3, 4})(Rng);
    F.coefficients()[Rng.below(F.size())] *= Product;
    // Modulo those primes the cofactors are equal.
    return std::array{F, G, G + H * Product};
  });
}

TEST(Gcd, ManyVariables) {
  playRandomPairs(4, ForManyVariables, threeOf({50, 5, 1, 10}));
  playRandomPairs(2, ForManyVariables, threeOf({120, 4, 2, 70}));
}

TEST(Gcd, ExponentsPastThirtyTwoBits) {
  auto Expect = [](const std::string &Common, const std::string &Left,
                   const std::string &Right) {
    EXPECT_EQ(gcd(poly(Common) * poly(Left), poly(Common) * poly(Right)),
              poly(Common));
  };
  Expect("x^5000000000 - 1", "x^5000000000 + 2", "x^10000000000 + 3");
  Expect("x^5000000001*y + x*z + 1", "x^7*y^2 + z + 2",
         "y*z + x^4300000000 + 3");
  Expect("x^5000000000 + x + 1", "x + 1", "x + 2");
  Expect("x^5000000000*y^6000000001 + x*y + 1", "x + y", "x - y + 1");
  Expect("x^2000000000000000001*y + x + 1", "y + x", "y - 1 + x^2");
}

TEST(Gcd, OverPrimeFields) {
  for (const char *Prime :
       {"2", "3", "101", "1031", "65537", "2305843009213693951",
        "618970019642690137449562111"}) {
    SCOPED_TRACE(Prime);
    Domain D(Integer::fromDigits(Prime));
    playRandomPairs(20, All, threeOf({1, 6, 8, 100}), D);
    playRandomPairs(20, All, threeOf({3, 3, 2, 100}), D);
    if (D.prime().isSmall())
      playRandomPairs(3, ForManyVariables, threeOf({8, 10, 4, 100}), D);
  }
}

TEST(Gcd, ThreadsChangeNothing) {
  Random Rng;
  auto [F, G, H] = threeOf({5, 900, 4, 20})(Rng);
  for (GcdAlgorithm Algorithm : {Brown, Sparse})
    EXPECT_EQ(gcd(F * G, F * H, {{}, Algorithm, 3}), primitivePart(F));
}

TEST(Gcd, BezoutCoefficientsCombine) {
  Random Rng;
  for (int Round = 0; Round < 60; ++Round) {
    auto [F, G, H] = threeOf({unsigned(1 + Round % 2), 3, 3, 4})(Rng);
    Bezout Found = extendedGcd(F * G, F * H, 0);
    ASSERT_EQ(Found.FactorA * F * G + Found.FactorB * F * H,
              Found.Scale * Found.Gcd);
    ASSERT_FALSE(Found.Scale.isZero());
    ASSERT_EQ(Found.Scale.degree(0), 0U);
  }
}

TEST(Gcd, ResultantsAreProductsOfDifferencesOfRoots) {
  Random Rng;
  for (int Round = 0; Round < 100; ++Round) {
    Polynomial A = poly("1"), B = poly("3"), Expected = poly("1");
    std::vector<Polynomial> Roots;
    for (uint64_t I = Rng.below(4); I > 0; --I)
      A = A *
          (poly("x") - Roots.emplace_back(poly("y") * int64_t(Rng.below(3)) +
                                          poly("1") * int64_t(Rng.below(5))));
    for (uint64_t I = Rng.below(4); I > 0; --I) {
      Polynomial Root =
          poly("z") * int64_t(Rng.below(2)) - poly("1") * int64_t(Rng.below(5));
      B = B * (poly("x") - Root);
      for (const Polynomial &Own : Roots)
        Expected = Expected * (Own - Root);
    }
    ASSERT_EQ(resultant(A, B, 0), Expected * power(3, Roots.size()));
  }
}
