// The prover against exact evaluation, which has its own code here.

#include "runtime/algebra/Numerals.h"
#include "runtime/prove/Prove.h"
#include "runtime/term/Printer.h"
#include "runtime/term/Traversal.h"
#include "test/unit/support/Modules.h"

#include <gtest/gtest.h>

namespace rulec {
namespace {

class Statements : public ::testing::Test {
protected:
  Statements() { Symbols.addElementaryFunctions(); }

  Term number() {
    return Make.numeral(
        {int64_t(Rng.below(9)) - 4, 1 + int64_t(Rng.below(4) == 0)});
  }
  Term of(Function F, Term X) { return Make.raw(Symbols.symbolOf(F), X); }
  Term square(Term X) { return Make.power(X, Term::small(2)); }
  Term unknown() { return Symbols.internConstant(Rng.below(4) ? "x" : "y"); }

  Term term(unsigned Depth) {
    if (!Depth)
      return Rng.below(3) ? unknown() : number();
    Term A = term(Depth - 1), B = term(Rng.below(Depth));
    switch (Rng.below(9)) {
    case 0:
      return Make.product({A, B});
    case 1:
      return Make.quotient(A, B);
    case 2:
      return of(Rng.below(2) ? Function::Abs : Function::Sign, A);
    case 3:
      return Make.raw(Rng.below(2) ? sym::Min : sym::Max, {A, B});
    case 4:
      return of(Function::Sqrt, Rng.below(2) ? square(A) : A);
    case 5:
      return square(A);
    case 6:
      return Make.difference(A, B);
    default:
      return Make.sum({A, B});
    }
  }

  /// The same function, written in another way.
  Term disguised(Term T) {
    Term Other = term(1);
    switch (Rng.below(4)) {
    case 0:
      return Make.difference(Make.sum({Make.raw(sym::Min, {T, One}),
                                       Make.raw(sym::Max, {T, One})}),
                             One);
    case 1:
      return Make.product(
          {of(Function::Sign, T), of(Function::Sqrt, square(T))});
    case 2:
      return Make.difference(Make.sum({T, square(Other)}),
                             Make.product({Other, Other}));
    default:
      return T;
    }
  }

  /// It is 0 but at Place, or on a thin interval around it; or it has no value
  /// there.
  Term blemish(Term Place) {
    Term Gap = Make.difference(Symbols.internConstant("x"), Place);
    switch (Rng.below(4)) {
    case 0:
      return Make.difference(One, square(of(Function::Sign, Gap)));
    case 1:
      return Make.raw(
          sym::Max, {Zero, Make.difference(Make.numeral({1, 1'000'000'000'000}),
                                           square(Gap))});
    case 2:
      return Make.quotient(Zero, Gap);
    default:
      return Make.difference(
          of(Function::Sqrt, square(Make.difference(
                                 square(Gap), Make.numeral({1, 1'000'000})))),
          Make.difference(square(Gap), Make.numeral({1, 1'000'000})));
    }
  }

  Term relation(Term A, Term B) {
    return Make.raw(sym::Relations[Rng.below(6)], {A, B});
  }

  /// Nothing without a value. An irrational root sets IsExact to false.
  std::optional<Rational> value(Term T, const Point &At) {
    if (T.isInteger())
      return Rational(T.integer());
    if (T.isName()) {
      Term Own =
          std::ranges::find(At, T, &std::pair<Term, Term>::first)->second;
      return (IsExact &= isNumeral(Own)) ? numeralValue(Own) : Rational(0);
    }
    std::vector<Rational> X;
    for (Term Part : T.args()) {
      std::optional<Rational> Own = value(Part, At);
      if (!Own)
        return std::nullopt;
      X.push_back(*Own);
    }
    if (T.is(sym::Add) || T.is(sym::Mul)) {
      for (size_t I = 1; I < X.size(); ++I)
        X[0] = T.is(sym::Add) ? X[0] + X[I] : X[0] * X[I];
      return X[0];
    }
    if (T.is(sym::Div))
      return X[1].isZero() ? std::nullopt : std::optional(X[0] / X[1]);
    if (T.is(sym::Pow))
      return X[0] * X[0];
    if (X.size() == 2)
      return (X[0] < X[1]) == T.is(sym::Min) ? X[0] : X[1];
    Rational Sign(X[0].isZero() ? 0 : X[0] < Rational(0) ? -1 : 1);
    if (!Symbols.is(T.symbol(), Function::Sqrt))
      return Symbols.is(T.symbol(), Function::Sign) ? Sign : Sign * X[0];
    if (Sign < Rational(0))
      return std::nullopt;
    std::optional<Integer> Top = exactSquareRoot(X[0].numerator()),
                           Bottom = exactSquareRoot(X[0].denominator());
    return (IsExact &= Top && Bottom) ? Rational(*Top, *Bottom) : Rational(0);
  }

