// From an operator's spelling and a symbol's LaTeX form to its templates.

#pragma once

#include "runtime/term/Details.h"
#include "runtime/term/Symbol.h"

#include "llvm/Support/Error.h"

namespace rulec {

/// Whether a character can be part of an operator that is no word. These are
/// the characters of SIGN in Rules.g4.
bool isOperatorSign(char32_t Code);

/// Checks all that Details say of S, and fills in their templates. The MathML
/// is made from the LaTeX, so no module can put markup of its own into a page.
llvm::Error completeDetails(SymbolDetails &Details, Symbol S);

} // namespace rulec
