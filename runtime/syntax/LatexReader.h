// Reading the LaTeX of school algebra.

#pragma once

#include "runtime/syntax/Reader.h"

namespace rulec {

/// As readTerm(). Each letter is an unknown of its own, so xy is a product.
llvm::Expected<Term> readLatex(StringRef Text, SymbolTable &Symbols,
                               Builder Make, const ReadOptions &Options = {});

} // namespace rulec