  bool truth(Term T, const Point &At) {
    if (T.is(sym::Not))
      return !truth(T[0], At);
    if (!sym::isRelation(T.symbol()))
      return size_t(llvm::count_if(T.args(), [&](Term Part) {
               return truth(Part, At);
             })) >= (T.is(sym::Or) ? 1 : T.args().size());
    std::optional<Rational> A = value(T[0], At), B = value(T[1], At);
    return A && B && holds(T.symbol(), *A, *B);
  }

  /// A claim, and a fact under which it is made.
  std::pair<Term, Term> question(Term Place) {
    Term A = term(1 + Rng.below(2)), Same = disguised(A),
         X = Symbols.internConstant("x");
    Term Other = Rng.below(3) ? Same : Make.sum({Same, blemish(Place)});
    // Its domain is an interval and one point beside it.
    Term Isolated =
        of(Function::Sqrt,
           Make.product({square(Make.difference(X, Place)),
                         Make.difference(X, Make.sum({Place, One}))}));
    Term Fact =
        Rng.below(2) ? hasValue(Same, Make) : relation(term(1), number());
    if (Rng.below(8) == 0)
      return {relation(A, Zero), Make.raw(sym::Not, relation(Other, Zero))};
    switch (Rng.below(6)) {
    case 0:
      return {relation(A, term(1)), Fact};
    case 1:
      return {Make.raw(Rng.below(2) ? sym::Or : sym::And,
                       {relation(A, Other),
                        Make.raw(sym::Not, relation(Same, number()))}),
              Fact};
    case 2: {
      Term Beyond = Make.difference(
          X, Make.sum({Place, Term::small(int64_t(Rng.below(2)))}));
      return {Make.raw(sym::Equal,
                       {Make.sum({Isolated, Beyond}),
                        Make.sum({Isolated, of(Function::Abs, Beyond)})}),
              hasValue(Isolated, Make)};
    }
    default:
      return {Make.raw(sym::Equal, {A, Other}), Fact};
    }
  }

  SymbolTable Symbols;
  Arena Nodes;
  Builder Make{Nodes};
  Random Rng{1};
  bool IsExact = true;
};

TEST_F(Statements, NoVerdictIsContradictedByExactEvaluation) {
#ifdef __SANITIZE_ADDRESS__
  int Rounds = 1'000;
#else
  int Rounds = std::getenv("RULEC_SLOW_TESTS") ? 100'000 : 3'000;
#endif
  std::array<int, 3> Counts{};
  for (int Round = 0; Round < Rounds; ++Round, Nodes.clear()) {
    Term Place = Make.numeral({int64_t(Rng.below(2001)) - 1000, 97});
    auto [Claim, Fact] = question(Place);
    // Without its own search, the prover cannot make up for a false proof.
    Proof Found = prove(Claim, {Symbols, Make, {}, Fact},
                        {.Work = 4000, .Refutes = Round % 4 == 0});
    ++Counts[size_t(Found.Outcome)];
    auto Fails = [&, Claim = Claim, Fact = Fact](const Point &At) {
      IsExact = true;
      return truth(Fact, At) && !truth(Claim, At);
    };
    auto Text = [&, Claim = Claim, Fact = Fact] {
      return toString(Claim, Symbols) + " if " + toString(Fact, Symbols);
    };
    if (Found.Outcome == Verdict::No) {
      ASSERT_TRUE(Fails(Found.Witness) || !IsExact)
          << Text() << " at " << describe(Found.Witness, Symbols);
    }
    for (int Try = 0; Try < 24 && Found.Outcome == Verdict::Yes; ++Try) {
      Point At = {{Symbols.internConstant("x"), Try < 4 ? Place : number()},
                  {Symbols.internConstant("y"), number()}};
      ASSERT_FALSE(Fails(At) && IsExact)
          << Text() << " at " << describe(At, Symbols);
    }
  }
  EXPECT_GT(Counts[size_t(Verdict::Yes)], Rounds / 5);
  EXPECT_GT(Counts[size_t(Verdict::No)], Rounds / 20);
}

} // namespace
} // namespace rulec
