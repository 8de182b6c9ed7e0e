// Which bars open an absolute value, and which close one.

#pragma once

#include "runtime/term/read/Lexer.h"

#include "llvm/ADT/DenseSet.h"

namespace rulec {

/// The places of the bars that open, among the tokens that Next gives. Throws a
/// TextError if they pair up in no way, or in several that are equally likely.
llvm::DenseSet<const char *> openingBars(StringRef Whole,
                                         function_ref<Token()> Next);

} // namespace rulec
