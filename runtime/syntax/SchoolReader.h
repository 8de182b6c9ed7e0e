// Reading what pupils type.

#pragma once

#include "runtime/syntax/Reader.h"

namespace rulec {

/// As readTerm(). Letters in a row are a product, unless they spell a function,
/// a Greek letter or a declared unknown.
llvm::Expected<Term> readSchool(StringRef Text, SymbolTable &Symbols,
                                Builder Make, const ReadOptions &Options);

} // namespace rulec
