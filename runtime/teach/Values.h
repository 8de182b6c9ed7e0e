// Comparing answers of any kind: terms, statements, sets and lists.

#pragma once

#include "runtime/prove/Compare.h"
#include "runtime/teach/Codes.h"

namespace rulec {

struct Agreement : Comparison {
  /// Why they differ, or how their domains do.
  std::string Reason;
  Code Why = Code::OtherValue;
};

struct ValueOptions {
  Solver Solve;
  /// Numbers may be this far apart.
  std::optional<Rational> Tolerance;
  StringRef FirstName = "the key", SecondName = "the answer";
  /// Numbers may also be apart by this share of the first number,
  /// or by half a unit in this figure of it.
  std::optional<Rational> RelativeTolerance;
  unsigned Figures = 0;
};

Agreement compareValues(Term First, Term Second, const Workspace &W,
                        const ValueOptions &Options = {});

} // namespace rulec
