// Deciding relations from the facts, by the ranges of their terms.

#pragma once

#include "runtime/algebra/Workspace.h"

#include <optional>

namespace rulec {

/// The relation that holds where this one does not, and the one with its sides
/// exchanged.
Symbol negated(Symbol Relation);
Symbol mirrored(Symbol Relation);

/// Whether a statement is true, or false, wherever it is defined and the
/// workspace's facts hold. Nothing if that does not show. Unknowns are real.
/// Throws TermFault if a side divides by zero.
std::optional<bool> decide(Term Statement, const Workspace &W);

/// Whether the way that T is written shows it, as that of x^2 + 1 does.
bool isPlainlyNonZero(Term T, const Workspace &W);

} // namespace rulec
