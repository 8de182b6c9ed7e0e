// The fuzz targets, on what fuzzing has found and on damaged copies of each
// target's sample.

#include "runtime/oracle/modular/Random.h"
#include "test/fuzz/Targets.h"

#include "llvm/Support/MemoryBuffer.h"

#include <filesystem>
#include <gtest/gtest.h>

using namespace rulec;

class Corpus : public testing::TestWithParam<size_t> {
protected:
  static std::string bytesOf(const std::filesystem::path &File) {
    return llvm::MemoryBuffer::getFile(File.string()).get()->getBuffer().str();
  }

  const fuzz::Target &Target = fuzz::Targets[GetParam()];
  std::filesystem::path Folder =
      std::filesystem::path(RULEC_CORPUS) / Target.Name.str();
};

TEST_P(Corpus, BreaksNoPromise) {
  for (const auto &File : std::filesystem::directory_iterator(Folder))
    EXPECT_NO_THROW(Target.Run(bytesOf(File))) << File;
}

TEST_P(Corpus, NorDoesADamagedSample) {
  std::string Sample = bytesOf(Folder / "sample");
  ASSERT_TRUE(Target.Run(Sample));
  Random Rng(Sample.size());
  for (int Round = 0; Round < 500; ++Round) {
    std::string Text = Sample;
    for (size_t Edits = 1 + Rng.below(3); Edits-- > 0;) {
      std::string Piece =
          Rng.below(8) ? Sample.substr(Rng.below(Sample.size()), Rng.below(6))
                       : std::string(1, char(Rng.below(256)));
      size_t At = Rng.below(Text.size() + 1);
      Text.replace(At, Rng.below(4), Piece);
    }
    ASSERT_NO_THROW(Target.Run(Text)) << Text;
  }
}

INSTANTIATE_TEST_SUITE_P(Fuzz, Corpus,
                         testing::Range(size_t(0), std::size(fuzz::Targets)),
                         [](const testing::TestParamInfo<size_t> &Info) {
                           return fuzz::Targets[Info.param].Name.str();
                         });
