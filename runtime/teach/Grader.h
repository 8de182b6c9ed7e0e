// Marking a pupil's answer against a key.

#pragma once

#include "runtime/output/Wording.h"
#include "runtime/rewrite/WriteUp.h"
#include "runtime/teach/Kinds.h"
#include "runtime/teach/Values.h"

namespace rulec {

/// A pupil is waiting.
constexpr double GradingSeconds = 2;
constexpr unsigned MaxFigures = 100;

struct GradeRequest {
  std::string Key, Answer;
  /// Each of these may be empty. The tolerance is a number as text.
  std::string Form, Variable, Tolerance;
  InputNotation From{InputNotation::School};
  std::vector<std::string> Facts;
  /// Without it, the key's spelling decides.
  std::optional<AnswerKind> Type;
  /// The unknowns that are integers.
  std::vector<std::string> Integers;
  std::optional<Rational> RelativeTolerance;
  unsigned Figures = 0;
  /// If it is given, a wrong answer is traced to the mistakes that lead to it.
  std::string Exercise;
  /// For the feedback. Null for English.
  const Wording *Words = nullptr;
};

struct NamedMistake {
  std::string Rule, Title, Explanation;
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
  Code Why = Verdict == Unreadable ? Code::BadRequest
             : Verdict == Right    ? Code::Agrees
                                   : Code::Undecided;
  std::vector<NamedMistake> Mistakes;
  /// What was ignored in the request.
  std::vector<std::string> Warnings;
};

/// The module has the forms. Its solver and its definitions help with the
/// comparison.
Grade grade(const Module &Forms, const GradeRequest &Request,
            const Limits &Allowed);

/// Whether a term in the plain notation has the form of this name.
bool hasForm(const Module &Forms, StringRef Name, StringRef Text,
             StringRef Variable, const Limits &Allowed);

/// For the pupil. It gives nothing of the key away, as the reason may.
std::string feedbackFor(const Grade &Mark, const Wording *Words);

/// The result of a run, if that is bounds on unknowns and needs no condition.
std::optional<Term> asBounds(const Answer &Found, const SymbolTable &Symbols);

} // namespace rulec
