// From a ruleset to plain rules whose termination implies its own.

#pragma once

#include "compiler/analysis/termination/DependencyPairs.h"

namespace rulec {

/// Guards are dropped, but the work of deciding them becomes rules. Where
/// numerals can be calculated, all integers become one constant. An error says
/// why there is no such system.
llvm::Expected<Equations> abstractRules(Analysis &A, RulesetId Id);

} // namespace rulec
