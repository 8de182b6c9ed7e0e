// What a pupil's line is worth, and what went wrong in it.

#pragma once

#include "runtime/rewrite/Engine.h"
#include "runtime/teach/Values.h"

namespace rulec {

enum class Diagnosis { Expected, Detour, Same, Mistake, Wrong, Undecided };
const char *nameOf(Diagnosis Kind);

/// It knows no mathematics but what the module's rules say. Its members may
/// only be called inside the engine's guarded().
class LineChecker {
public:
  /// Statements are compared where the conditions of their solution hold.
  LineChecker(Engine &Core, RulesetId Rules, ArrayRef<Term> Conditions);

  /// What only the rules can evaluate, such as a derivative, is worked out
  /// first.
  Agreement compare(Term Last, Term Typed);
  /// Whether Typed follows from an exercise that is solved by drawing
  /// consequences: a system, or an equation whose candidates must be tested.
  /// Solution is the rules' own.
  bool isUsefulConsequence(Term Exercise, ArrayRef<Step> Solution, Term Typed);
  /// A typical mistake on one of the terms that gives the value of Typed.
  std::optional<Step> findMistake(ArrayRef<Term> Starts, Term Typed);

private:
  Term valueOf(Term T);
  bool implies(Term Premise, Term Typed);
  bool isSameAs(Term T, bool Truth);
  Agreement compareEvaluated(Term A, Term B, bool AllowsConstant);
  bool hasFreeConstant(Term T, Term Value) const;

  Engine &Core;
  RulesetId Rules;
  Workspace W;
  Terms Facts;
  /// The unknowns of the last line.
  Terms Given;
};

/// For an exercise in one unknown, a set of numbers stands for its solutions.
Term asStatementFor(Term Exercise, Term Typed, const Workspace &W);

/// Why Typed cannot be a line in the solution of a statement, if it cannot.
std::optional<std::string> whyUnrelated(Term Exercise, Term Typed,
                                        const Workspace &W);

/// The smallest parts of two terms outside which they are written alike.
std::pair<Term, Term> differingParts(Term A, Term B, Builder Make);

} // namespace rulec
