// Finding and parsing the files that a module consists of.

#pragma once

#include "compiler/syntax/Ast.h"

#include <memory>

namespace rulec {

/// A module of the standard library.
struct LibraryModule {
  StringRef Name, Text;
  /// Its syntax tree and its image, if it has been compiled already.
  StringRef Tree, Image;
};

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
};

/// Root and all that it imports, each once and after its own imports. Nothing
/// if a file is missing, does not parse, or imports itself.
std::optional<std::vector<ParsedFile>>
parseWithImports(Source Root, ArrayRef<LibraryModule> Library,
                 Diagnostics &Messages);

} // namespace rulec
