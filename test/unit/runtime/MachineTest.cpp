// The machine against the naive rewriter, with a collection at every chance.

#include "runtime/term/Equality.h"
#include "runtime/verify/NaiveRewriter.h"
#include "test/unit/support/Modules.h"

#include <gtest/gtest.h>

namespace rulec {
namespace {

/// Random rules that terminate: a right side is lighter than its left side, and
/// uses no variable more often.
class RandomSystem {
public:
  RandomSystem(uint64_t Seed, bool WithAC) : Rng(Seed), WithAC(WithAC) {}

  std::string module() {
    std::string Text = "symbol a, b, c, f/1, g/2, h/3, u/2 [assoc, comm];\n"
                       "ruleset all {\n";
    for (size_t I = 0, Count = 2 + Rng.below(7); I < Count; ++I)
      Text += "rule r" + std::to_string(I) + ": " + rule() + ";\n";
    return Text + "}\n";
  }
  std::string ground(unsigned Depth) {
    return term(Depth, [&] { return constant(); });
  }

private:
  std::string constant() { return pickOne(Rng, {"a", "b", "c"}); }

  std::string term(unsigned Depth, function_ref<std::string()> Leaf,
                   bool IsRoot = false) {
    if (!Depth || (!IsRoot && !Rng.below(4)))
      return Leaf();
    size_t Head = Rng.below(WithAC ? 5 : 3);
    size_t Arity = Head < 3 ? Head + 1 : 2;
    std::string Text = std::string(1, "fghuu"[Head]) + "(";
    for (size_t I = 0; I < Arity; ++I)
      Text += (I ? ", " : "") + term(Depth - 1, Leaf);
    return Text + ")";
  }

  static size_t weight(StringRef Text) {
    return 1 + 2 * Text.count('(') + Text.count(',') - Text.count("u(");
  }

  std::string rule() {
    std::vector<std::string> Bound;
    std::string Left = term(
        2,
        [&] {
          return Rng.below(3)
                     ? Bound.emplace_back(pickOne(Rng, {"?x", "?y", "?z"}))
                     : constant();
        },
        true);
    std::string Right;
    do {
      std::vector<std::string> Unused = Bound;
      Right = term(Rng.below(3), [&] {
        if (Unused.empty() || !Rng.below(4))
          return constant();
        std::swap(Unused[Rng.below(Unused.size())], Unused.back());
        std::string Variable = Unused.back();
        Unused.pop_back();
        return Variable;
      });
    } while (weight(Right) >= weight(Left));
    std::string Guard;
    if (!Bound.empty() && !Rng.below(3))
      Guard = " if " + Bound[Rng.below(Bound.size())] +
              pickOne(Rng, {" == ", " != "}) +
              (Rng.below(2) ? constant() : Bound[Rng.below(Bound.size())]);
    return Left + " -> " + Right + Guard;
  }

