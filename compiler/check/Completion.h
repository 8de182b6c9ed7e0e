// Knuth-Bendix completion.

#pragma once

#include "compiler/analysis/Analysis.h"

namespace rulec {

/// A terminating, confluent and reduced system with the same equational theory.
/// Tries a family of path and Knuth-Bendix orders, until the deadline.
llvm::Expected<std::vector<Rule>> complete(Analysis &A, RulesetId Id);

} // namespace rulec
