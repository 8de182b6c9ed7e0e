// Writing all of some bytes, or failing without damage.

#pragma once

#include "runtime/text/Diagnostic.h"

namespace rulec::cli {

std::error_code writeAll(int Descriptor, StringRef Bytes);

/// Replaces a file in one step, so that it is never left half written.
llvm::Error writeFile(StringRef Path, StringRef Bytes);

} // namespace rulec::cli
