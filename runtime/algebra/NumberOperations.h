// The oracle's operations on integers, algebraic numbers and real roots.

#pragma once

#include "runtime/algebra/Constants.h"
#include "runtime/algebra/Operations.h"

namespace rulec {

inline bool isNumberOperation(Operation Op) {
  return Op >= Operation::MinimalPolynomial && Op <= Operation::PowerPart;
}

/// As consult(), which calls it.
llvm::Expected<Terms> consultOnNumbers(Operation Op, ArrayRef<Term> Operands,
                                       const Workspace &W);

/// The distinct real roots of the first operand, in rising order.
llvm::Expected<std::vector<Algebraic>> realRootsOf(Term Operand,
                                                   const Workspace &W);

} // namespace rulec
