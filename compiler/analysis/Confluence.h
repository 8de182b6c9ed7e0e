// Whether the order of rewriting can change a result.

#pragma once

#include "compiler/analysis/Analysis.h"

namespace rulec {

/// Only plain rules are ever proved confluent. A refutation is a ground term
/// whose two normal forms come from the real rules, guards and all.
Finding checkConfluence(Analysis &A, RulesetId Id, bool Terminates);

} // namespace rulec
