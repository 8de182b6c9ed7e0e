// From automata to bytecode.

#pragma once

#include "runtime/vm/image/Module.h"

namespace rulec {

/// Gives every ruleset the programs that it lacks. The module is then ready to
/// run.
void generateCode(Module &M);

/// Makes all code anew, for a Profile. It is slower, since no rules share a
/// test.
void addProbes(Module &M);

} // namespace rulec
