// One line of `rulec poly`: operands separated by semicolons.

#pragma once

#include "runtime/algebra/Lessons.h"
#include "runtime/syntax/Reader.h"

namespace rulec {

/// What is asked of every line.
struct LineRequest {
  Operation Op = Operation::Gcd;
  MonomialOrder Order = MonomialOrder::Descending;
  ReadOptions Reading;
  GcdOptions Options;
  /// If set, a textbook algorithm does the work.
  std::optional<Lesson> Slowly;
};

/// Reads the operands and consults the oracle. A fault is a TextError.
llvm::Expected<Terms> consultOnLine(const LineRequest &Request, StringRef Line,
                                    SymbolTable &Symbols, Builder Make);

} // namespace rulec
