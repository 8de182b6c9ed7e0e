// The textbook algorithms on terms, with their narration as text.

#pragma once

#include "runtime/builtins/Operations.h"
#include "runtime/oracle/textbook/Textbook.h"

namespace rulec {

struct MethodLesson {
  /// For Operation::Gcd. Operation::Factor takes Kronecker's method.
  TextbookGcd Method = TextbookGcd::Modular;
  /// If set, gets the computation line by line.
  std::string *Explanation = nullptr;
};

/// The first result of consult(), found the slow way.
llvm::Expected<Terms> workOut(Operation Op, ArrayRef<Term> Operands,
                              const MethodLesson &How, const Workspace &W);

} // namespace rulec
