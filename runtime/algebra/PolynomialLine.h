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

struct WrittenResult {
  std::string Text;
  bool IsExact;
};

/// The real roots of the line's polynomial: exact, or with this many places.
llvm::Expected<std::vector<WrittenResult>>
rootsOfLine(const LineRequest &Request, StringRef Line, uint64_t Places,
            SymbolTable &Symbols, Builder Make);

} // namespace rulec
