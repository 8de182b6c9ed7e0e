#include "runtime/oracle/gcd/Bezout.h"
#include "runtime/oracle/gcd/RemainderSequence.h"
#include "runtime/oracle/gcd/Resultant.h"
#include "runtime/oracle/integer/PrimeFactors.h"
#include "runtime/oracle/number/Algebraic.h"
#include "runtime/oracle/number/NumberField.h"
#include "test/unit/support/Polynomials.h"

#include <gtest/gtest.h>

using namespace rulec;

TEST(Resultant, ImagesAgreeWithTheRemainderSequence) {
  Random Rng;
  for (unsigned Round = 0; Round < 200; ++Round) {
    Shape Size{1 + Round % 3, 6, 4, Round % 2 ? 2U : 70U};
    Polynomial A = randomPolynomial(Rng, Size), B = randomPolynomial(Rng, Size);
    if (A.degree(0) && B.degree(0)) {
      ASSERT_EQ(modularResultant(A, B, 0), resultantBySequence(A, B, 0));
    }
  }
}

TEST(Resultant, BezoutCoefficientsOfLongPolynomials) {
  Random Rng;
  for (unsigned Round = 0; Round < 30; ++Round) {
    Shape Size{1, 30, 40, 20};
    Polynomial A = randomPolynomial(Rng, Size), B = randomPolynomial(Rng, Size);
    auto [Gcd, S, T, Scale] = extendedGcd(A, B, 0);
    ASSERT_EQ(S * A + T * B, Gcd * Scale);
    ASSERT_LT(S.degree(0), B.degree(0));
  }
}

TEST(PrimeFactors, MultiplyToTheNumber) {
  Random Rng;
  for (unsigned Round = 0; Round < 300; ++Round) {
    Integer N = abs(randomInteger(Rng, 36) * power(randomInteger(Rng, 20), 2)) +
                Round % 2,
            Product = 1;
    if (N.isZero())
      continue;
    for (const auto &[Prime, Times] : primeFactors(N)) {
      ASSERT_TRUE(isPrime(Prime));
      Product *= power(Prime, Times);
    }
    ASSERT_EQ(Product, N);
  }
}

TEST(Algebraic, ObeysTheLawsOfAField) {
  Random Rng;
  auto Next = [&] {
    return Algebraic(Rational(int64_t(Rng.below(19)) - 9))
               .root(2 + Rng.below(2)) +
           Rational(int64_t(Rng.below(5)), 3);
  };
  for (unsigned Round = 0; Round < 40; ++Round) {
    Algebraic A = Next(), B = Next();
    ASSERT_TRUE((A + B) - B == A);
    ASSERT_TRUE((A + B) * (A - B) == A.power(2) - B.power(2));
    ASSERT_TRUE(A.root(3).power(3) == A);
    ASSERT_FALSE(A + Rational(1, power(10, 50)) == A);
  }
}

TEST(Algebraic, PartsRootsThatAreVeryClose) {
  std::vector<Algebraic> Roots =
      Algebraic::realRoots(poly("x^20 - 2*(1000x - 1)^2"), 0);
  ASSERT_EQ(Roots.size(), 4U);
  EXPECT_EQ(compare(Roots[1], Rational(1, 1000)), -1);
  EXPECT_EQ(compare(Roots[2], Rational(1, 1000)), 1);
  EXPECT_EQ(Roots[1].rounded(power(10, 25)), Roots[2].rounded(power(10, 25)));
}

TEST(NumberField, FindsACommonFactor) {
  NumberField Field(poly("z^3 - 2"));
  Random Rng;
  for (unsigned Round = 0; Round < 20; ++Round) {
    auto Next = [&] { return randomPolynomial(Rng, {3, 3, 1, 2}); };
    Polynomial Common = Field.gcd(Next(), poly("0")), A = Next() * Common,
               B = Next() * Common, Found = Field.gcd(A, B);
    ASSERT_TRUE(Field.tryDivide(Found, Common));
    ASSERT_TRUE(Field.tryDivide(A, Found) && Field.tryDivide(B, Found));
  }
}
