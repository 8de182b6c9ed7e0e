// The declarations that a file can see, for editors.

#pragma once

#include "compiler/sema/Imports.h"

namespace rulec {

struct Declaration {
  enum class Sort { Symbol, Rule, Ruleset };

  Sort Kind;
  std::string Name, Doc;
  /// Its first line, as it is written.
  std::string Line;
  Location Where;
  /// If set, there is no file to go to.
  bool IsInLibrary;
};

/// Those that hide others come first.
std::vector<Declaration> declarationsOf(ArrayRef<ParsedFile> Files);

} // namespace rulec
