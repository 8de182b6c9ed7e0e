// Properties of operators and binders that a module declares.

#include "runtime/term/Binders.h"
#include "runtime/term/Equality.h"
#include "runtime/term/Printer.h"
#include "test/unit/support/Modules.h"

#include <gtest/gtest.h>

using namespace rulec;

static const char *const Operators = R"(
symbol a/2 [infix "@" 70], b/2 [assoc, infix "&" 50], c/2 [infix_right "⇒" 10];
symbol d/2 [infix "by" 30], f/2 [infix_right "$" 90], g/2 [infix "%" 70];
symbol h/1 [prefix "¬" 35], j/1 [prefix "neg" 85], k/1 [postfix "!" 65], m/1 [postfix "^T" 90];
ruleset none { rule lists: m([]) -> []; }
)";

/// With calls and brackets alone.
static std::string randomCalls(Random &Rng, int Depth) {
  auto Sub = [&] { return randomCalls(Rng, Depth - 1); };
  if (Depth == 0 || Rng.below(7) == 0)
    return pickOne(Rng, {"x", "y", "T", "2", "(-3)", "\"s\"", "[]"});
  switch (Rng.below(6)) {
  case 0:
  case 1:
    return pickOne<std::string>(Rng, {"a(", "b(", "c(", "d(", "f(", "g("}) +
           Sub() + ", " + Sub() + ")";
  case 2:
    return pickOne<std::string>(Rng, {"h(", "j(", "k(", "m(", "(-1)*("}) +
           Sub() + ")";
  case 3:
    return Rng.below(2) ? "[" + Sub() + ", " + Sub() + "]"
                        : "(not (" + Sub() + "))";
  default:
    return "((" + Sub() + ")" +
           pickOne(Rng, {" + ", " - ", "*", "/", "^", " = ", " and ", " or "}) +
           "(" + Sub() + "))";
  }
}

TEST(OwnOperators, PrintedTermsReadBackInInputAndInRules) {
  Random Rng;
  Module M = compileText(Operators);
  TestEngine Core(M);
  for (int Round = 0; Round < 3000; ++Round) {
    Term Original = Core.term(randomCalls(Rng, 4));
    std::string Text = toString(Original, Core.symbols(), {.IsLiteral = true});
    ASSERT_TRUE(equal(Original, Core.term(Text))) << Text;
    if (Round % 5 || StringRef(Text).contains("[]"))
      continue;
    Module Tested = compileText(Operators + ("test none: " + Text) + " => 0;");
    ASSERT_EQ(Text, toString(Tested.Tests[0].Input, Tested.Symbols,
                             {.IsLiteral = true}));
  }
}

namespace {

/// A term with binders, whose meaning is plain to see in its nameless text.
struct Named {
  /// A name; or else "lam", "app" or "+".
  std::string Head;
  std::vector<Named> Parts;

  std::string text() const {
    if (Parts.empty())
      return Head;
    return Head == "+"
               ? "wrap(" + Parts[0].text() + " + " + Parts[1].text() + ")"
               : Head + "(" + Parts[0].text() + ", " + Parts[1].text() + ")";
  }

  /// With Value in place of the free Name.
  std::string nameless(std::vector<std::string> Bound = {}, StringRef Name = "",
                       StringRef Value = "") const {
    if (Parts.empty()) {
      auto Found = std::ranges::find(Bound.rbegin(), Bound.rend(), Head);
      return Found != Bound.rend() ? std::to_string(Found - Bound.rbegin())
             : Head == Name        ? Value.str()
                                   : Head;
    }
    if (Head == "lam")
      return Bound.push_back(Parts[0].Head),
             "lam(" + Parts[1].nameless(Bound, Name, Value) + ")";
    std::string A = Parts[0].nameless(Bound, Name, Value),
                B = Parts[1].nameless(Bound, Name, Value);
    return Head + "(" + (Head == "+" && B < A ? B + "," + A : A + "," + B) +
           ")";
  }
};

} // namespace

static Named randomNamed(Random &Rng, int Depth) {
  Named Name{pickOne(Rng, {"x", "y", "z"})};
  if (Depth == 0 || Rng.below(5) == 0)
    return Name;
  std::string Head = pickOne(Rng, {"lam", "lam", "app", "+"});
  return {Head,
          {Head == "lam" ? Name : randomNamed(Rng, Depth - 1),
           randomNamed(Rng, Depth - 1)}};
}

static Named namedOf(Term T, const SymbolTable &Symbols) {
  if (T.args().size() == 1)
    return namedOf(T[0], Symbols);
  Named Own{Symbols.name(T.symbol()).str()};
  for (Term Argument : T.args())
    Own.Parts.push_back(namedOf(Argument, Symbols));
  return Own;
}

static const char *const Lambda =
    "symbol lam/2 [binds 1 in 2], app/2, wrap/1; ruleset none {}";

TEST(Binders, TermsAreEqualJustIfTheirNamelessFormsAre) {
  Random Rng;
  Module M = compileText(Lambda);
  TestEngine Core(M);
  int Renamed = 0;
  for (int Round = 0; Round < 60'000; ++Round) {
    Named A = randomNamed(Rng, 2 + Round % 2),
          B = randomNamed(Rng, 2 + Round % 2);
    bool IsEqual = A.nameless() == B.nameless();
    Renamed += IsEqual && A.text() != B.text();
    ASSERT_EQ(equalByHash(Core.term(A.text()), Core.term(B.text())), IsEqual)
        << A.text() << " and " << B.text();
  }
  EXPECT_GT(Renamed, 100);
}

TEST(Binders, SubstitutionCapturesNothing) {
  Random Rng;
  Module M = compileText(Lambda);
  TestEngine Core(M);
  for (int Round = 0; Round < 5000; ++Round) {
    Named Whole = randomNamed(Rng, 5), New = randomNamed(Rng, 2);
    Term Result =
        substituteFree(Core.term(Whole.text()), Core.term("x"),
                       Core.term(New.text()), Core.symbols(), Core.builder());
    ASSERT_EQ(namedOf(Result, Core.symbols()).nameless(),
              Whole.nameless({}, "x", New.nameless()))
        << Whole.text() << " with " << New.text();
  }
}
