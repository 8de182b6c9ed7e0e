#include "runtime/vm/image/Image.h"
#include "runtime/vm/image/Layout.h"
#include "stdlib/Library.h"
#include "test/unit/support/Modules.h"

#include "llvm/Support/Endian.h"
#include "llvm/Support/xxhash.h"

#include <gtest/gtest.h>

using namespace rulec;

static const char *const Sample = R"(
  symbol f/2, s/1;
  ruleset small {
    calc +;
    rule down: f(s(?x), ?y) -> f(?x, ?y + 1) if ?y < 100 assuming ?x != 0;
    rule gather: ?a*?b + ?a*?c -> ?a*(?b + ?c);
  }
  strategy twice = once(small) then small;
)";

static bool loads(StringRef Bytes) {
  return !llvm::errorToBool(readImage(Bytes).takeError());
}

TEST(Image, ReadsBackToTheSameBytes) {
  for (const StandardModule &Next : standardModules()) {
    if (Next.Image.empty())
      continue;
    EXPECT_EQ(writeImage(standardModule(Next.Name)), Next.Image);
    EXPECT_EQ(writeImage(readTrustedImage(Next.Image)), Next.Image);
  }
}

TEST(Image, AnyTruncationOrChangeIsRefused) {
  std::string Image = writeImage(compileText(Sample));
  ASSERT_TRUE(loads(Image));
  for (size_t I = 0; I < Image.size(); ++I) {
    std::string Changed = Image;
    Changed[I] ^= 1;
    ASSERT_FALSE(loads(Changed)) << I;
    ASSERT_FALSE(loads(StringRef(Image).take_front(I))) << I;
  }
}

TEST(Image, AForgedOneIsRefusedOrRunsSafely) {
  std::string Image = writeImage(compileText(Sample));
  Random Rng;
  int Refused = 0, Answered = 0;
  for (int Round = 0; Round < 5000; ++Round) {
    std::string Forged = Image;
    Forged[layout::HeaderBytes +
           Rng.below(Image.size() - layout::HeaderBytes)] = char(Rng.below(12));
    llvm::support::endian::write64le(
        &Forged[layout::HeaderBytes - 8],
        llvm::xxHash64(StringRef(Forged).drop_front(layout::HeaderBytes)));
    llvm::Expected<Module> M = readImage(Forged);
    if (!M) {
      llvm::consumeError(M.takeError());
      ++Refused;
      continue;
    }
    Engine E(
        *M,
        {.Steps = 1000, .Seconds = 0.05, .Sizes = {.MemoryBytes = 8 << 20}});
    for (const auto &Named : M->Names) {
      Answered += !E.guarded([&]() -> llvm::Error {
        llvm::Expected<Term> Input = E.read("x*y + f(s(s(z)), 1) + z*x");
        if (Input)
          E.run(*Input, {Named.second, Round % 2 == 0});
        return Input.takeError();
      });
    }
  }
  EXPECT_GT(Refused, 1000);
  EXPECT_GT(Answered, 1000);
}
