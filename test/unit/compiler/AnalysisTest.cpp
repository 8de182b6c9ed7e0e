// Verdicts on random systems, against an exhaustive search of derivations.

#include "compiler/analysis/termination/Proof.h"
#include "compiler/check/Check.h"
#include "runtime/verify/NaiveRewriter.h"
#include "test/unit/support/Modules.h"

#include <gtest/gtest.h>

namespace rulec {
namespace {

std::string randomTerm(Random &Rng, unsigned Depth, bool WithAC,
                       const std::vector<std::string> &Leaves) {
  auto Sub = [&] { return randomTerm(Rng, Depth - 1, WithAC, Leaves); };
  if (!Depth || !Rng.below(4))
    return Leaves[Rng.below(Leaves.size())];
  if (Rng.below(2))
    return pickOne(Rng, {"f(", "g("}) + Sub() + ")";
  std::string First = Sub();
  return (WithAC ? "u(" : "h(") + First + ", " + Sub() + ")";
}

std::string randomModule(Random &Rng, bool WithAC) {
  std::string Text =
      "symbol a, b, f/1, g/1, h/2, u/2 [assoc, comm];\nruleset all {\n";
  for (size_t I = 0, Count = 1 + Rng.below(3); I < Count;) {
    std::vector<std::string> Leaves = {"a", "b"};
    std::string Left = randomTerm(Rng, 2, WithAC, {"a", "b", "?x", "?x", "?y"});
    for (const char *Variable : {"?x", "?y"})
      if (StringRef(Left).contains(Variable))
        Leaves.insert(Leaves.end(), 2, Variable);
    if (Left[0] != '?')
      Text += "rule r" + std::to_string(I++) + ": " + Left + " -> " +
              randomTerm(Rng, 3, WithAC, Leaves) + ";\n";
  }
  return Text + "}\n";
}

/// Follows every derivation from a term, as far as a small budget goes.
struct Exploration {
  void visit(Term T) {
    HasCycle |= llvm::any_of(Open, [&](Term Earlier) {
      return anyPart(T, [&](Term Part) { return equal(Part, Earlier); });
    });
    if (Seen.size() > 60 || sizeOf(T) > 40 || !Seen.insert(T).second)
      return;
    Open.push_back(T);
    bool IsNormal = true;
    forEachPart(T, [&](Term Part, const Path &Where) {
      for (RuleId R : A.M[Id].Rules)
        if (auto Next = NaiveRewriter(A.M, A.W).apply(R, Id, Part)) {
          IsNormal = false;
          visit(replaceAt(T, Where, *Next, A.Make));
        }
    });
    NormalForms += IsNormal;
    Open.pop_back();
  }

  Analysis &A;
  RulesetId Id;
  Terms Open;
  llvm::DenseSet<Term, EqualTerms> Seen;
  bool HasCycle = false;
  unsigned NormalForms = 0;
};

TEST(Analysis, NoYesIsContradictedBySearch) {
  Random Rng(1);
  unsigned Terminating = 0, Confluent = 0;
  for (int Round = 0; Round < 200; ++Round) {
    bool WithAC = Round % 4 == 0;
    std::string Text = randomModule(Rng, WithAC);
    Module M = compileText(Text);
    RulesetId Id = cantFail(M.findRuleset("all"));
    RulesetCheck Result =
        ModuleChecker(M, 0.05).check(Id, /*OnlySoundness=*/false);
    bool Terminates = Result.Termination.Answer == Verdict::Yes,
         IsConfluent = Result.Confluence.Answer == Verdict::Yes;
    Terminating += Terminates, Confluent += IsConfluent;
    for (int I = 0; I < 20 && (Terminates || IsConfluent); ++I) {
      Analysis A(M);
      std::string Input = randomTerm(Rng, 3, WithAC, {"a", "b"});
      Exploration Search{A, Id};
      Search.visit(cantFail(readTerm(Input, A.Symbols, A.Make)));
      ASSERT_FALSE(Terminates && Search.HasCycle) << Text << Input;
      ASSERT_FALSE(IsConfluent && Search.NormalForms > 1) << Text << Input;
    }
  }
  EXPECT_GT(Terminating, 20U);
  EXPECT_GT(Confluent, 20U);
}

TEST(Analysis, WrongProofsAreNotCertified) {
  Module M = compileText("symbol f/1, g/1; ruleset all {"
                         "rule r: f(g(?x)) -> g(f(?x)); }");
  Analysis A(M);
  Equations Rules = *plainRules(M, cantFail(M.findRuleset("all")));
  Symbol F = M.Symbols.lookup("f")[0], G = M.Symbols.lookup("g")[0];
  auto Accepts = [&](const Order &By) {
    return certify({{By}, {}}, {Rules, {Rules.size(), "r"}}, A).has_value();
  };
  EXPECT_TRUE(Accepts(PathOrder{{F, G}}));
  EXPECT_FALSE(Accepts(PathOrder{{G, F}}));
  EXPECT_TRUE(Accepts(Interpretation{{{F, {0, {2}}}, {G, {1, {1}}}}}));
  // The rule shrinks, but a context f(...) would hide that.
  EXPECT_FALSE(Accepts(Interpretation{{{F, {1, {0}}}, {G, {0, {0}}}}}));
  EXPECT_FALSE(certify({}, {Rules, {Rules.size(), "r"}}, A));
}

} // namespace
} // namespace rulec
