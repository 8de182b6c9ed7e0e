// All the analyses of one ruleset.

#pragma once

#include "compiler/analysis/Analysis.h"

namespace rulec {

struct RulesetCheck {
  Finding Soundness, Termination, Confluence;
  /// Unsound and shadowed rules, and claims that are refuted or not proved.
  std::vector<Diagnostic> Messages;
};

/// Works until the current budget's deadline at most.
RulesetCheck checkRuleset(const Module &M, RulesetId Id);

/// An error for each typical mistake that is proved sound.
std::vector<Diagnostic> checkMistakes(const Module &M);

} // namespace rulec
