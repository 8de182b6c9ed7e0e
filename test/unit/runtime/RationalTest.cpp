#include "runtime/algebra/NormalForm.h"
#include "runtime/output/Json.h"
#include "runtime/teach/Session.h"
#include "runtime/verify/Verify.h"
#include "runtime/vm/image/Image.h"
#include "test/unit/support/Modules.h"

#include <gtest/gtest.h>

using namespace rulec;

/// The pieces share factors, so that much cancels.
static std::string randomFraction(Random &Rng, int Depth, bool WithKernels) {
  auto Sub = [&] {
    return "(" + randomFraction(Rng, Depth - 1, WithKernels) + ")";
  };
  if (Depth == 0 || Rng.below(8) == 0)
    return pickOne(Rng, {"x", "y", "1", "2", "-3", "6", "0.5", "0", "x + 1",
                         "1 - x", "x^2 - 1", "2x + 2", "x*y", "x - y",
                         "y^2 - x^2", "x^2 + 2x + 1", "x^3 - 1", "4x^2", "-x"});
  switch (Rng.below(WithKernels ? 13 : 11)) {
  case 0:
    return Sub() + "^" +
           pickOne(Rng, {"2", "-1", "-2", "0", "1", Depth < 3 ? "3" : "2",
                         "(1 + 1)"});
  case 1:
    return Sub() + " + " + Sub() + " - " + Sub();
  case 2:
    return "-" + Sub();
  case 11:
    return "sin" + Sub();
  case 12:
    return Sub() + pickOne(Rng, {"^n", "^(1/2)", "^(y/(2y))"});
  default:
    return Sub() + pickOne(Rng, {" + ", " - ", "*", "/", "/", "/"}) + Sub();
  }
}

/// Calls Check with terms that do not divide by zero.
static void forRandomFractions(TestEngine &E, int Rounds, bool WithKernels,
                               function_ref<void(const std::string &)> Check) {
  Random Rng(Rounds);
  for (int Round = 0; Round < Rounds && !testing::Test::HasFailure(); ++Round) {
    E.reset();
    std::string Input = randomFraction(Rng, 1 + Round % 3, WithKernels);
    SCOPED_TRACE(Input);
    try {
      checkDenominators(E.term(Input), {E.symbols(), E.builder()});
    } catch (const TermFault &) {
      continue;
    }
    EXPECT_NO_THROW(Check(Input));
  }
}

TEST(Rational, RulesAndOracleGiveTheSameTextAndConditions) {
  const Module &Direct = standardModule("rational");
  Module Plain = llvm::cantFail(readImage(writeImage(Direct)));
  for (Ruleset &Next : Plain.Rulesets)
    Next.Computes.reset();
  TestEngine ByOracle(Direct), ByRules(Plain);
  forRandomFractions(ByRules, 6000, false, [&](const std::string &Input) {
    ByOracle.reset();
    for (const char *Ruleset : {"norm_rational", "norm_factored", "add_binoms"})
      ASSERT_EQ(ByRules.line(ByRules.answer(Ruleset, Input)),
                ByOracle.line(ByOracle.answer(Ruleset, Input)))
          << Ruleset;
  });
}

/// As a power, the same sum goes to the oracle whole.
TEST(Rational, SumsOfManyUnknownsHaveTheUsualForm) {
  TestEngine E(standardModule("rational"), {.Seconds = 60});
  Random Rng(1);
  for (int Round = 0; Round < 12; ++Round) {
    auto Factor = [&] {
      std::string Name = "x" + std::to_string(Rng.below(500));
      return Round % 3 == 2 && !Rng.below(9) ? "sin(2 - " + Name + ")" : Name;
    };
    std::string Sum = "1";
    for (int I = 0; I < 600; ++I) {
      Sum += pickOne(Rng, {" + ", " - ", " + 2*", " + (y - 1)^2*",
                           Round % 2 ? " - (5/6)*" : " + 0*"});
      Sum += Factor();
      Sum += Rng.below(4) ? "" : "*" + Factor();
    }
    for (const char *Ruleset : {"norm_rational", "add_binoms", "expand"})
      ASSERT_EQ(E.line(E.answer(Ruleset, Sum)),
                E.line(E.answer(Ruleset, "0 + (" + Sum + ")^1")))
          << Ruleset;
  }
}

TEST(Rational, EveryRulesetsTracesAreVerified) {
  TestEngine E(standardModule("rational"));
  forRandomFractions(E, 1500, true, [&](const std::string &Input) {
    for (const char *Ruleset :
         {"norm_rational", "norm_factored", "add_fractions", "add_binoms",
          "cancel", "common_denominator", "factor_out_gcd"}) {
      Answer Traced = E.answer(Ruleset, Input, true);
      ASSERT_EQ(E.line(Traced), E.line(E.answer(Ruleset, Input))) << Ruleset;
      ASSERT_EQ(E.objection(Ruleset, Traced), "") << Ruleset;
    }
  });
}

