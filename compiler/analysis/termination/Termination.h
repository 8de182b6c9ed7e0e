// Whether every derivation ends, in any order of rules and places.

#pragma once

#include "compiler/analysis/Analysis.h"

namespace rulec {

Finding checkTermination(Analysis &A, RulesetId Id);

} // namespace rulec
