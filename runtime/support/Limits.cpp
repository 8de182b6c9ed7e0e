#include "runtime/support/Limits.h"

#include "runtime/support/Host.h"
#include "runtime/support/Unicode.h"

namespace rulec {

Budget Limits::startBudget() const {
  Budget Started = Sizes;
  Started.Deadline = currentBudget().Deadline;
  return Seconds > 0 ? Started.within(Seconds) : Started;
}

Failure Limits::lineTooLong() const {
  return {Status::Limit, "input limit of " + std::to_string(LineBytes >> 20) +
                             " MB for a line reached (--max-input)"};
}

Location Failure::in(StringRef Text, uint32_t Line) const {
  return {"", Line, uint32_t(countCharacters(Text.take_front(Offset)) + 1)};
}

const char *nameOf(Status S) {
  constexpr const char *Names[] = {"ok", "not-applicable", "error", "limit"};
  return Names[size_t(S)];
}

std::optional<Failure> runGuarded(const Limits &Allowed,
                                  function_ref<llvm::Error()> Work) try {
  std::optional<Failure> Failed;
  shieldedFromHost([&] {
    checkDeadline();
    BudgetScope Scope(Allowed.startBudget());
    if (llvm::Error Fault = Work()) {
      TextError Located = TextError::take(std::move(Fault));
      Failed = {Status::Error, std::move(Located.Message), Located.Offset};
    }
  });
  return Failed;
} catch (const LimitReached &Limit) {
  return Failure{Status::Limit, Limit.what()};
} catch (const std::bad_alloc &) {
  return Failure{Status::Limit, "the system has no more memory"};
} catch (const TermFault &Fault) {
  return Failure{Status::Error, Fault.what()};
}

} // namespace rulec
