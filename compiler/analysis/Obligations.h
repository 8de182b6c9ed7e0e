// What a rule claims, as terms over unknowns that are named like its variables.

#pragma once

#include "compiler/analysis/Analysis.h"

namespace rulec {

/// Wherever the facts hold and the left side has a value, the right side has
/// the same.
struct Obligation {
  Term Left, Right;
  Terms Facts;
  /// Facts that are only known where their terms have values.
  Terms WhereDefined;
  /// Calls and guards say nothing of these terms unless they have values.
  Terms Needed;
  /// Pairs of a term and a variable that it lacks. With Zero, it lacks all.
  std::vector<Equation> Constant;
  /// The functions of which only their promise is used.
  std::vector<RulesetId> Promised;
  /// If set, every unknown but the variable of a derivative is a constant.
  bool IsInstance = false;
};

/// One for each choice among the cases of the functions and predicates that the
/// rule calls. Together they cover every time it fires, and perhaps more. A
/// called ruleset is taken to keep the value, so a caller checks its rules too.
std::vector<Obligation> obligationsOf(Analysis &A, const Rule &R);

Term unknownFor(Analysis &A, const Rule &R, uint32_t Variable);
bool hasPromise(const Module &M, Symbol Function);

} // namespace rulec
