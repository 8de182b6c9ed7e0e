// GCDs and factoring of polynomials with a radical in their coefficients.

#pragma once

#include "runtime/builtins/Operations.h"

namespace rulec {

/// As consult(), for GcdOver and FactorOver. The field is made by the one
/// algebraic number among the operands' kernels.
llvm::Expected<Terms>
consultOverExtension(Operation Op, ArrayRef<Term> Operands, const Workspace &W);

} // namespace rulec
