// Checking a module that came from outside.

#pragma once

#include "runtime/vm/image/Module.h"

namespace rulec {

/// Whether every number in the module refers to something, and its programs
/// keep to the rules of Bytecode.h. Running such a module is memory-safe.
bool isValid(const Module &M);

} // namespace rulec
