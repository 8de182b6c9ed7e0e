// Checking one rule, and giving it its compiled form.

#pragma once

#include "compiler/sema/Context.h"

namespace rulec {

/// Each of these adds rules to the module, and none if there is an error. A
/// rule with optional parts makes several.
std::vector<RuleId> lowerRule(const ast::Rule &Written,
                              const SemaContext &Context);
std::vector<RuleId> lowerCalc(const ast::Calc &Written,
                              const SemaContext &Context);

/// The rule from a reverse ruleset's `given` to its `target`.
std::vector<RuleId> lowerGiven(const ast::Reverse &Written,
                               const SemaContext &Context);
/// The rule that leaves a term alone if it matches a `when`.
std::vector<RuleId> lowerWhen(const ast::Strategy &Written,
                              const SemaContext &Context);

/// The terms that guards of the form `A != B` say are not zero.
std::vector<Term> lowerGroundConditions(ArrayRef<ast::Guard> Written,
                                        const SemaContext &Context);

} // namespace rulec
