// Checking a run's answer without trusting its rules.

#pragma once

#include "runtime/rewrite/Engine.h"

namespace rulec {

/// Returns whether the answer is proved. One that is refuted is a TermFault,
/// which names the first false line.
bool checkAnswer(Engine &Core, const Answer &Found, const RunOptions &Options);

} // namespace rulec
