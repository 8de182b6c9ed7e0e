// The prover's axioms of calculus.

#pragma once

#include "runtime/prove/Domain.h"

namespace rulec {

/// Gives the derivative of an unknown other than the variable, or of an
/// application of an author's symbol.
using OtherDerivative = function_ref<std::optional<Term>(Term)>;

/// By the sum, product, quotient and chain rules and the table of elementary
/// functions. It is right wherever it and T have values. By default other
/// unknowns are constants, and there is none for other symbols.
std::optional<Term> derivativeOf(Term T, Term X, const Workspace &W,
                                 OtherDerivative Other = nullptr);

} // namespace rulec
