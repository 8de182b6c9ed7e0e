// The search for a derivation that can be repeated for ever.

#pragma once

#include "compiler/analysis/Analysis.h"

namespace rulec {

/// Terms of which each rewrites to the next by an unconditional rule, and the
/// last holds an instance of the first. Looks at up to Effort derivations.
std::optional<Terms> findLoop(Analysis &A, RulesetId Id, size_t Effort);

} // namespace rulec
