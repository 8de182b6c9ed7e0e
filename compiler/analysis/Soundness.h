// Whether a rule is an identity of rational functions, with the same domain on
// both sides once its assumptions are added.

#pragma once

#include "compiler/analysis/Analysis.h"

namespace rulec {

/// An applied ruleset is taken to keep the value, so a caller checks its rules
/// too. Set decides the rule's guards.
Finding checkSoundness(Analysis &A, const Rule &R, RulesetId Set);

/// The same without the search for a counterexample.
bool isProvedSound(Analysis &A, const Rule &R, RulesetId Set);

} // namespace rulec
