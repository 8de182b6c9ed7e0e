// Whether two terms are the same rational function.

#pragma once

#include "runtime/algebra/Workspace.h"

namespace rulec {

struct Comparison {
  enum class Verdict { Equal, Different, Undecided };
  Verdict Outcome = Verdict::Undecided;

  /// If equal: the factors that only one of the terms excludes.
  Terms ExcludedByFirst, ExcludedBySecond;

  /// If different: unknowns and integers at which both are defined and differ,
  /// and the terms' values there.
  SmallVector<std::pair<Term, Term>, 4> Point;
  Term FirstValue, SecondValue;
};

/// Kernels may obey identities that the oracle does not know, such as
/// sin(x)^2 + cos(x)^2 = 1. So a difference that has kernels decides nothing,
/// unless they are algebraic numbers, or it is certainly not zero at a point.
Comparison compareFunctions(Term First, Term Second, const Workspace &W);

/// The point and the two values, for terms that are different.
std::string describeDifference(const Comparison &C, const SymbolTable &Symbols,
                               StringRef FirstName, StringRef SecondName);
/// One line, which starts with "equal", "different" or "undecided".
std::string describe(const Comparison &C, const SymbolTable &Symbols,
                     StringRef FirstName, StringRef SecondName);

} // namespace rulec
