// Native code against the interpreter: the same results, steps and limits.

#include "test/unit/support/Modules.h"

#include <gtest/gtest.h>

namespace rulec {
namespace {

/// Random functions that call each other, and that need not end.
class RandomProgram {
public:
  explicit RandomProgram(uint64_t Seed)
      : Rng(Seed), HasIntegers(Seed % 3 == 0), HasSets(Seed % 5 == 0) {}

  std::string module() {
    std::string Text =
        "symbol a, b, s/1, p/2, w/13, u/2 [assoc, comm], f/1, g/2, h/3, k/12;\n"
        "ruleset other { rule unwrap: s(s(?x)) -> p(?x, a); }\n"
        "ruleset all {\n";
    Text += HasIntegers ? "calc +, *;\n" : "";
    Text += HasSets ? "rule twice: u(?x, ?x) -> g(?x, a);\n" : "";
    for (size_t I = 0, Count = 4 + Rng.below(10); I < Count; ++I)
      Text += "rule r" + std::to_string(I) + ": " + rule() + ";\n";
    return Text + "}\n";
  }
  std::string input() {
    Bound.clear();
    return apply(Functions[Rng.below(4)], [&] { return term(4, 8); });
  }

private:
  using Head = std::pair<const char *, size_t>;
  static constexpr Head Functions[] = {{"f", 1}, {"g", 2}, {"h", 3}, {"k", 12}};

  static std::string apply(Head Own, function_ref<std::string()> Argument) {
    std::string Text = Own.first;
    for (size_t I = 0; I < Own.second; ++I)
      Text += (I ? ", " : "(") + Argument();
    return Text + ")";
  }
  std::string constant() {
    return HasIntegers && Rng.below(2)
               ? pickOne(Rng, {"0", "1", "(-1)", "7", "2305843009213693951"})
               : pickOne(Rng, {"a", "b"});
  }
  Head constructor() { return Rng.below(2) ? Head{"s", 1} : Head{"p", 2}; }

  std::string pattern(unsigned Depth) {
    if (Depth && !Rng.below(3))
      return apply(constructor(), [&] { return pattern(Depth - 1); });
    if (!Rng.below(8))
      return constant();
    size_t Number = Rng.below(12) ? Bound.size() : 0;
    return Bound.emplace_back("?v" + std::to_string(Number));
  }

  /// One node in Rarity is a call.
  std::string term(unsigned Depth, unsigned Rarity) {
    if (!Depth || !Rng.below(4))
      return Bound.empty() || !Rng.below(5) ? constant()
                                            : Bound[Rng.below(Bound.size())];
    auto Next = [&] { return term(Depth - 1, Rarity); };
    auto Leaf = [&] { return term(Rng.below(8) ? 0 : Depth - 1, Rarity); };
    if (!Rng.below(Rarity)) {
      Head Own = Rng.below(2) ? Current : Functions[Rng.below(4)];
      return Own.second > 3 ? apply(Own, Leaf) : apply(Own, Next);
    }
    if (HasIntegers && !Rng.below(3))
      return "(" + Leaf() + pickOne(Rng, {" + ", " - ", "*"}) + Leaf() + ")";
    if (HasSets && !Rng.below(4))
      return Bound.empty() || Rng.below(2) ? apply({"u", 2}, Next)
                                           : apply({"other", 1}, Leaf);
    return Rng.below(20) ? apply(constructor(), Next) : apply({"w", 13}, Leaf);
  }

  std::string rule() {
    Bound.clear();
    Current = Functions[Rng.below(4)];
    std::string Text = apply(Current, [&] {
      return pattern(Current.second > 3 ? !Rng.below(4) : 2);
    });
    Text += " -> " + term(3, 3);
    if (!Rng.below(3))
      Text += " if " + term(1, 3) +
              (HasIntegers && Rng.below(2) ? " < "
                                           : pickOne(Rng, {" == ", " != "})) +
              term(0, 3);
    return Text;
  }

  Random Rng;
  bool HasIntegers, HasSets;
  Head Current = Functions[0];
  std::vector<std::string> Bound;
};

struct Outcome {
  std::optional<Term> Result;
  std::string Fault;
  uint64_t Steps = 0;
};

Outcome attempt(TestEngine &E, StringRef Input) {
  Outcome Out;
  E.reset();
  try {
    Out.Result = E.answer("all", Input).Result;
  } catch (const std::runtime_error &Fault) {
    // Which rule of a cycle is named first depends on when a stack has grown.
    Out.Fault = StringRef(Fault.what()).split(';').first;
  }
  Out.Steps = E.machine().meter().steps();
  return Out;
}

TEST(Native, AgreesWithTheInterpreter) {
  unsigned Results = 0, StepLimits = 0;
  for (uint64_t Seed = 1; Seed <= 400; ++Seed) {
    RandomProgram Program(Seed);
    std::string Text = Program.module();
    Module M = compileText(Text);
    Limits Allowed{.Steps = Seed % 2 ? 60U : 6000U,
                   .Seconds = 0.1,
                   .Sizes = {.MemoryBytes = 4 << 20, .NumberBits = 4096}};
    Allowed.Tier = Execution::Interpreter;
    TestEngine Interpreted(M, Allowed);
    Allowed.Tier = Execution::Native;
    TestEngine Native(M, Allowed);
    if (Seed % 4 == 1)
      Native.machine().heap().stress();
    for (int I = 0; I < 8; ++I) {
      std::string Input = Program.input();
      Outcome Wanted = attempt(Interpreted, Input),
              Found = attempt(Native, Input);
      // Frames have other sizes, and a cycle shows sooner where dead values are
      // dropped.
      if (llvm::any_of(
              std::array{Wanted.Fault, Found.Fault}, [](StringRef Fault) {
                return Fault.contains("memory") || Fault.contains("time") ||
                       Fault.contains("for ever");
              })) {
        ASSERT_FALSE(Wanted.Result &&
                     Found.Fault.find("for ever") != std::string::npos)
            << Text << Input;
        continue;
      }
      ASSERT_EQ(Found.Fault, Wanted.Fault) << Text << Input;
      ASSERT_TRUE(!Wanted.Result || (identical(*Found.Result, *Wanted.Result) &&
                                     Found.Steps == Wanted.Steps))
          << Text << Input;
      ++(Wanted.Result ? Results : StepLimits);
    }
    ASSERT_FALSE(Interpreted.machine().hasNativeCode());
  }
  EXPECT_GT(Results, 1500);
  EXPECT_GT(StepLimits, 100);
}

} // namespace
} // namespace rulec
