// The job that runs the `test` lines of a module.

#pragma once

#include "runtime/vm/image/Module.h"

namespace rulec::jobs {

struct TestReply {
  /// For each test of the module. The message of one that fails shows both
  /// results and the derivation.
  std::vector<std::optional<Failure>> Faults;
  /// The module's own rules that no test fired.
  std::vector<const Rule *> Unfired;
};

/// Each test runs with a trace and without.
TestReply test(const Module &M, const Limits &Allowed);

} // namespace rulec::jobs