  Random Rng;
  bool WithAC;
};

TEST(Machine, FreeRulesGiveTheNaiveNormalForm) {
  for (uint64_t Seed = 1; Seed <= 300; ++Seed) {
    RandomSystem System(Seed, false);
    std::string Text = System.module();
    Module M = compileText(Text);
    RulesetId All = cantFail(M.findRuleset("all"));
    TestEngine E(M);
    E.machine().heap().stress();
    for (int I = 0; I < 20; ++I) {
      std::string Input = System.ground(5);
      Workspace W = E.workspace(All);
      Term Expected = NaiveRewriter(M, W).normalize(All, E.term(Input));
      ASSERT_EQ(E.text(E.answer("all", Input).Result), E.text(Expected))
          << Text << Input;
    }
  }
}

// An AC rule can match in several ways, so there is no one right result. But it
// must be normal, and be reached by steps that the naive checker accepts.
TEST(Machine, ACRulesReachANormalFormByValidSteps) {
  for (uint64_t Seed = 1; Seed <= 300; ++Seed) {
    RandomSystem System(Seed, true);
    std::string Text = System.module();
    Module M = compileText(Text);
    RulesetId All = cantFail(M.findRuleset("all"));
    TestEngine E(M);
    E.machine().heap().stress();
    for (int I = 0; I < 10; ++I) {
      std::string Input = System.ground(3);
      Term Result = E.answer("all", Input).Result;
      Answer Traced = E.answer("all", Input, true);
      Workspace W = E.workspace(All);
      ASSERT_EQ(E.text(NaiveRewriter(M, W).normalize(All, Result)),
                E.text(Result))
          << Text << Input;
      ASSERT_EQ(E.text(Traced.Result), E.text(Result)) << Text << Input;
      ASSERT_EQ(E.objection("all", Traced), "") << Text << Input;
    }
  }
}

// The rules are confluent, so indexed bags and the flat terms of a traced run
// must agree.
TEST(Machine, LongACTermsAgreeWithTracedRuns) {
  Module M = compileText(R"(
    symbol x/1, e/1, box/1, u/2 [assoc, comm], p/2 [assoc, comm];
    ruleset set { rule once: u(?a, ?a) -> ?a; }
    ruleset difference { rule remove: u(x(?n), e(?n), ?a) -> ?a; }
    ruleset large { rule drop: u(x(?n), ?a) -> ?a if ?n > 20; }
    ruleset split { rule apart: box(u(?a, ?b)) -> p(box(?a), box(?b));
                    rule same: p(?a, ?a) -> ?a; }
    ruleset like { calc +;
      rule add: ?m*?a + ?n*?a -> (?m + ?n)*?a if integer(?m), integer(?n); })");
  Random Rng(1);
  TestEngine E(M);
  E.machine().heap().stress();
  for (int Round = 0; Round < 40; ++Round) {
    std::string Bag = "box(u(keep", Sum = "keep";
    for (size_t I = 0, Count = 50 + Rng.below(150); I < Count; ++I) {
      std::string Element = std::string(pickOne(Rng, {"x(", "e("})) +
                            std::to_string(Rng.below(60)) + ")";
      Bag += ", " + Element;
      Sum += " + " + std::to_string(2 + Rng.below(9)) + "*" + Element;
    }
    Bag += "))";
    for (StringRef Name : {"set", "difference", "large", "split", "like"}) {
      StringRef Input = Name == "like" ? Sum : Bag;
      Term Fast = E.answer(Name, Input).Result;
      Term Traced = E.answer(Name, Input, true).Result;
      ASSERT_TRUE(equal(Fast, Traced))
          << Name.str() << ": " << E.text(Fast) << "\n"
          << E.text(Traced);
    }
  }
}

/// A traced run searches the whole list for each step. The rules are not
/// confluent, so the results agree only if each step is taken at the same
/// place.
TEST(Machine, LongListsAgreeWithTracedRuns) {
  Module M = compileText(R"(
    symbol a, b, c, f/1, w/2 [assoc];
    ruleset words {
      rule first: w(a, ?rest) -> w(c, c, ?rest) if item(?rest), ?rest == f(0);
      rule behind: w(?any, f(3)) -> w(?any, b);
      rule ahead: w(f(4), ?any) -> ?any;
      rule three: w(a, b, c) -> f(4);
      rule twice: w(?x, ?x) -> ?x if item(?x);
      rule swap: w(f(?m), f(?n)) -> w(f(?n), f(?m)) if ?n < ?m;
      rule far: w(f(2), ?between, f(2)) -> w(f(2), ?between);
      rule late: w(c, a) -> w(a, f(3));
    })");
  Random Rng(1);
  TestEngine E(M, {.Seconds = 60});
  E.machine().heap().stress();
  for (int Round = 0; Round < 200; ++Round) {
    E.reset();
    std::string List = "w(f(4)";
    for (size_t I = 0, Count = 8 + Rng.below(60); I < Count; ++I)
      List += pickOne(Rng, {", a", ", b", ", c", ", f(0)", ", f(1)", ", f(2)",
                            ", f(3)", ", f(4)", ", f(5)"});
    List += ")";
    ASSERT_EQ(E.text(E.answer("words", List).Result),
              E.text(E.answer("words", List, true).Result))
        << List;
  }
}

} // namespace
} // namespace rulec
