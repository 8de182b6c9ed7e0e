// Counting rewrite steps, and telling which rules a run is stuck in.

#pragma once

#include "runtime/oracle/modular/Random.h"
#include "runtime/vm/image/Module.h"
#include "runtime/vm/machine/Profile.h"

#include <array>

namespace rulec {

/// How a search has ended. Of several runs of it, the least complete counts.
struct SearchOutcome {
  RulesetId Search{};
  enum End : uint8_t { Found, Exhausted, CutOff } Ended = Found;
  size_t Terms = 0;
};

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

  /// Says that time has run out while a rule was being tried. The innermost one
  /// counts.
  void blame(RuleId Tried) { Blamed = Blamed.value_or(Tried); }
  /// That rule, unless the time has gone into steps that kept coming quickly.
  std::optional<RuleId> slowRule() const;

  void noteSearch(const SearchOutcome &Next);
  ArrayRef<SearchOutcome> searches() const { return Searches; }

  /// Set for a module that has probes.
  std::optional<Profile> Times;

  uint64_t steps() const { return Steps; }
  ArrayRef<uint64_t> firings() const { return Firings; }
  /// The names of the rules that kept firing at the end, in their order.
  std::vector<StringRef> repeatedRules(const Module &M) const;

private:
  uint64_t Steps = 0, Limit = 0, Seen = 0;
  bool InCycle = false;
  std::array<RuleId, 512> Recent{};
  std::vector<uint64_t> Firings;
  std::optional<RuleId> Blamed;
  /// When the clock was last looked at for a step.
  Budget::Clock::time_point LastLook;
  std::vector<SearchOutcome> Searches;
  Random Jitter;
};

} // namespace rulec
