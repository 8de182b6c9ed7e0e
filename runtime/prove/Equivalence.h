// Whether two terms are the same function.

#pragma once

#include "runtime/algebra/Workspace.h"
#include "runtime/oracle/modular/Random.h"

namespace rulec {

/// Unknowns and their values.
using Point = SmallVector<std::pair<Term, Term>, 4>;

/// By name.
Terms unknownsOf(Term T, const Workspace &W);
Term valueAt(const Point &At, Term T, const Workspace &W);
/// One of a sequence that starts with small integers.
Point samplePoint(ArrayRef<Term> Unknowns, int64_t Try, Random &Rng,
                  Builder Make);
bool satisfiesFacts(const Point &At, const Workspace &W);
/// "x = 1, y = 2".
std::string describe(const Point &At, const SymbolTable &Symbols);

struct Comparison {
  enum class Verdict { Equal, Different, Undecided };
  Verdict Outcome = Verdict::Undecided;

  /// If equal: the factors that only one of the terms excludes.
  Terms ExcludedByFirst, ExcludedBySecond;

  /// If different: a point at which both are defined and differ, and the terms'
  /// values there.
  rulec::Point Point;
  Term FirstValue, SecondValue;

  /// If undecided: whether they agreed at every sample where both have a value,
  /// and there was one.
  bool IsClose = false;
};

/// Equal rests on a proof that they agree wherever both are defined and the
/// facts hold, and Different on a certified point.
Comparison compareFunctions(Term First, Term Second, const Workspace &W);

/// The point and the two values, for terms that are different.
std::string describeDifference(const Comparison &C, const SymbolTable &Symbols,
                               StringRef FirstName, StringRef SecondName);
/// "only A needs x != 0", for terms that are equal; or else nothing.
std::string describeExclusions(const Comparison &C, const SymbolTable &Symbols,
                               StringRef FirstName, StringRef SecondName);
constexpr char WhyUndecided[] =
    "there is no proof that they are equal, and no point where they differ";

/// Values at and beside the numbers in a term, and the special angles if it has
/// a trigonometric function.
Terms landmarksOf(Term T, const Workspace &W);

} // namespace rulec
