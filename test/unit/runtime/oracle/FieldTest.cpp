#include "runtime/oracle/modular/DiscreteLog.h"
#include "runtime/oracle/modular/Primes.h"
#include "runtime/oracle/modular/Roots.h"

#include <gtest/gtest.h>

using namespace rulec;

static Residues someResidues(const Field &F, size_t Size, Random &Rng) {
  Residues Values = F.randomUnits(Size, Rng);
  for (uint64_t &Value : Values)
    if (uint64_t Draw = Rng.below(8); Draw < 2)
      Value = Draw * (F.size() - 1);
  return Values;
}

static void expectSameResults(const Field &Vector, const Field &Portable,
                              size_t Size, Random &Rng) {
  Residues A = someResidues(Vector, Size, Rng),
           B = someResidues(Vector, Size + 1, Rng);
  Residues C = someResidues(Vector, 3, Rng);
  auto Agree = [&](auto Operation) {
    Residues Left = A, Right = A;
    Operation(Vector, Left);
    Operation(Portable, Right);
    return Left == Right;
  };
  ArrayRef<uint64_t> Other = arrayRef(B).drop_front();
  EXPECT_TRUE(Agree([&](const Field &F, Residues &X) {
    F.addMultiple(X.data(), Other, C[0]);
  }));
  EXPECT_TRUE(
      Agree([&](const Field &F, Residues &X) { F.multiply(X.data(), Other); }));
  EXPECT_TRUE(Agree(
      [&](const Field &F, Residues &X) { X = {F.dot(X, Other.data())}; }));
  EXPECT_TRUE(
      Agree([&](const Field &F, Residues &X) { X = F.evaluate(C, X); }));
  EXPECT_TRUE(Agree([&](const Field &F, Residues &X) {
    Residues Sums = C;
    F.powerSums(X, Other.data(), Sums);
    X.append(Sums);
  }));
  EXPECT_TRUE(Agree([&](const Field &F, Residues &X) {
    F.euclidStep(X, Other.data(), C[0], C[1], C[2]);
    univariate::trim(X);
    univariate::makeMonic(Portable, X);
  }));
}

TEST(Kernels, EachSetAgreesWithThePortableLoops) {
  if (!supportedKernels(0))
    GTEST_SKIP() << "this processor has no vector kernels";
  Random Rng;
  for (unsigned Index = 0; const Kernels *Set = supportedKernels(Index);
       ++Index) {
    for (uint64_t Prime : {uint64_t(3), uint64_t(65537),
                           (uint64_t(1) << 50) - 27, PrimeSequence().next()}) {
      for (size_t Size : {4, 5, 7, 8, 9, 16, 17, 31, 100, 1024, 1025, 20000}) {
        SCOPED_TRACE(std::string(Set->Name) + " " + std::to_string(Prime) +
                     " " + std::to_string(Size));
        expectSameResults(Field(Prime, Set), Field(Prime, nullptr), Size, Rng);
      }
    }
  }
}

TEST(Field, MultipliesAndInverts) {
  Random Rng;
  for (uint64_t Prime :
       {uint64_t(2), uint64_t(101), (uint64_t(1) << 62) - 57}) {
    Field F(Prime);
    for (int Round = 0; Round < 10000; ++Round) {
      uint64_t A = F.randomUnit(Rng), B = Rng.below(Prime);
      ASSERT_EQ(F.mul(A, B), uint64_t(UInt128(A) * B % Prime));
      ASSERT_EQ(F.mul(A, F.inverse(A)), 1U);
    }
  }
}

TEST(Field, ExtensionsObeyTheLawsAndHoldThePrimeField) {
  Random Rng;
  for (uint64_t Prime : {2, 3, 7, 101}) {
    Extension Tables(Prime);
    Field F(Tables);
    for (int Round = 0; Round < 2000; ++Round) {
      uint64_t A = F.randomUnit(Rng), B = Rng.below(F.size()),
               C = Rng.below(F.size());
      ASSERT_EQ(F.mul(A, F.add(B, C)), F.add(F.mul(A, B), F.mul(A, C)));
      ASSERT_EQ(F.add(F.sub(A, B), B), A);
      ASSERT_EQ(F.mul(A, F.inverse(A)), 1U);
      ASSERT_EQ(F.mul(B % Prime, C % Prime), B % Prime * (C % Prime) % Prime);
    }
  }
}

TEST(Field, LogarithmsUndoPowers) {
  Random Rng;
  for (uint64_t Prime :
       {uint64_t(3), uint64_t(97), uint64_t(7681), PrimeSequence().next()}) {
    Field F(Prime);
    const DiscreteLog &Log = DiscreteLog::of(F);
    for (int Round = 0; Round < 200; ++Round) {
      uint64_t Exponent = Rng.below(Prime - 1);
      ASSERT_EQ(Log(F.pow(Log.generator(), Exponent)), Exponent);
    }
  }
}

TEST(Field, FindsAllRootsOrNone) {
  Random Rng;
  Field F(PrimeSequence().next());
  uint64_t Generator = DiscreteLog::of(F).generator();
  for (size_t Degree : {1, 2, 3, 10, 300}) {
    Residues Roots = F.randomUnits(Degree, Rng), Product = {1};
    for (uint64_t Root : Roots)
      univariate::multiplyByLinear(F, Product, Root);
    std::optional<Residues> Found = distinctRoots(F, Product, Generator, Rng);
    ASSERT_TRUE(Found);
    EXPECT_TRUE(std::ranges::is_permutation(*Found, Roots));
    // A generator has no square root.
    EXPECT_FALSE(distinctRoots(
        F, univariate::multiply(F, Product, {F.neg(Generator), 0, 1}),
        Generator, Rng));
  }
}
