// Why a rule does not apply to a term.

#pragma once

#include "runtime/rewrite/Engine.h"

namespace rulec {

/// The rules of this name that running Root can fire, each with its ruleset. A
/// reverse ruleset stands for the rule from its `given` to its `target`.
using RuleForms = std::vector<std::pair<RuleId, RulesetId>>;
/// With InCalls, those of the rulesets and functions that it calls count too.
RuleForms formsOfRule(const Module &M, RulesetId Root, StringRef Name,
                      bool InCalls = false);

/// How often the rule fires on the way to a result, or else why it does not. It
/// tells of the subterm at which one of the forms comes closest to applying. A
/// reverse ruleset that is run as Root sees only the whole term. For a rule of
/// a called ruleset, it tells of the call that comes closest.
std::string whyNot(Engine &Core, RulesetId Root, StringRef Name,
                   const Answer &Result);

} // namespace rulec
