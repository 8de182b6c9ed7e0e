// The limits that long computations observe, and the exception that ends them.

#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>

namespace rulec {

/// Unwinds a computation that has passed a limit. The message names the limit.
/// The runtime's entry points turn it into a value.
class LimitReached : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

/// What one computation may spend.
struct Budget {
  using Clock = std::chrono::steady_clock;

  std::optional<Clock::time_point> Deadline;
  /// Once this flag is set, the deadline counts as passed.
  const std::atomic<bool> *Stop = nullptr;
  /// Bytes of terms and stack, and of any one text.
  uint64_t MemoryBytes = uint64_t(768) << 20;
  /// Bits in one integer.
  uint64_t NumberBits = uint64_t(1) << 26;
  /// Machine words in one polynomial, dense or sparse.
  uint64_t PolynomialWords = uint64_t(1) << 24;

  /// If set, it counts what the compiler holds, which MemoryBytes then limits.
  uint64_t *CompilerBytes = nullptr;

  /// The value of workDone() at which it is spent. Unlike the deadline, this
  /// does not depend on the machine.
  uint64_t WorkEnd = UINT64_MAX;

  /// Infinite without a deadline.
  double secondsLeft() const;
  /// The same budget, with at most this much time from now on.
  Budget within(double Seconds) const;
};

/// Puts a budget in force on this thread for the lifetime of the object.
class BudgetScope {
public:
  explicit BudgetScope(const Budget &Limits);
  ~BudgetScope();
  BudgetScope(const BudgetScope &) = delete;
  BudgetScope &operator=(const BudgetScope &) = delete;

private:
  const Budget Own, *Outer;
};

/// The budget of the innermost scope, or the default one.
const Budget &currentBudget();

/// What a slow machine does.
constexpr double WorkPerSecond = 400'000;

/// What this thread has done so far.
uint64_t workDone();
/// Counts work, and throws LimitReached if that spends the current budget.
void chargeWork(uint64_t Units);

/// Each of these throws LimitReached if the current budget is exceeded. Sizes
/// are floating point so that an estimate cannot overflow.
void checkDeadline();
void checkMemory(uint64_t Bytes);
void checkNumberBits(double Bits);
void checkPolynomialWords(double Words);

/// Counts memory that the compiler takes, and looks at the clock.
void chargeCompiler(uint64_t Bytes);

/// Takes back all that is charged during its lifetime.
class PassingCharges {
public:
  ~PassingCharges() {
    if (Count)
      *Count = Before;
  }

private:
  uint64_t *Count = currentBudget().CompilerBytes, Before = Count ? *Count : 0;
};

} // namespace rulec
