// Marking a pupil's answer against a key.

#pragma once

#include "runtime/rewrite/WriteUp.h"
#include "runtime/teach/Values.h"

namespace rulec {

/// A pupil is waiting.
constexpr double GradingSeconds = 2;

struct GradeRequest {
  std::string Key, Answer;
  /// Each of these may be empty. The tolerance is a number as text.
  std::string Form, Variable, Tolerance;
  InputNotation From{InputNotation::School};
  std::vector<std::string> Facts;
};

struct Grade {
  enum Kind { Right, WrongForm, Wrong, Undecided, Unreadable };
  const char *name() const;

  Kind Verdict = Undecided;
  std::string Reason;
  /// If wrong: the unknowns and values that show it.
  WrittenPoint Point;
  /// If undecided: whether sampling found the two close.
  bool IsClose = false;
};

/// The module has the forms. Its solver and its definitions help with the
/// comparison.
Grade grade(const Module &Forms, const GradeRequest &Request,
            const Limits &Allowed);

/// The result of a run, if that is bounds on unknowns and needs no condition.
std::optional<Term> asBounds(const Answer &Found, const SymbolTable &Symbols);

} // namespace rulec
