// Why a rule does not apply to a term.

#pragma once

#include "runtime/algebra/Workspace.h"
#include "runtime/image/Module.h"

namespace rulec {

/// The rules of this name that running Root can fire, each with its ruleset. A
/// reverse ruleset stands for the rule from its `given` to its `target`.
using RuleForms = std::vector<std::pair<RuleId, RulesetId>>;
RuleForms formsOfRule(const Module &M, RulesetId Root, StringRef Name);

/// Tells of the subterm at which one of the forms comes closest to applying. A
/// reverse ruleset that is run as Root sees only the whole term.
std::string whyNot(const Module &M, RulesetId Root, const RuleForms &Forms,
                   Term Whole, const Workspace &W);

} // namespace rulec
