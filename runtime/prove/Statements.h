// Whether two statements have the same real solutions.

#pragma once

#include "runtime/prove/Equivalence.h"

namespace rulec {

/// Gives a statement in one unknown as bounds on it, if it can.
using Solver = function_ref<std::optional<Term>(Term)>;

/// If they differ, the values are their truths at the point.
Comparison compareStatements(Term First, Term Second, const Workspace &W,
                             Solver Solve);

} // namespace rulec
