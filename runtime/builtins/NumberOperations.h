// The oracle's operations on integers, algebraic numbers and real roots.

#pragma once

#include "runtime/algebra/Constants.h"
#include "runtime/builtins/Operations.h"

namespace rulec {

inline bool isNumberOperation(Operation Op) {
  return Op >= Operation::MinimalPolynomial && Op <= Operation::PowerPart;
}

/// As consult(), which calls it.
llvm::Expected<Terms> consultOnNumbers(Operation Op, ArrayRef<Term> Operands,
                                       const Workspace &W);

/// As realRootsOf(), with the reason if there is no answer.
llvm::Expected<std::vector<Algebraic>> consultOnRoots(Term Operand,
                                                      const Workspace &W);

} // namespace rulec
