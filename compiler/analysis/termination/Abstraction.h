// From a ruleset to plain rules whose termination implies its own.

#pragma once

#include "compiler/analysis/termination/DependencyPairs.h"

namespace rulec {

/// A rule gives an equation for each of its forms and guards.
struct AbstractRules {
  std::vector<Equation> Rules;
  /// For each of them, the rule that it comes from.
  std::vector<StringRef> Names;
};

/// Guards are dropped, but the work of deciding them becomes rules. Where
/// numerals can be calculated, all integers become one constant. An error says
/// why there is no such system.
llvm::Expected<AbstractRules> abstractRules(Analysis &A, RulesetId Id);

} // namespace rulec
