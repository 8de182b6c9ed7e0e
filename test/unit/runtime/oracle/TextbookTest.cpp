// The teaching algorithms and Gröbner bases, against the fast path.

#include "runtime/oracle/textbook/Textbook.h"
#include "runtime/oracle/ideal/Groebner.h"
#include "runtime/oracle/modular/Random.h"
#include "runtime/oracle/poly/Arithmetic.h"

#include <gtest/gtest.h>

namespace rulec {
namespace {

Polynomial smallPolynomial(Random &Rng, unsigned NumVars, uint64_t Degree) {
  Polynomial Sum{Packing(NumVars)};
  for (int I = 0; I < 3; ++I) {
    Exponents Powers(NumVars);
    for (uint64_t K = Rng.below(Degree + 1); K-- > 0;)
      ++Powers[Rng.below(NumVars)];
    Sum = Sum + Polynomial::term(int64_t(Rng.below(9)) - 4, Powers);
  }
  return Sum;
}

TEST(Textbook, EveryMethodFindsTheGcd) {
  Random Rng(1);
  for (unsigned Round = 0; Round < 300; ++Round) {
    auto Next = [&] { return smallPolynomial(Rng, 1 + Round % 3, 2); };
    Polynomial Common = Next(), A = Common * Next(), B = Common * Next();
    for (int Method = 0; Method <= int(TextbookGcd::SeriesRemainders); ++Method)
      ASSERT_TRUE(textbookGcd(A, B, TextbookGcd(Method), Narrator()) ==
                  gcd(A, B))
          << "round " << Round << ", method " << Method;
  }
}

TEST(Textbook, KroneckerFindsTheFactors) {
  Random Rng(2);
  for (unsigned Round = 0; Round < 200; ++Round) {
    auto Next = [&] {
      return smallPolynomial(Rng, 1 + Round % 2, Round % 2 ? 1 : 3);
    };
    Polynomial A = Next();
    A = A * Next();
    Factorization Slow = kroneckerFactor(A), Fast = factor(A);
    ASSERT_TRUE(Slow.Constant == Fast.Constant &&
                std::ranges::equal(Slow.Factors, Fast.Factors,
                                   [](const Factor &X, const Factor &Y) {
                                     return X.Base == Y.Base &&
                                            X.Exponent == Y.Exponent;
                                   }))
        << "round " << Round;
  }
}

TEST(Groebner, BasisLiesInTheIdealAndReducesAllOfIt) {
  Random Rng(3);
  for (unsigned Round = 0; Round < 150; ++Round) {
    auto Next = [&] { return smallPolynomial(Rng, 3, 2); };
    auto Order = TermOrder(Round % 3);
    std::vector<Polynomial> Generators = {Next(), Next(), Next()};
    std::vector<BasisElement> Basis = groebnerBasis(Generators, Order, true);
    for (const BasisElement &Element : Basis) {
      Polynomial Rest = Element.Value;
      Integer Scale = 1;
      for (auto [Cofactor, P] : llvm::zip(Element.Cofactors, Generators)) {
        Rest = Rest * Cofactor.Denominator - Cofactor.Numerator * P * Scale;
        Scale = Scale * Cofactor.Denominator;
      }
      ASSERT_TRUE(Rest.isZero()) << "round " << Round;
    }
    Polynomial Member{Packing(3)};
    for (const Polynomial &P : Generators)
      Member = Member + P * Next();
    ASSERT_TRUE(remainderBy(Member, Basis, Order).Numerator.isZero())
        << "round " << Round;
  }
}

} // namespace
} // namespace rulec
