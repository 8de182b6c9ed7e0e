// What is left to check of one rule, at some state of the automaton.

#pragma once

#include "compiler/automaton/Automaton.h"

namespace rulec {

/// A value that must match a pattern.
struct Obligation {
  Term Value, Pattern;
};

struct Row {
  Row(const Module &M, RuleId Id)
      : Id(Id), Bindings(M[Id].Variables.size(), Unbound) {}

  /// No value is an integer.
  static constexpr Term Unbound = Zero;

  /// Sorts an obligation into one of the lists below.
  void require(Term Value, Term Pattern);
  /// The obligation about Value's head, if there is one.
  const Obligation *headTest(Term Value) const;
  /// Goes on once the head of Value is known to be the pattern's.
  void passHeadTest(Term Value, Values &Pool);
  /// Whether no term can match both rows.
  bool excludes(const Row &Other) const;

  RuleId Id;
  Terms Bindings;
  /// Patterns that a Switch decides.
  SmallVector<Obligation, 4> HeadTests;
  /// Repeated variables and large integers, as two values that must be equal.
  SmallVector<Obligation, 1> Equalities;
  /// Patterns with an associative symbol, whose operands must be searched.
  SmallVector<Obligation, 1> Searches;
};

/// The states that check the rest of one row and then fire it.
State finishRow(const Module &M, Row Rest, Values &Pool);

/// The same for a large subject. Any new match has a new operand, so there is
/// an alternative for each operand of the left side that a new one could match.
std::vector<State> finishRowIncrementally(const Module &M, const Row &Rest,
                                          Values &Pool);

/// A query with Results fresh values as its results.
Query makeQuery(Query Asked, size_t Results, Values &Pool);

} // namespace rulec
