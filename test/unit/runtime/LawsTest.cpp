// Patterns under every mix of laws, against a matcher that knows only their
// definition: a pattern matches if some values make it equal to the term.

#include "runtime/term/Traversal.h"
#include "runtime/verify/NaiveRewriter.h"
#include "test/unit/support/Modules.h"

#include "llvm/ADT/StringExtras.h"

#include <gtest/gtest.h>

using namespace rulec;

namespace {

constexpr const char *Declarations = R"(
  symbol a, b, nil, none, unit, f/1, top/1, hit/3;
  symbol l/2 [assoc], li/2 [assoc, identity nil], c/2 [comm], ci/2 [comm, identity unit];
  symbol s/2 [assoc, comm], si/2 [assoc, comm, identity none], i/2 [identity nil], p/2;
)";

struct Generator {
  std::string term(unsigned Depth, bool IsPattern) {
    if (Depth == 0 || Rng.below(4) == 0)
      return IsPattern && Rng.below(4)
                 ? pickOne(Rng, {"?x", "?y", "?z"})
                 : pickOne(Rng, {"a", "b", "a", "nil", "none"});
    if (Rng.below(8) == 0)
      return "f(" + term(Depth - 1, IsPattern) + ")";
    std::string Op = Heads[Rng.below(2)];
    std::vector<std::string> Operands(
        2 + ((Op[0] == 'l' || Op[0] == 's') && Rng.below(2)));
    for (std::string &Operand : Operands)
      Operand = term(Depth - 1, IsPattern);
    return Op + "(" + llvm::join(Operands, ", ") + ")";
  }
  std::string head() {
    return pickOne(Rng, {"l", "li", "c", "ci", "s", "si", "i", "p"});
  }

  /// The pattern with a term for each variable, which may be an identity.
  std::string instance(std::string Pattern) {
    for (const char *Variable : {"?x", "?y", "?z"}) {
      std::string Value =
          Rng.below(4) ? term(1, false) : pickOne(Rng, {"nil", "none", "unit"});
      for (size_t At; (At = Pattern.find(Variable)) != std::string::npos;)
        Pattern.replace(At, 2, Value);
    }
    return Pattern;
  }

  Random Rng;
  std::array<std::string, 2> Heads = {head(), head()};
};

/// All that a variable can stand for in a match with T.
Terms partsOf(Term Root, TestEngine &E) {
  TermSet Parts;
  for (StringRef Name : {"nil", "none", "unit"})
    Parts.insert(E.term(Name));
  forEachSubterm(Root, [&](Term T) {
    Parts.insert(T);
    for (unsigned Chosen = 1;
         T.symbol().isAssociative() && Chosen < 1U << T.args().size();
         ++Chosen) {
      Terms Some;
      for (size_t I = 0; I < T.args().size(); ++I)
        if (Chosen >> I & 1)
          Some.push_back(T[I]);
      if (T.symbol().isAC() || llvm::isShiftedMask_32(Chosen))
        Parts.insert(E.builder().apply(T.symbol(), Some));
    }
  });
  return Parts.takeVector();
}

Term withValues(Term Pattern, ArrayRef<Term> Values, TestEngine &E) {
  return foldTerm<Term>(Pattern, [&](Term T, ArrayRef<Term> Arguments) {
    size_t Number = T.isName()
                        ? StringRef("xyz").find(E.symbols().name(T.symbol()))
                        : StringRef::npos;
    return Number < Values.size() ? Values[Number]
                                  : E.builder().rebuild(T, Arguments);
  });
}

bool matchesByDefinition(Term Pattern, Term Subject, ArrayRef<Term> Parts,
                         TestEngine &E) {
  for (Term X : Parts)
    for (Term Y : Parts)
      for (Term Z : Parts)
        if (equal(withValues(Pattern, {X, Y, Z}, E), Subject))
          return true;
  return false;
}

std::string withoutMarks(std::string Pattern) {
  std::erase(Pattern, '?');
  return Pattern;
}

TEST(Laws, MatchingFollowsTheirDefinition) {
  size_t Matches = 0, Misses = 0;
  for (uint64_t Seed = 0; Seed < 1500; ++Seed) {
    Generator G{Random(Seed)};
    std::string Pattern = G.term(2, true), Hit = "hit(";
    for (StringRef Variable : {"?x", "?y", "?z"})
      Hit += (StringRef(Pattern).contains(Variable) ? Variable.str() : "a") +
             (Variable == "?z" ? ")" : ", ");
    Module M = compileText(Declarations + ("ruleset r { rule r: top(" +
                                           Pattern + ") -> " + Hit + "; }"));
    for (int Round = 0; Round < 4; ++Round) {
      TestEngine E(M);
      std::string Text = Round % 2 ? G.term(2, false) : G.instance(Pattern);
      SCOPED_TRACE(Pattern + " on " + Text);
      Term Subject = E.term(Text), Shape = E.term(withoutMarks(Pattern));
      Answer Plain = E.answer("r", "top(" + Text + ")"),
             Traced = E.answer("r", "top(" + Text + ")", true);
      Workspace W = E.workspace(M.Names[0].second);
      Term Naive =
          NaiveRewriter(M, W).normalize(M.Names[0].second, Plain.Input);
      ASSERT_EQ(E.text(Plain.Result), E.text(Traced.Result));
      ASSERT_EQ(Naive.symbol(), Plain.Result.symbol());
      ASSERT_EQ(E.objection("r", Traced), "");
      if (Traced.Steps.empty()) {
        ++Misses;
        ASSERT_FALSE(
            Round % 2 == 0 ||
            matchesByDefinition(Shape, Subject, partsOf(Subject, E), E));
        continue;
      }
      ++Matches;
      for (Term Found : {Plain.Result, Naive})
        ASSERT_TRUE(equal(withValues(Shape, Found.args(), E), Subject))
            << E.text(Found);
    }
  }
  EXPECT_GT(Matches, 2000U);
  EXPECT_GT(Misses, 1000U);
}

