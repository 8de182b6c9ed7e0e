// Writing a whole file, or failing without damage.

#pragma once

#include "runtime/text/Diagnostic.h"

namespace rulec::cli {

/// Replaces a file in one step, so that it is never left half written. A link
/// stays a link, a read-only file is refused, and a name for one of our own
/// descriptors, such as /dev/stdout, is written to where it stands.
llvm::Error writeFile(StringRef Path, StringRef Bytes);

} // namespace rulec::cli
