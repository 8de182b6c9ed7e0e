// From automata to bytecode.

#pragma once

#include "runtime/vm/image/Module.h"

namespace rulec {

/// Gives every ruleset the programs that it lacks. The module is then ready to
/// run.
void generateCode(Module &M);

} // namespace rulec
