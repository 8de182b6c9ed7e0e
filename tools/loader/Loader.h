// From a module's name to the module: a source file, an image or a name of the
// standard library.

#pragma once

#include "compiler/sema/Imports.h"
#include "runtime/image/Module.h"

namespace rulec {

std::vector<LibraryModule> library();
std::optional<Module> findModule(StringRef Name, Diagnostics &Messages);
/// The text that the name stands for. An image has none.
std::optional<Source> findSource(StringRef Name);

} // namespace rulec
