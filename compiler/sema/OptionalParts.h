// A left side such as [?m]*?k^[?i] stands for all its forms with and without
// the parts in square brackets.

#pragma once

#include "compiler/sema/Terms.h"

namespace rulec {

/// A rule for each choice of the optional parts, those with the fewest first. A
/// missing summand is 0, and a missing factor or exponent 1; it is left out
/// wherever it would change nothing. A variable that is optional in several
/// places can be missing from any of them that agree on its value.
std::vector<Rule> expandOptionalParts(const Rule &Whole, const Variables &Scope,
                                      const SemaContext &Context);

} // namespace rulec
