// An exercise, and what the tutor can ask the module and the prover about its
// lines. The tutor knows no mathematics of its own.

#pragma once

#include "runtime/rewrite/Engine.h"
#include "runtime/teach/Values.h"

namespace rulec {

/// Its members may only be called inside the engine's guarded().
class Lesson {
public:
  /// Solution is that of the rules, and outlives it.
  Lesson(Engine &Core, RulesetId Task, const Answer &Solution);
  Lesson(const Lesson &) = delete;

  /// Without the unknown that it asks for, as solve(line, x) has one.
  Term plain(Term Line) const {
    return Line.symbol() == M.Roles.Problem ? Line[0] : Line;
  }
  bool isClaim(Term T) const { return rulec::isClaim(T, W.Symbols); }
  /// Whether a ruleset must work out a part of it, such as a limit.
  bool needsRules(Term T) const;
  /// With such parts worked out, and the module's symbols by their meanings.
  Term valueOf(Term T);

  /// What a role's strategy, or the first of its rules that matches the whole
  /// term, makes of it. Nothing if it stays as it is.
  std::optional<Term> ask(std::optional<RulesetId> Role, Term About);
  /// The same for a question about a line.
  std::optional<Term> ask(std::optional<RulesetId> Role, Term Line, Term About);

  /// Statements are compared where the conditions of the solution hold, and
  /// antiderivatives by their derivatives.
  Agreement compare(Term Last, Term Typed);
  /// For two lines of the main calculation, which in an integral's case may
  /// differ by a constant.
  Agreement compareLines(Term Last, Term Typed);
  bool isSame(Term A, Term B) {
    return equalByHash(A, B) || compare(A, B).Outcome == Verdict::Yes;
  }
  bool implies(Term Premise, Term Claim) {
    return isSame(Premise, W.Make.apply(sym::And, {Premise, Claim}));
  }

  Engine &Core;
  const Module &M;
  RulesetId Task;
  const Answer &Solution;
  Workspace W;
  /// If the answer is a statement: the exercise as one, and the plainest
  /// statement that says the same.
  std::optional<Term> Statement, Truth;
  /// The names that the exercise has, and those of them that it asks for.
  Terms Own, Sought;
  /// The unknown of an integral or a derivative, or else the first one.
  Term Variable;
  /// Whether the answer is fixed only up to a constant.
  bool HasFreeConstant = false;

private:
  Agreement compareUpToConstant(Term A, Term B);

  Terms Facts;
};

} // namespace rulec
