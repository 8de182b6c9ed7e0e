// From a module's name to the module: a source file, an image or a name of the
// standard library.

#pragma once

#include "compiler/sema/Imports.h"
#include "runtime/vm/image/Module.h"

namespace rulec {

std::vector<LibraryModule> library();
/// Loaded once for the process. Null if there is none; no file is looked at.
const Module *libraryModule(StringRef Name);

/// The source of a module. An image has none.
struct Origin {
  bool HasSource = false;
  std::vector<ParsedFile> Files;
};

/// Compiles a source with the standard library. Parsed is as for compile().
std::optional<Module> loadSource(std::string Name, StringRef Text,
                                 Diagnostics &Messages,
                                 std::vector<ParsedFile> *Parsed = nullptr);
std::optional<Module> loadSource(const Source &Root, Diagnostics &Messages,
                                 std::vector<ParsedFile> *Parsed = nullptr);
/// The module of an image of any version, with today's meaning.
llvm::Expected<Module> loadImage(StringRef Bytes);

/// If the origin is asked for, a standard module is compiled from its text.
std::optional<Module> findModule(StringRef Name, Diagnostics &Messages,
                                 Origin *From = nullptr);

/// The translations that release 0.2.0 had, for the texts of its rules. Null if
/// it had none.
const Module *frozenLanguage(StringRef Name);

/// M, or M as release 0.2.0 had it if only that has the ruleset.
const Module &editionWith(const Module &M, StringRef Ruleset);

} // namespace rulec