/// Here the patterns match parts of terms too, and have optional parts and
/// guards.
TEST(Laws, MachineAndNaiveMatcherFindTheSameRedexes) {
  size_t Steps = 0;
  for (uint64_t Seed = 0; Seed < 1500; ++Seed) {
    Generator G{Random(Seed)};
    std::string Inner = G.term(1, true), Other = G.term(1, true);
    std::string Left = G.Heads[0] + "(f(" + Inner +
                       pickOne(G.Rng, {"", "*[?m]", " + [?m]", "^[?m]"}) +
                       "), " + Other + ")";
    std::string Guard = StringRef(Left).contains("?x")
                            ? pickOne(G.Rng, {"", " if item(?x)", " if ?x != a",
                                              " if f(?) := ?x or unknown(?x)"})
                            : "";
    Module M = compileText(Declarations + ("ruleset r { rule r: " + Left +
                                           " -> b" + Guard + "; }"));
    RulesetId Id = M.Names[0].second;
    for (int Round = 0; Round < 4; ++Round) {
      TestEngine E(M);
      std::string Redex = G.instance(G.Heads[0] + "(f(" + Inner +
                                     pickOne(G.Rng, {"", "*2", " + 2", "^2"}) +
                                     "), " + Other + ")");
      std::string Text = G.Heads[0] + "(" + G.term(1, false) + ", " +
                         G.Heads[Round % 2] + "(" + Redex + ", " +
                         G.term(1, false) + "))";
      SCOPED_TRACE(Left + Guard + " on " + Text);
      Answer Plain = E.answer("r", Text), Traced = E.answer("r", Text, true);
      ASSERT_EQ(E.text(Plain.Result), E.text(Traced.Result));
      ASSERT_EQ(E.objection("r", Traced), "");
      Steps += Traced.Steps.size();
      Workspace W = E.workspace(Id);
      NaiveRewriter Naive(M, W);
      for (Term Whole : {Plain.Input, Plain.Result})
        forEachSubterm(Whole, [&](Term T) {
          bool Applies = llvm::any_of(M[Id].Rules, [&](RuleId R) {
            return Naive.apply(R, Id, T).has_value();
          });
          EXPECT_EQ(E.machine().match(Id, T, W).has_value(), Applies)
              << E.text(T);
        });
      ASSERT_TRUE(equal(Naive.normalize(Id, Plain.Result), Plain.Result));
    }
  }
  EXPECT_GT(Steps, 2000U);
}

/// Long lists are held in buffers, which every collection moves.
TEST(Laws, LongListsSurviveCollections) {
  Module M = compileText(R"(
    symbol nil, cat/2 [assoc, identity nil], rev/1, nub/1, box/1, same/2, both/2;
    ruleset r {
      rule rev_nil: rev(nil) -> nil;
      rule rev: rev(cat(?x, ?l)) -> cat(rev(?l), ?x) if item(?x);
      rule nub_nil: nub(nil) -> nil;
      rule drop: nub(cat(?x, ?m, ?x, ?l)) -> nub(cat(?x, ?m, ?l)) if item(?x);
      rule keep: nub(cat(?x, ?l)) -> cat(?x, nub(?l)) if item(?x);
      rule twice: same(cat(?l, ?l), ?l) -> box(?l);
      rule fork: both(?l, ?x) -> same(cat(?l, ?x, ?l, ?x), rev(rev(cat(?l, ?x))));
      rule pair: cat(7, 7) -> box(7);
    })");
  for (uint64_t Seed = 0; Seed < 60; ++Seed) {
    Random Rng(Seed);
    std::vector<std::string> Items(2 + Rng.below(60));
    for (std::string &Item : Items)
      Item = Rng.below(4) ? std::to_string(Rng.below(40))
                          : "box(" + std::to_string(Rng.below(5)) + ")";
    std::string List = "cat(" + llvm::join(Items, ", ") + ")";
    std::string Text = "cat(nub(rev(" + List + ")), both(" + List +
                       ", x), rev(nub(" + List + ")))";
    TestEngine Calm(M), Stressed(M);
    Stressed.machine().heap().stress();
    Workspace W = Calm.workspace(M.Names[0].second);
    std::string Expected = Calm.text(
        NaiveRewriter(M, W).normalize(M.Names[0].second, Calm.term(Text)));
    ASSERT_EQ(Calm.text(Calm.answer("r", Text).Result), Expected);
    ASSERT_EQ(Stressed.text(Stressed.answer("r", Text).Result), Expected);
    ASSERT_EQ(Stressed.text(Stressed.answer("r", Text, true).Result), Expected);
  }
}

} // namespace
