// Every reader gets damaged copies of good input. It may refuse them, but only
// with a message.

#include "compiler/Compile.h"
#include "compiler/editor/Format.h"
#include "runtime/syntax/LatexReader.h"
#include "runtime/text/LineReader.h"
#include "runtime/tutor/Protocol.h"
#include "runtime/verify/Verify.h"
#include "test/unit/support/Modules.h"

#include <gtest/gtest.h>

namespace rulec {
namespace {

/// Read returns its complaint, or nothing if it accepts the text.
using Reader = function_ref<std::optional<std::string>(StringRef)>;

void damage(StringRef Sample, int Rounds, Reader Read) {
  ASSERT_EQ(Read(Sample), std::nullopt);
  Random Rng(Sample.size());
  for (int Round = 0; Round < Rounds; ++Round) {
    std::string Text = Sample.str();
    for (size_t Edits = 1 + Rng.below(3); Edits-- > 0;) {
      std::string Piece =
          Rng.below(8)
              ? Sample.substr(Rng.below(Sample.size()), Rng.below(6)).str()
              : std::string(1, char(Rng.below(256)));
      size_t At = Rng.below(Text.size() + 1);
      Text.replace(At, Rng.below(4), Piece);
    }
    ASSERT_NE(Read(decodeText(Text)), "") << Text;
  }
}

std::optional<std::string> complaintOf(function_ref<llvm::Error()> Work) {
  std::optional<Failure> Fault = runGuarded({.Seconds = 1}, Work);
  return Fault ? std::optional(Fault->Message) : std::nullopt;
}

void damageModule(const char *Name, StringRef Sample) {
  damage(Sample, 1500, [&](StringRef Text) -> std::optional<std::string> {
    Diagnostics Messages;
    if (compile(Source(Name, Text), {}, Messages))
      return std::nullopt;
    return Messages.errorCount() ? Messages.sorted()[0].render() : "";
  });
}

constexpr StringRef SampleRules = R"(symbol f/2, u/2 [assoc, comm];
/// Why.
rule r: f([?m]*?k, u(?a, ?a)) -> -?m/?k^2 if natural(?m), ?a != 1 assuming ?k != 0;
ruleset s [descending] { calc +, *; use r; }
reverse ruleset v { given ?n/?d; oracle (?g, ?a) = gcd(?n, ?d); target ?a*?g/?d; via s; }
strategy t = repeat(once(s) | v) then when ?a + ?b do s as "x";
test t: 2x => 2*x if x != 0;)";

TEST(Mutation, Modules) {
  damageModule("m.rules", SampleRules);
  damageModule("m.ari", "(format TRS)\n(fun + 2)\n(fun |0| 0)\n"
                        "(rule (+ |0| y) y) ; why\n");
  damageModule("m.rec", "REC-SPEC M\nSORTS\n N\nCONS\n z : -> N\n s : N -> N\n"
                        "OPNS\n f : N N -> N\nVARS\n X Y : N\nRULES\n"
                        " f(s(X), Y) -> X if X <> Y and-if Y = z\n"
                        "EVAL\n f(z; z)\nEND-SPEC\n");
}

TEST(Mutation, FormattingIsIdempotent) {
  damage(SampleRules, 1500, [](StringRef Text) -> std::optional<std::string> {
    Diagnostics Messages;
    std::optional<std::string> Once = formatRules(Source("m", Text), Messages);
    if (!Once)
      return Messages.sorted().at(0).Message;
    EXPECT_EQ(formatRules(Source("m", *Once), Messages), Once) << Text.str();
    return std::nullopt;
  });
}

TEST(Mutation, Terms) {
  TestEngine E(standardModule("rational"));
  damage("-2x²(y − 0.5)^-3/sin(x**2) + (a)(b)", 20000, [&](StringRef Text) {
    return complaintOf([&] { return E.read(Text).takeError(); });
  });
  damage(
      R"(\frac{x_{1}^{2}}{\left|\alpha\right|} - \sin^2 2x \cdot \sqrt{\mathit{ab}})",
      20000, [&](StringRef Text) {
        return complaintOf([&] {
          return readLatex(Text, E.symbols(), E.builder()).takeError();
        });
      });
}

TEST(Mutation, TracesAndRequests) {
  const Module &M = standardModule("rational");
  damage(R"json({"input": "1*x/2", "status": "ok", "result": "x/2",
    "conditions": [], "steps": [{"rule": "times_one", "reversed": false,
    "path": [0], "bindings": {"a": "x"}, "result": "x/2", "assumes": []}]})json",
         3000, [&](StringRef Text) {
           return complaintOf([&] { return verifyTrace(M, Text).takeError(); });
         });
  Session Pupil(M, cantFail(M.findRuleset("cancel")), {.Seconds = 1});
  Pupil.initState("(x^2 - 1)/(x - 1)");
  damage(R"({"op": "attach_form", "term": "(x + 1)*(x - 1)/(x - 1) + 0"})",
         1500, [&](StringRef Text) -> std::optional<std::string> {
           std::string Reply;
           Status Outcome = answerRequest(Pupil, Text, 1, Reply);
           return Outcome < Status::Error ? std::nullopt : std::optional(Reply);
         });
}

} // namespace
} // namespace rulec
