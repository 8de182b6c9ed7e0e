// Counting rewrite steps, and telling which rules a run is stuck in.

#pragma once

#include "runtime/oracle/modular/Random.h"
#include "runtime/vm/image/Module.h"

#include <array>

namespace rulec {

/// The machine does not report every step: it takes a batch of them unseen and
/// reports the one after. Near the limit the batches are empty.
class StepMeter {
public:
  static constexpr uint64_t MaxBatch = 3072;

  /// Starts on another term.
  void restart(uint64_t MaxSteps);
  /// From now on every step is seen, and counted in firings().
  void countFirings(size_t Rules) { Firings.resize(Rules); }

  /// Counts a step. Throws LimitReached if it is one too many, or time is up.
  void record(RuleId Fired);
  /// Counts a batch in advance and returns its size; refund() takes back the
  /// rest.
  int64_t grant();
  void refund(int64_t Unused) { Steps -= Unused; }

  /// Names a rule as one that is running, without counting a step.
  void note(RuleId Running) { Recent[Seen++ % Recent.size()] = Running; }
  /// The run has come back to an earlier state. It goes on just long enough to
  /// see the rules of the cycle.
  void reportCycle();
  bool isInCycle() const { return InCycle; }

  uint64_t steps() const { return Steps; }
  ArrayRef<uint64_t> firings() const { return Firings; }
  /// The names of the rules that kept firing at the end, in their order.
  std::vector<StringRef> repeatedRules(const Module &M) const;

private:
  uint64_t Steps = 0, Limit = 0, Seen = 0;
  bool InCycle = false;
  std::array<RuleId, 512> Recent{};
  std::vector<uint64_t> Firings;
  Random Jitter;
};

} // namespace rulec
