// Names with an index in braces, such as a_{n+1}. Each is one unknown.

#pragma once

#include "runtime/term/SymbolTable.h"

namespace rulec {

/// The constant for a name as it was typed. An index loses its spaces and any
/// needless braces, and its operands are sorted, so a_{1 + n} is a_{n+1}.
Term constantNamed(StringRef Name, SymbolTable &Symbols);

/// "a" and "n+1" for a_{n+1}, and "x" and "1" for x_1. The index is empty if
/// the name is not typeset with one.
std::pair<StringRef, StringRef> splitIndex(StringRef Name);

} // namespace rulec
