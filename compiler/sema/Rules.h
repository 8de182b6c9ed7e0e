// Checking one rule, and giving it its compiled form.

#pragma once

#include "compiler/sema/Context.h"

namespace rulec {

/// Each of these adds the forms of a rule to the module, and none if there is
/// an error. Calculated has what the ruleset around the rule names after
/// `calc`.
std::vector<RuleId> lowerRule(const ast::Rule &Written,
                              ArrayRef<std::string> Calculated, bool IsStepwise,
                              const SemaContext &Context);
std::vector<RuleId> lowerCalc(const ast::Name &Operator,
                              const SemaContext &Context);

/// Those that the guards of a predicate are decided with.
std::vector<RuleId> lowerEveryCalc(Position Where, const SemaContext &Context);

/// The rule that rewrites Head with the clause's arguments to `true`.
std::vector<RuleId> lowerClause(const ast::Predicate &Written, Symbol Head,
                                const SemaContext &Context);
/// The rule from a reverse ruleset's `given` to its `target`.
std::vector<RuleId> lowerGiven(const ast::Reverse &Written,
                               const SemaContext &Context);
/// The rule that leaves a term alone if it matches a `when` or a `search`.
std::vector<RuleId> lowerWhen(const ast::Strategy &Written,
                              const SemaContext &Context);

} // namespace rulec
