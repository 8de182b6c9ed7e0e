// Whether a rule on relations keeps their real solutions, or as an implication
// loses none.

#pragma once

#include "compiler/analysis/Analysis.h"

namespace rulec {

/// Requires that R's left side is a statement. Set decides its guards.
Finding checkSolutions(Analysis &A, const Rule &R, RulesetId Set);

} // namespace rulec
