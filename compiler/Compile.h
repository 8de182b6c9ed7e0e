// The compiler's pipeline.

#pragma once

#include "compiler/sema/Imports.h"
#include "runtime/vm/image/Module.h"

namespace rulec {

enum class SourceFormat { Rules, Rec, Ari };

/// By the ending of its name.
SourceFormat formatOf(StringRef Path);

/// Nothing if an error was reported. Parsed gets the syntax trees of a .rules
/// file and its imports.
std::optional<Module> compile(const Source &Root,
                              ArrayRef<LibraryModule> Library,
                              Diagnostics &Messages,
                              std::vector<ParsedFile> *Parsed = nullptr,
                              Edition Meaning = Edition::Current);

/// Gives a module from an image of the first edition today's meaning.
void upgradeEdition(Module &M);

} // namespace rulec
