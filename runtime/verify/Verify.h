// Replaying a JSON trace against the rules of a module.

#pragma once

#include "runtime/prove/Prove.h"
#include "runtime/vm/image/Module.h"

namespace rulec {

/// Checks one object of `rulec run --trace --format json`, and returns how many
/// steps it has. Every step must be an instance of the rule that it names, at
/// its path, with its guards true and what it assumes carried to the
/// conditions. A trace that names no release may fit the rules of release 0.2.0
/// instead.
llvm::Expected<size_t> verifyTrace(const Module &M, StringRef Line);

/// The verdict on each line of a trace: does it follow from the one before? No
/// rule is looked at.
llvm::Expected<std::vector<Proof>> proveTrace(const Module &M, StringRef Line);

} // namespace rulec
