// Proving the targets of reverse rulesets.

#pragma once

#include "runtime/vm/image/Module.h"

namespace rulec {

/// Sets Ruleset::IsTargetProved wherever the target provably equals what is
/// given, by what the oracle promises and the rules that the target calls.
void proveTargets(Module &M);

} // namespace rulec
