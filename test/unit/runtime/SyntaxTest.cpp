#include "runtime/support/LineReader.h"
#include "runtime/term/Printer.h"
#include "test/unit/support/Modules.h"

#include <gtest/gtest.h>

using namespace rulec;

static const char *const Symbols =
    "symbol f/1, g/2, u/2 [assoc, comm]; ruleset none {}\n";

/// Mostly terms, in every spelling; some have a fault.
static std::string randomText(Random &Rng, int Depth) {
  auto Sub = [&] { return randomText(Rng, Depth - 1); };
  if (Depth == 0 || Rng.below(6) == 0)
    return pickOne(Rng, {"x", "y", "α", "x1", "0", "1", "2", "17", "0.25", ".5",
                         "36893488147419103232"});
  switch (Rng.below(12)) {
  case 0:
    return pickOne<std::string>(Rng, {"-", "−", "+", "- -"}) + Sub();
  case 1:
    return "(" + Sub() + ")";
  case 2:
    return pickOne<std::string>(Rng, {"f(", "sin (", "x(", "2("}) + Sub() + ")";
  case 3:
    return pickOne<std::string>(Rng, {"g(", "u("}) + Sub() + ", " + Sub() + ")";
  case 4:
    return "(" + Sub() + ")" + pickOne(Rng, {"²", "⁻¹", "¹⁰", "x", "(y)"});
  case 5:
    return "3" + pickOne<std::string>(Rng, {"x", " y", "x²", "f(x)"});
  default:
    return Sub() +
           pickOne(Rng, {" + ", "-", " − ", "*", "·", "×", "/", "÷", "^", "**",
                         "^^^"}) +
           Sub();
  }
}

TEST(Reader, AgreesWithTheGrammar) {
  Random Rng;
  Module Plain = compileText(Symbols);
  TestEngine Runtime(Plain);
  int Accepted = 0;
  for (int Round = 0; Round < 3000; ++Round) {
    std::string Text = randomText(Rng, 4), ByReader = "error",
                ByGrammar = "error";
    if (llvm::Expected<Term> Read = Runtime.read(Text))
      ByReader = Runtime.text(*Read), ++Accepted;
    else
      llvm::consumeError(Read.takeError());
    try {
      Module M = compileText(Symbols + ("test none: " + Text + " => 0;"));
      ByGrammar = toString(M.Tests[0].Input, M.Symbols);
    } catch (const std::runtime_error &) {
    }
    ASSERT_EQ(ByReader, ByGrammar) << Text;
  }
  EXPECT_GT(Accepted, 2000);
}

TEST(Printer, ReadsBackAsTheSameTerm) {
  Random Rng;
  Module M = compileText(Symbols);
  TestEngine E(M);
  for (int Round = 0; Round < 50000; ++Round) {
    E.reset();
    std::string Text = randomText(Rng, 4);
    llvm::Expected<Term> Read = E.read(Text);
    if (!Read)
      llvm::consumeError(Read.takeError());
    else
      ASSERT_TRUE(
          identical(withSettledSummands(E.term(E.text(*Read)), E.builder()),
                    withSettledSummands(*Read, E.builder())))
          << Text << " is printed as " << E.text(*Read);
  }
}

TEST(Reader, DeepTermsNeedNoStack) {
  Module M = compileText(Symbols);
  TestEngine E(M);
  constexpr size_t Depth = 300000;
  for (StringRef Open : {"f(", "x+(", "u(x,", "x^(", "-(y*"}) {
    std::string Text;
    for (size_t I = 0; I < Depth; ++I)
      Text += Open;
    Text += "x" + std::string(Depth, ')');
    Term T = E.term(Text);
    EXPECT_TRUE(equal(T, E.term(E.text(T)))) << Open.str();
  }
}

TEST(Equality, IsModuloOrderGroupingAndSigns) {
  Module M = compileText(Symbols);
  TestEngine E(M);
  auto Equal = [&](StringRef A, StringRef B) {
    return equal(E.term(A), E.term(B));
  };
  EXPECT_TRUE(Equal("a + (b + f(x*y))", "f(y*x) + b + a"));
  EXPECT_TRUE(Equal("u(a, u(b, a))", "u(b, a, a)"));
  EXPECT_TRUE(Equal("-2*x", "-x*2"));
  EXPECT_TRUE(Equal("x*y + y*x + x*y", "y*x + y*x + y*x"));
  EXPECT_FALSE(Equal("a + a + b", "a + b + b"));
  EXPECT_FALSE(Equal("g(a, b)", "g(b, a)"));
  EXPECT_FALSE(Equal("2*3*x", "6*x"));
  EXPECT_FALSE(Equal("-(-x)", "x"));
}

TEST(LineReader, IsIndifferentToHowBytesArrive) {
  using namespace std::string_literals;
  for (const std::string &Bytes :
       {"x²\r\n\ry\n"s, "\xEF\xBB\xBFx²\r\ry"s, "x\xB2\n\ny\n"s,
        "\xFF\xFEx\0\xB2\0\r\0\n\0\n\0y\0"s, "\xFE\xFF\0x\0\xB2\0\r\0\r\0y"s}) {
    EXPECT_EQ(decodeText(Bytes), "x²\n\ny\n");
    size_t Done = 0;
    LineReader Lines([&](MutableArrayRef<char> Into) {
      return Bytes.copy(Into.data(), 1, std::min(Done++, Bytes.size()));
    });
    std::string Text;
    while (auto Line = llvm::cantFail(Lines.next()))
      Text += Line->Text.str() + "\n";
    EXPECT_EQ(Text, "x²\n\ny\n");
  }
}
