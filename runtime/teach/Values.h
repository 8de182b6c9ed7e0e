// Comparing answers of any kind: terms, statements, sets and lists.

#pragma once

#include "runtime/prove/Statements.h"

namespace rulec {

struct Agreement : Comparison {
  /// Why they differ, or how their domains do.
  std::string Reason;
};

struct ValueOptions {
  Solver Solve;
  /// Numbers may be this far apart.
  std::optional<Rational> Tolerance;
  StringRef FirstName = "the key", SecondName = "the answer";
};

/// T with sqrt(4)*i for sqrt(-4), outside relations.
Term withImaginaryRoots(Term T, SymbolTable &Symbols, Builder Make);

Agreement compareValues(Term First, Term Second, const Workspace &W,
                        const ValueOptions &Options = {});

} // namespace rulec
