#include "runtime/algebra/Fraction.h"
#include "test/unit/support/Modules.h"
#include "test/unit/support/Polynomials.h"

#include <gtest/gtest.h>

using namespace rulec;

/// In some of a, b, c and d, of at most this total degree.
static std::string randomFactor(Random &Rng, unsigned Unknowns,
                                unsigned Degree) {
  std::string Text = "(";
  for (uint64_t Terms = 1 + Rng.below(5); Terms; --Terms) {
    Text += "+ " + randomInteger(Rng, 3).str();
    for (uint64_t Left = Rng.below(Degree + 1); Left; --Left)
      (Text += '*') += char('a' + Rng.below(Unknowns));
  }
  return Text + ")";
}

static void deriveRandomFractions(const Module &M, StringRef Ruleset,
                                  int Rounds) {
  TestEngine E(M);
  Random Rng;
  for (int Round = 0; Round < Rounds; ++Round) {
    E.reset();
    unsigned Unknowns = 1 + Rng.below(4), Shared = 1 + Rng.below(3);
    std::string Common = randomFactor(Rng, Unknowns, Shared);
    auto Side = [&] {
      return E.text(
          E.answer("expand", Common + randomFactor(Rng, Unknowns, 6 - Shared))
              .Result);
    };
    std::string Above = Side(), Below = Side(),
                Input = "(" + Above + ")/(" + Below + ")";
    if (Below == "0")
      continue;
    SCOPED_TRACE(Input);
    Answer Plain = E.answer(Ruleset, Input),
           Traced = E.answer(Ruleset, Input, true);
    ASSERT_EQ(E.line(Traced), E.line(Plain));
    ASSERT_EQ(Traced.Steps.empty(), !Plain.IsApplicable);

    ASSERT_EQ(E.objection(Ruleset, Traced), "");

    Workspace W{E.symbols(), E.builder()};
    Ring R(Plain.Input, W);
    Fraction Value = evaluate(Plain.Input, R);
    for (const Step &Next : Traced.Steps) {
      Fraction Own = evaluate(Next.After, R);
      ASSERT_TRUE(Own.Num == Value.Num && Own.Den == Value.Den)
          << E.text(Next.After);
    }
    if (Plain.Result.is(sym::Div)) {
      ASSERT_EQ(toPolynomial(Plain.Result[1], R).Numerator.degrees(),
                Value.Den.degrees());
    }
    if (Ruleset == "cancel" && Plain.IsApplicable) {
      ASSERT_EQ(E.line(Plain), E.line(E.answer("norm_rational", Input)));
    }
  }
}

TEST(Cancel, DerivesAnyPolynomialFraction) {
  deriveRandomFractions(standardModule("rational"), "cancel", 1500);
}

TEST(Cancel, DerivesWithAscendingPowers) {
  deriveRandomFractions(standardModule("rational"), "cancel_binom", 500);
}

TEST(Cancel, AUsersOwnRulesetDerivesToo) {
  Module M = compileText(R"(
    import poly;
    rule cancel_factor: (?m * ?k)/(?n * ?k) -> ?m/?n assuming ?k != 0;
    rule over_one: ?a/1 -> ?a;
    reverse ruleset own {
      given  ?n/?d if polynomial(?n), polynomial(?d);
      oracle (?g, ?a, ?b) = gcd(?n, ?d) if ?g != 1;
      target (?a * ?g)/(?b * ?g);
      via    expand;
      then   cancel_factor, over_one;
    })");
  deriveRandomFractions(M, "own", 500);
}
