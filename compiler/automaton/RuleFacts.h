// What the plan for matching a rule needs to know of its patterns and guards.

#pragma once

#include "compiler/automaton/Automaton.h"

namespace rulec {

class RuleFacts {
public:
  /// With FindsAll, every variable counts as guarded, so no match is left out.
  explicit RuleFacts(const Rule &R, bool FindsAll = false);

  /// Whether it is a variable that occurs more than once in patterns.
  bool repeats(Term Pattern) const {
    return Pattern.is(sym::Variable) && Uses[variableOf(Pattern)] > 1;
  }
  /// Whether it is a variable that a guard or an assumption looks at.
  bool isGuarded(Term Pattern) const {
    return Pattern.is(sym::Variable) && IsGuarded[variableOf(Pattern)];
  }
  /// Whether it is a variable that a guard holds to one operand of Op.
  bool isSingle(Symbol Op, Term Pattern) const;
  bool takesOne(Symbol Op, Term Pattern) const {
    return !Pattern.is(sym::Variable) || isSingle(Op, Pattern);
  }
  /// The guards on a variable whose questions hold of a term with the head Op
  /// only if they hold of each operand, as free_of does.
  SmallVector<const Guard *, 2> operandGuards(Symbol Op, Term Variable) const;
  /// Whether it matches only numerals.
  bool isNumber(Term Pattern) const;
  /// Signs are split only for patterns that could tell: see docs/language.md.
  bool maySplitSigns(Term Pattern) const;
  /// The test of a summary for these operands, without its input.
  Query needs(ArrayRef<Term> Patterns) const;

  /// The operands of the left side that a new operand of a large term could
  /// match; none if whether the rule matches depends on more than they take.
  SmallVector<size_t, 4> anchors() const;
  /// Whether a guard could refuse each operand of a repeated variable alone,
  /// and still take several together.
  bool guardsRepeats() const;

private:
  const Rule &R;
  std::vector<unsigned> Uses;
  std::vector<bool> IsGuarded;
};

} // namespace rulec
