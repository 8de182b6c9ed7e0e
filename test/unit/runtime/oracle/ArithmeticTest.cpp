#include "runtime/oracle/integer/Rational.h"
#include "runtime/oracle/poly/Divide.h"
#include "runtime/oracle/poly/LongDivision.h"
#include "runtime/support/Budget.h"
#include "test/unit/support/Polynomials.h"

#include <gtest/gtest.h>

using namespace rulec;

TEST(Integer, CrossesTheInlineLimitBothWays) {
  Integer Edge = Integer::MaxSmall;
  EXPECT_FALSE((Edge + 1).isSmall());
  EXPECT_EQ((Edge + 1).str(), "4611686018427387904");
  EXPECT_TRUE((Edge + 1 - 1).isSmall());
  EXPECT_EQ(Integer(INT64_MIN).str(), "-9223372036854775808");
  EXPECT_EQ(exactQuotient(Edge * Edge, -Edge), -Edge);
}

TEST(Integer, ReadsWhatItPrints) {
  Random Rng;
  for (unsigned Bits : {1, 59, 60, 63, 64, 65, 130, 1000, 9000}) {
    Integer Value = abs(randomInteger(Rng, Bits));
    EXPECT_EQ(Integer::fromDigits(Value.str()), Value);
  }
}

TEST(Fractions, CalculateAsIfReducedAfterwards) {
  Random Rng;
  for (int Round = 0; Round < 5000; ++Round) {
    unsigned Bits = Round % 2 ? 3 : 70;
    auto NonZero = [&] { return abs(randomInteger(Rng, Bits)) + 1; };
    Integer Shared = NonZero();
    Integer A = (NonZero() - NonZero()) * NonZero(), B = NonZero() * Shared;
    Integer C = (NonZero() - NonZero()) * Shared, D = NonZero() * B;
    Rational X(A, B), Y(C, D);
    ASSERT_TRUE(X + Y == Rational(A * D + C * B, B * D));
    ASSERT_TRUE(X + Rational(-A, B) == Rational());
    ASSERT_TRUE(X * Y == Rational(A * C, B * D));
    ASSERT_TRUE(Y.isZero() || X / Y == Rational(A * D, B * C));
  }
}

static Polynomial schoolbookProduct(const Polynomial &A, const Polynomial &B) {
  Polynomial Product{Packing(A.numVars())};
  for (size_t I = 0; I < A.size(); ++I) {
    for (size_t J = 0; J < B.size(); ++J) {
      Exponents Powers = A.exponents(I);
      for (auto [Power, More] : llvm::zip(Powers, B.exponents(J)))
        Power += More;
      Product.appendUnpacked(A.coefficient(I) * B.coefficient(J), Powers);
    }
  }
  Product.canonicalize();
  return Product;
}

/// Between them these reach every method of multiplying and dividing.
static const Shape Shapes[] = {
    {2, 3, 2, 4},           {1, 90, 60, 10}, {1, 60, 50, 200}, {3, 40, 3, 20},
    {3, 40, 3, 61},         {5, 30, 30, 14}, {5, 20, 30, 100}, {30, 20, 9, 8},
    {2, 12, 1ULL << 40, 8}, {2, 70, 9, 63}};

TEST(Polynomial, MultipliesAsAtSchoolAndDividesBack) {
  Random Rng;
  for (int Round = 0; Round < 20; ++Round) {
    for (Shape Size : Shapes) {
      Polynomial A = randomPolynomial(Rng, Size),
                 B = randomPolynomial(Rng, Size), Product = A * B;
      ASSERT_EQ(Product, schoolbookProduct(A, B));
      ASSERT_EQ(tryDivide(Product, A), B);
      if (A.size() > 1 && Size.Degree < 100) {
        Product.coefficients()[Product.size() / 2] *= 3;
        ASSERT_FALSE(tryDivide(Product, A));
      }
    }
  }
}

TEST(Polynomial, DividesWhenTheQuotientIsLargerThanTheDividend) {
  Polynomial Quotient =
      power(poly("x^9 + x^8 + x^7 + x^6 + x^5 + x^4 + x^3 + x^2 + x + 1"), 30);
  EXPECT_EQ(tryDivide(power(poly("x^10 - 1"), 30), power(poly("x - 1"), 30)),
            Quotient);
}

TEST(Polynomial, ExponentsWidenInsteadOfOverflowing) {
  Polynomial P = poly("x*y^1000000*z + 1");
  EXPECT_EQ(power(P * poly("y^999000000"), 6).degree(1), 6'000'000'000U);
  EXPECT_THROW(power(poly("x^4000000000"), 4'000'000'000), LimitReached);
}

TEST(Polynomial, ContentHasTheLeadingSign) {
  EXPECT_EQ(content(poly("-6*x + 4*y")), Integer(-2));
  EXPECT_EQ(primitivePart(poly("-6*x + 4*y")), poly("3*x - 2*y"));
}

TEST(Polynomial, LongDivisionRecomposes) {
  Random Rng;
  for (int Round = 0; Round < 100; ++Round) {
    Polynomial A = randomPolynomial(Rng, {2, 8, 5, 6}),
               B = randomPolynomial(Rng, {2, 3, 2, 3});
    auto [Q, R] = divideWithRemainder(A, B);
    ASSERT_EQ(Q.Numerator * B * R.Denominator + R.Numerator * Q.Denominator,
              A * (Q.Denominator * R.Denominator));
    for (size_t I = 0; I < R.Numerator.size(); ++I)
      ASSERT_FALSE(std::ranges::equal(B.exponents(0), R.Numerator.exponents(I),
                                      std::less_equal<>()));
  }
}
