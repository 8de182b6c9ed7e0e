// Work that may be given up.

#pragma once

#include "runtime/algebra/Workspace.h"
#include "runtime/support/Budget.h"

namespace rulec {

/// Returns whether Work ended without reaching a limit or dividing by zero.
inline bool withinSeconds(double Seconds, function_ref<void()> Work) try {
  BudgetScope Scope(currentBudget().within(Seconds));
  Work();
  return true;
} catch (const LimitReached &) {
  return false;
} catch (const TermFault &) {
  return false;
}

/// Likewise, with a share of the time that is left.
inline bool withinShare(double Share, function_ref<void()> Work) {
  return withinSeconds(Share * currentBudget().secondsLeft(), Work);
}

} // namespace rulec
