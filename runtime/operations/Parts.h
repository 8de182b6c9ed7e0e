// The operations that take a term apart, for rules.

#pragma once

#include "runtime/operations/Operations.h"

namespace rulec {

inline bool isPartOperation(Operation Op) { return Op >= Operation::Degree; }

/// As consult(), which calls it.
llvm::Expected<Terms> consultOnParts(Operation Op, ArrayRef<Term> Operands,
                                     const Workspace &W);

/// Whole with New in place of each subterm that equals Old.
Term replaceAll(Term Whole, Term Old, Term New, Builder Make);

} // namespace rulec
