// Reading the files that modules come from.

#pragma once

#include "runtime/support/Diagnostic.h"

namespace rulec {

constexpr size_t MaxFileBytes = size_t(512) << 20;

/// What tells files apart, whatever path leads to them.
std::string identityOf(StringRef Path);

/// The bytes of a file, or why it cannot be read.
llvm::Expected<std::string> readFile(StringRef Path);

/// The .rules files in a folder and below it, but not in hidden folders.
std::vector<std::string> modulesBelow(StringRef Folder);

} // namespace rulec
