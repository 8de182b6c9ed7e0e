// Checking one rule, and giving it its compiled form.

#pragma once

#include "compiler/sema/Guards.h"

namespace rulec {

/// The parts of a rule, wherever it is written.
struct Outline {
  /// With its name and what is said of it.
  Rule Start;
  Position Where;
  /// Each lowers a side. Without a right side the rule gives its left side.
  std::function<Term(Variables &)> Left, Right;
  /// Where a fault in a side is shown.
  Position LeftPlace = Where, RightPlace = Where;
  Alternatives Guards = {{}};
  ArrayRef<ast::Expr> Assumptions;
  bool MatchesAnyTerm = true;
  /// Whether it may be written so, although no form of it becomes so.
  bool MayBeVariable = false;
  /// Whether it is a case of a view, whose laws wait for the rules that use it.
  bool IsView = false;
  /// Whether its right side only says something of its left side, such as its
  /// cost.
  bool MayChangeSort = false;
  /// As in Variables.
  bool Calculates = false;
  ArrayRef<std::string> Calculated;
  /// The variables that it takes from a reverse ruleset, each with its number
  /// there.
  std::vector<std::pair<std::string, uint32_t>> Given;

  void setLeft(const ast::Expr &Written, const SemaContext &Context);
  void setRight(const ast::Expr &Written, const SemaContext &Context);
};

/// Each of these adds the forms of a rule to the module, and none if there is
/// an error.
std::vector<RuleId> lower(const Outline &Written, const SemaContext &Context);
/// Calculated has what the ruleset around the rule names after `calc`, and
/// Shared the variables of a reverse ruleset around it.
std::vector<RuleId> lowerRule(const ast::Rule &Written,
                              ArrayRef<std::string> Calculated, bool IsStepwise,
                              ArrayRef<std::string> Shared,
                              const SemaContext &Context);
std::vector<RuleId> lowerCalc(const ast::Name &Operator,
                              const SemaContext &Context);
/// Those that the guards of a predicate are decided with.
std::vector<RuleId> lowerEveryCalc(Position Where, const SemaContext &Context);
/// The rule from a reverse ruleset's `given` to its `target`.
std::vector<RuleId> lowerGiven(const ast::Reverse &Written,
                               const SemaContext &Context);
/// The rule that leaves a term alone if it matches a `when` or a `search`, or
/// gives its cost.
std::vector<RuleId> lowerWhen(const ast::Strategy &Written,
                              ArrayRef<std::string> Shared,
                              const SemaContext &Context);

/// Those that `given` and `oracle` bind, if the rest of the reverse ruleset
/// uses any.
std::vector<std::string> sharedVariablesOf(const ast::Reverse &Written);

/// The rule for a calculation with a function's symbol.
RuleId addCalculation(Calculation Kind, Symbol Function, Location Where,
                      const SemaContext &Context);

} // namespace rulec
