// Compiling and running modules in tests.

#pragma once

#include "runtime/oracle/modular/Random.h"
#include "runtime/rewrite/Engine.h"

namespace rulec {

/// Throws with the diagnostics if Text does not compile.
Module compileText(StringRef Text);
const Module &standardModule(StringRef Name);

/// An engine whose failures are exceptions, which fail the test with their
/// text.
class TestEngine : public Engine {
public:
  explicit TestEngine(const Module &M, const Limits &Allowed = {.Seconds = 3})
      : Engine(M, Allowed) {}

  Term term(StringRef Text);
  Answer answer(StringRef Ruleset, StringRef Text, bool Trace = false);
  /// The last line of the text output, without its end.
  std::string line(const Answer &Result);
  std::string text(Term T);
  /// What `rulec verify` has against a trace; empty if it accepts it.
  std::string objection(StringRef Ruleset, const Answer &Traced);
};

template <typename T>
const T &pickOne(Random &Rng, std::initializer_list<T> Choices) {
  return Choices.begin()[Rng.below(Choices.size())];
}

} // namespace rulec
