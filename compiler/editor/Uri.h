// The URIs by which editors name files (RFC 8089).

#pragma once

#include "runtime/support/LLVM.h"

#include <string>

namespace rulec {

/// Nothing for a document that is no file of this machine, such as an unsaved
/// one.
std::optional<std::string> pathOf(StringRef Uri);

std::string uriOf(StringRef Path);

} // namespace rulec
