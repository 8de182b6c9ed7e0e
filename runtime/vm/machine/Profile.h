// Where the time of a run goes, rule by rule.

#pragma once

#include "runtime/support/Budget.h"
#include "runtime/vm/image/Module.h"

namespace rulec {

/// Hears from the probes of a module that was compiled with them.
class Profile {
public:
  struct Row {
    uint64_t Tried = 0;
    /// The time of a guard includes that of the rules which it runs.
    Budget::Clock::duration Matching{}, Guards{};
  };

  explicit Profile(size_t Rules) : Rows(Rules), OpenGuards(Rules) {}

  /// Returns the token for the end of a guard, which may be reported twice.
  size_t note(RuleId Rule, Stage Reached, size_t Token);
  /// Ends all that a limit has broken off.
  void stop() { note({}, Stage::AfterGuard, 0), Matching.reset(); }

  ArrayRef<Row> rows() const { return Rows; }

private:
  std::vector<Row> Rows;
  /// A guard that leads back to its own rule counts once.
  std::vector<uint32_t> OpenGuards;
  std::vector<std::pair<RuleId, Budget::Clock::time_point>> Guards;
  std::optional<RuleId> Matching;
  Budget::Clock::time_point Last;
};

} // namespace rulec
