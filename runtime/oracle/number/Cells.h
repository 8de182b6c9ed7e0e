// Cylindrical algebraic decomposition: a point in each region of real space on
// which some polynomials keep their signs.

#pragma once

#include "runtime/oracle/number/Algebraic.h"

namespace rulec {

/// Of each polynomial, or nothing while it has a variable without a value.
using Signs = ArrayRef<std::optional<int>>;

/// Calls Visit with the first coordinates of a point in each cell, and goes on
/// into the cells above it if that returns true. The last variable gets its
/// value first. Returns false if some cells may have been missed.
bool forEachCell(ArrayRef<Polynomial> Polynomials, unsigned NumVars,
                 function_ref<bool(ArrayRef<Algebraic>, Signs)> Visit);

} // namespace rulec
