// The several spellings of one name.

#pragma once

#include "runtime/support/LLVM.h"

#include <string>

namespace rulec {

/// What all spellings of a name have in common: "pi" for π and for pi, and
/// "x_1" for x₁ and for x_1. Nothing if the name has no other spelling.
std::optional<std::string> commonSpelling(StringRef Name);

} // namespace rulec