TEST(Rational, NoTermComesTwice) {
  TestEngine E(standardModule("rational"));
  forRandomFractions(E, 5000, false, [&](const std::string &Input) {
    Answer Traced = E.answer("norm_rational", Input, true);
    llvm::DenseSet<Term, EqualTerms> Seen = {Traced.Input};
    for (const Step &Next : Traced.Steps)
      ASSERT_TRUE(Seen.insert(Next.After).second) << E.text(Next.After);
  });
}

TEST(Rational, EqualFunctionsGiveTheSameTextAndExactConditions) {
  TestEngine E(standardModule("rational"));
  forRandomFractions(E, 3000, true, [&](const std::string &Input) {
    Answer Direct = E.answer("norm_rational", Input);
    ASSERT_EQ(
        E.text(E.answer("norm_rational", "(a - 3*(" + Input + "))/(-3) + a/3")
                   .Result),
        E.text(Direct.Result));
    ASSERT_EQ(E.line(E.answer("norm_rational", E.text(Direct.Result))),
              E.text(Direct.Result));
    Workspace W{E.symbols(), E.builder()};
    Terms Kept = excludedFactors(Direct.Result, W);
    Kept.append(Direct.Conditions);
    ASSERT_EQ(E.line({.Conditions = vanishingFactors(Kept, W)}),
              E.line({.Conditions = vanishingFactors(
                          excludedFactors(Direct.Input, W), W)}));
  });
}

static void expectToReach(Session &S, const std::string &Goal) {
  for (int Steps = 0; const Step *Next = S.nextRule(); ++Steps) {
    ASSERT_LT(Steps, 1000);
    ASSERT_EQ(S.locateRule(S.engine().module()[Next->Rule].Name).Steps.size(),
              1U);
  }
  ASSERT_EQ(toString(S.engine().workspace(RulesetId()).arrange(S.term()),
                     S.engine().symbols()),
            Goal);
}

TEST(Session, ReachesTheNormalFormFromAnyTermOfADerivation) {
  const Module &M = standardModule("rational");
  TestEngine E(M);
  Session S(M, llvm::cantFail(M.findRuleset("norm_rational")));
  forRandomFractions(E, 300, false, [&](const std::string &Input) {
    Answer Traced = E.answer("norm_rational", Input, true);
    for (const Step &Next : Traced.Steps) {
      ASSERT_EQ(S.initState(E.text(Next.After)).Kind, Status::Ok);
      expectToReach(S, E.text(Traced.Result));
    }
  });
}

TEST(Session, WhateverAPupilDoesAddsUpToAVerifiedDerivation) {
  const Module &M = standardModule("rational");
  TestEngine E(M);
  RulesetId Id = llvm::cantFail(M.findRuleset("norm_rational"));
  Session S(M, Id);
  Random Rng;
  forRandomFractions(E, 600, false, [&](const std::string &Input) {
    Answer Plan = E.answer("norm_rational", Input, true),
           Other = E.answer("norm_factored", Input, true);
    ASSERT_EQ(S.initState(Input).Kind, Status::Ok);
    std::vector<Step> Taken;
    auto Take = [&](const Reply &Done) {
      ASSERT_LT(Done.Kind, Status::Error) << Done.Reason;
      for (const Step &Next : Done.Steps)
        appendStep(Taken, Next.Before, Next);
    };
    Term Start = S.term();
    if (!Plan.Steps.empty())
      Take(S.locateRule(M[Plan.Steps[Rng.below(Plan.Steps.size())].Rule].Name));
    EXPECT_EQ(S.attachForm("1 + " + Input).Kind, Status::NotApplicable);
    Reply Typed = S.attachForm(E.text(Other.Result));
    EXPECT_EQ(Typed.Kind, Status::Ok) << Typed.Reason;
    Take(Typed);
    Take(S.normalForm());

    Answer Whole{Start, S.term(), llvm::to_vector<8>(S.conditions()), Taken};
    std::string Json;
    JsonWriter Writer(Json, &S.engine().symbols());
    Writer.line([&] {
      Writer.report(writeUp(Whole, {Id, true}, Input, S.engine()),
                    S.presentation());
    });
    ASSERT_EQ(toString(verifyTrace(M, Json).takeError()), "") << Json;
    ASSERT_EQ(toString(S.term(), S.engine().symbols()), E.text(Plan.Result));
  });
}
