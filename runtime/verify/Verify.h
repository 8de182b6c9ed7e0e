// Replaying a JSON trace against the rules of a module.

#pragma once

#include "runtime/image/Module.h"

#include "llvm/Support/JSON.h"

namespace rulec {

/// Parses one line of JSON, with a TextError for a fault. LLVM's parser
/// recurses, so deep nesting is refused first.
llvm::Expected<llvm::json::Object> parseJsonObject(StringRef Line);

/// Checks one object of `rulec run --trace --format json`, and returns how many
/// steps it has. Every step must be an instance of the rule that it names, at
/// its path, with its guards true and what it assumes carried to the
/// conditions.
llvm::Expected<size_t> verifyTrace(const Module &M, StringRef Line);

} // namespace rulec
