// Giving a declaration or a variable another name.

#pragma once

#include "compiler/editor/Index.h"

namespace rulec {

struct Replacements {
  Source File;
  std::vector<Occurrence> Old;
  std::string New;
};

/// The files of a project, as the editor has them.
struct Project {
  ArrayRef<LibraryModule> Library;
  std::vector<Source> Files;
};

/// It changes all uses, or fails.
llvm::Expected<std::vector<Replacements>>
rename(const Index &In, Position Where, StringRef Name, const Project &Others);

} // namespace rulec
