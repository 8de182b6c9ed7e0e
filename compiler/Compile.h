// The compiler's pipeline.

#pragma once

#include "compiler/sema/Imports.h"
#include "runtime/image/Module.h"

namespace rulec {

/// Nothing if an error was reported.
std::optional<Module> compile(Source Root, ArrayRef<LibraryModule> Library,
                              Diagnostics &Messages);

} // namespace rulec
