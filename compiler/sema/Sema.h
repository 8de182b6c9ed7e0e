// Semantic analysis: from syntax trees to a module that lacks only its code.

#pragma once

#include "compiler/sema/Imports.h"
#include "runtime/vm/image/Module.h"

namespace rulec {

/// A use of a rule, a ruleset, a predicate, a function or a view.
struct Reference {
  Location Where, Declared;
};

/// Files are in the order that parseWithImports() gives. The module is of no
/// use if an error was reported.
Module analyze(ArrayRef<ParsedFile> Files, Edition Meaning,
               Diagnostics &Messages, std::vector<Reference> *InRoot = nullptr);

} // namespace rulec
