// Comparing answers of any kind: terms, statements, sets and lists.

#pragma once

#include "runtime/prove/Compare.h"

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

Agreement compareValues(Term First, Term Second, const Workspace &W,
                        const ValueOptions &Options = {});

} // namespace rulec
