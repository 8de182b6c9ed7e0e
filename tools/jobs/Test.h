// The job that runs the `test` lines of a module.

#pragma once

#include "runtime/vm/image/Module.h"

namespace rulec::jobs {

struct TestOutcome {
  /// Its message shows both results and the derivation.
  std::optional<Failure> Fault;
  /// If the test expects another result: what it would have to say after `=>`.
  std::string Actual;
};

struct TestReply {
  /// For each test of the module.
  std::vector<TestOutcome> Outcomes;
  /// The module's own rules that no test fired.
  std::vector<const Rule *> Unfired;
};

/// Each test runs with a trace and without.
TestReply test(const Module &M, const Limits &Allowed);

} // namespace rulec::jobs
