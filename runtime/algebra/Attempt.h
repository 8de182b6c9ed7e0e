// Work that may be given up.

#pragma once

#include "runtime/algebra/Workspace.h"
#include "runtime/support/Budget.h"

namespace rulec {

/// Returns whether Work ended without reaching a limit or dividing by zero. The
/// end of the time is passed on, so the answer does not depend on the machine.
inline bool withinWork(uint64_t Units, function_ref<void()> Work) {
  Budget Own = currentBudget();
  if (Units < Own.WorkEnd - std::min(Own.WorkEnd, workDone()))
    Own.WorkEnd = workDone() + Units;
  try {
    BudgetScope Scope(Own);
    Work();
    return true;
  } catch (const LimitReached &) {
    if (Own.secondsLeft() <= 0 || (Own.Stop && *Own.Stop))
      throw;
  } catch (const TermFault &) {
    return false;
  }
  return false;
}

/// Likewise, with a share of the work that is left.
inline bool withinShare(double Share, function_ref<void()> Work) {
  uint64_t End = currentBudget().WorkEnd,
           Left = End - std::min(End, workDone());
  return withinWork(End == UINT64_MAX ? End : uint64_t(Share * double(Left)),
                    Work);
}

} // namespace rulec
