// What one term may take, and how a term fails.

#pragma once

#include "runtime/support/Budget.h"
#include "runtime/support/Diagnostic.h"

namespace rulec {

enum class Status { Ok, NotApplicable, Error, Limit };
const char *nameOf(Status S);

/// Why a term has no answer.
struct Failure {
  Status Kind = Status::Error;
  std::string Message;
  /// The byte of the input that is at fault.
  size_t Offset = 0;

  /// Its place in a line of input.
  Location in(StringRef Text, uint32_t Line = 1) const;
};

/// Unwinds the work on a term that has no answer, such as one that divides by
/// zero. The runtime's entry points turn it into a value.
class TermFault : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

/// What runs a ruleset. By default it is interpreted until it is hot.
enum class Execution : uint8_t { Automatic, Interpreter, Native };

constexpr size_t DefaultMaxNesting = 2'000'000;

/// Limits are set in megabytes. An absurd number must not wrap around.
constexpr uint64_t fromMegabytes(uint64_t Megabytes) {
  return std::min<uint64_t>(Megabytes, 1 << 30) << 20;
}

struct Limits {
  uint64_t Steps = 2'000'000'000;
  /// Zero for no limit.
  double Seconds = 60;
  size_t Nesting = DefaultMaxNesting;
  size_t TraceSteps = 100'000;
  size_t LineBytes = size_t(64) << 20;
  /// All but the deadline, which each term gets anew.
  Budget Sizes;
  /// It changes no result, and no limit but the memory that a run needs.
  Execution Tier = Execution::Automatic;

  /// It ends no later than the current budget.
  Budget startBudget() const;
  Failure lineTooLong() const;
};

/// Runs Work under the limits and shielded from the host, and turns every way
/// in which it can fail into a value.
std::optional<Failure> runGuarded(const Limits &Allowed,
                                  function_ref<llvm::Error()> Work);

} // namespace rulec
