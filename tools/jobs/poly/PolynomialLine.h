// One line of `rulec poly`: operands separated by semicolons.

#pragma once

#include "runtime/term/read/Reader.h"
#include "tools/jobs/poly/Lessons.h"

namespace rulec {

/// What is asked of every line.
struct LineRequest {
  Operation Op = Operation::Gcd;
  MonomialOrder Order = MonomialOrder::Descending;
  ReadOptions Reading;
  GcdOptions Options;
  /// If set, a textbook algorithm does the work.
  std::optional<MethodLesson> Slowly;
  /// All real roots are wanted: exact, or with so many places.
  bool ListsRoots = false;
  uint64_t Digits = 15;

  /// For an operation as `rulec poly` names it.
  static llvm::Expected<LineRequest> named(StringRef Name);
};

struct WrittenResult {
  std::string Text;
  bool IsExact;
};

/// Reads the operands and consults the oracle. A fault is a TextError.
llvm::Expected<std::vector<WrittenResult>>
resultsOfLine(const LineRequest &Request, StringRef Line, SymbolTable &Symbols,
              Builder Make);

void writeJson(std::string &Out, StringRef InputText,
               ArrayRef<WrittenResult> Results);

} // namespace rulec
