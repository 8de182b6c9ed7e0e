#include "runtime/term/Traversal.h"
#include "test/unit/support/Modules.h"

#include <gtest/gtest.h>

using namespace rulec;

namespace {

/// One term in each notation. An item needs no brackets as an operand.
struct Spellings {
  std::array<std::string, 3> In;
  bool IsItem = true;
};

class Speller {
public:
  Spellings term(int Depth);

private:
  std::string any(std::initializer_list<const char *> Choices) {
    return pickOne(Rng, Choices);
  }
  /// Puts the parts for # and @, and random spacing for ~.
  Spellings fill(std::array<std::string, 3> Forms, const Spellings &A,
                 const Spellings &B = {});
  Spellings bracketed(const Spellings &A) {
    return fill({"(~#~)", "(~#~)",
                 any({"(#)", R"(\left(#\right))", R"(\bigl(~#~\bigr))",
                      R"(\left\lbrack #\right\rbrack )"})},
                A);
  }
  Spellings item(int Depth) {
    Spellings Own = term(Depth);
    return Own.IsItem ? Own : bracketed(Own);
  }

  Random Rng;
};

} // namespace

Spellings Speller::fill(std::array<std::string, 3> Forms, const Spellings &A,
                        const Spellings &B) {
  Spellings Out;
  for (size_t N = 0; N < 3; ++N)
    for (char C : Forms[N])
      Out.In[N] += C == '#'                    ? A.In[N]
                   : C == '@'                  ? B.In[N]
                   : C != '~'                  ? std::string(1, C)
                   : N == InputNotation::Latex ? any({"", " ", "\\,", "\\ "})
                                               : any({"", " ", "  "});
  return Out;
}

Spellings Speller::term(int Depth) {
  if (Depth-- == 0)
    return pickOne<Spellings>(Rng, {{{"x", "x", "x"}},
                                    {{"x_1", "x_1", "x_{1}"}},
                                    {{"α", "α", "\\alpha "}},
                                    {{"nil", "nil", "\\mathrm{nil}"}},
                                    {{"7", "7", "7"}},
                                    {{"12.5", "12.5", "12.5"}}});
  auto Loose = [](const Spellings &Own) { return Spellings{Own.In, false}; };
  switch (Rng.below(11)) {
  case 0:
    return Loose(fill({"#~+~@", "#~+~@", "#~+~@"}, term(Depth), item(Depth)));
  case 1:
    return Loose(fill({"#~-~@", any({"#~-~@", "#~−~@"}), "#~-~@"}, term(Depth),
                      item(Depth)));
  case 2:
    return Loose(fill({"#~*~@", any({"#~*~@", "#~·~@"}),
                       any({R"(#\cdot @)", R"(#~\times ~@)"})},
                      item(Depth), item(Depth)));
  case 3:
    return Loose(
        fill({"3*y*(#)", any({"3~y~(#)", "3y[#]"}), R"(3~y~\left[#\right])"},
             term(Depth)));
  case 4:
    return Loose(fill({"(#)/(@)", any({"(#)~/~(@)", "(#)÷(@)"}),
                       any({R"(\frac{#}{@})", R"(\dfrac {~#~} {@})"})},
                      term(Depth), term(Depth)));
  case 5:
    return Loose(
        fill({"#^(@)", "#~^~(@)", "#^{~@~}"}, item(Depth), term(Depth)));
  case 6:
    return fill({"abs(#)", any({"(|~(#)~|)", "abs(#)"}),
                 any({R"(\left|#\right|)", R"(\lvert ~#\rvert )"})},
                term(Depth));
  case 7:
    return Loose(fill(
        {"sin(#)^2", any({"sin^2~(#)", "sin²(#)", "sin(#)^2"}),
         any({R"(\sin^2~(#))", R"(\operatorname{sin}^{2}\left(#\right))"})},
        term(Depth)));
  case 8:
    return fill(
        {"log(#,@)", any({"log_(@)~(#)", "log(#,~(@))"}), R"(\log_{@}~(#))"},
        term(Depth), term(Depth));
  case 9:
    return fill({"root(#,(@))", "root(#,~(@))", R"(\sqrt[@]{#})"}, term(Depth),
                term(Depth));
  default:
    return fill({"floor(sqrt(#))", any({"⌊~√(#)~⌋", "floor(sqrt~(#))"}),
                 R"(\lfloor ~\sqrt{#}\rfloor )"},
                term(Depth));
  }
}

TEST(Reader, ReadsOneTermFromEveryNotation) {
  Module M = compileText("symbol nil; ruleset none {}");
  TestEngine E(M);
  Speller Writer;
  for (int Round = 0; Round < 5000; ++Round) {
    E.reset();
    Spellings Own = Writer.term(Round % 5);
    Term Plain = E.term(Own.In[InputNotation::Text]);
    for (InputNotation::Kind Form :
         {InputNotation::School, InputNotation::Latex}) {
      llvm::Expected<Term> Read = E.read(Own.In[Form], InputNotation{Form});
      ASSERT_EQ(toString(Read.takeError()), "") << Own.In[Form];
      ASSERT_EQ(E.text(*Read), E.text(Plain)) << Own.In[Form];
    }
  }
}

TEST(Reader, DeepConstructsNeedNoStack) {
  Module M = compileText("ruleset none {}");
  constexpr size_t Depth = 20000;
  for (auto [Form, Open, Close] :
       {std::tuple(InputNotation::Latex, "\\frac{1}{", "}"),
        {InputNotation::Latex, "\\sqrt{", "}"},
        {InputNotation::School, "sin ", ""},
        {InputNotation::School, "|1+", "|"}}) {
    TestEngine E(M);
    std::string Before, After;
    for (size_t I = 0; I < Depth; ++I)
      Before += Open, After += Close;
    llvm::Expected<Term> Read =
        E.read(Before + "x" + After, InputNotation{Form});
    ASSERT_EQ(toString(Read.takeError()), "") << Open;
    EXPECT_GT(countSubterms(*Read), Depth);
  }
}
