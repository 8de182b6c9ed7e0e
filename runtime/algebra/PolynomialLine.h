// One line of `rulec poly`: operands separated by semicolons.

#pragma once

#include "runtime/algebra/Operations.h"

namespace rulec {

/// Reads the operands and consults the oracle. A fault is a TextError.
llvm::Expected<Terms> consultOnLine(Operation Op, StringRef Line,
                                    size_t Results, SymbolTable &Symbols,
                                    Builder Make, size_t MaxNesting,
                                    const GcdOptions &Options);

} // namespace rulec
