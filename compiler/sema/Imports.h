// Finding and parsing the files that a module consists of.

#pragma once

#include "compiler/syntax/Ast.h"

#include <memory>

namespace rulec {

/// A module of the standard library.
struct LibraryModule {
  /// That of a chapter is its path, so only the library can import it.
  StringRef Name, Text;
  /// Its syntax tree and its image, if it has been compiled already.
  StringRef Tree, Image;
  /// Whether it is one of release 0.2.0, which imports only its like. A module
  /// of today hides it.
  bool IsFrozen = false;
};

Source sourceOf(const LibraryModule &Own);

/// A source of this name comes from a stranger, and can import only the
/// library.
constexpr StringRef UntrustedSource = "<request>";

struct ParsedFile {
  /// It does not move, since the tree refers to its text.
  std::unique_ptr<Source> Text;
  ast::File Tree;
  /// The file that each of the tree's imports names.
  std::vector<size_t> Imports;
  bool IsLibrary = false;
  /// As in a LibraryModule.
  StringRef Image;
  bool IsFrozen = false;
};

/// Whether `import school;` brings in the names that the module had in 0.2.0:
/// before those of today, or in their place.
enum class Frozen { Never, Also, Only };

/// Root and all that it imports, each once and after its own imports. Nothing
/// if a file is missing, does not parse, or imports itself.
std::optional<std::vector<ParsedFile>>
parseWithImports(Source Root, ArrayRef<LibraryModule> Library,
                 Diagnostics &Messages, Frozen Old = Frozen::Never);

/// The name of the import of the frozen names.
constexpr StringRef FrozenSchool = "school 0.2.0";

} // namespace rulec
