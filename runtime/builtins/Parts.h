// The operations that take a term apart, for rules.

#pragma once

#include "runtime/builtins/Operations.h"

namespace rulec {

inline bool isPartOperation(Operation Op) { return Op >= Operation::Degree; }

/// Whether T has no unknowns but parameters.
bool isFixed(Term T, const Workspace &W);

/// As consult(), which calls it.
llvm::Expected<Terms> consultOnParts(Operation Op, ArrayRef<Term> Operands,
                                     const Workspace &W);

} // namespace rulec
