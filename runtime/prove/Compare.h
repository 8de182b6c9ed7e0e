// The prover's verdict on two terms or statements, with what a grader says of
// it.

#pragma once

#include "runtime/prove/Prove.h"

namespace rulec {

struct Comparison {
  /// Whether they are equal.
  Verdict Outcome = Verdict::Unknown;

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

/// Whether they agree wherever both are defined and the facts hold.
Comparison compareFunctions(Term First, Term Second, const Workspace &W);
/// If they differ, the values are their truths at the point.
Comparison compareStatements(Term First, Term Second, const Workspace &W,
                             Solver Solve);

/// The point and the two values, for terms that are different.
std::string describeDifference(const Comparison &C, const SymbolTable &Symbols,
                               StringRef FirstName, StringRef SecondName);
/// "only A needs x != 0", for terms that are equal; or else nothing.
std::string describeExclusions(const Comparison &C, const SymbolTable &Symbols,
                               StringRef FirstName, StringRef SecondName);
constexpr char WhyUndecided[] =
    "there is no proof that they are equal, and no point where they differ";

/// Whether a point is found where both are defined.
bool shareDomain(Term A, Term B, const Workspace &W);
/// Names a point where only one of them is, if a few tries find one.
std::string describeDomains(Term A, Term B, const Workspace &W,
                            StringRef FirstName = "the key",
                            StringRef SecondName = "the answer");

/// Outside relations, the square root of a negative numeral is imaginary.
Term withImaginaryRoots(Term T, SymbolTable &Symbols, Builder Make);

} // namespace rulec
