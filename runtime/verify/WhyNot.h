// Why a rule does not apply to a term.

#pragma once

#include "runtime/algebra/Workspace.h"
#include "runtime/image/Module.h"

namespace rulec {

/// The rules of this name that running Root can fire, each with its ruleset.
using RuleForms = std::vector<std::pair<RuleId, RulesetId>>;
RuleForms formsOfRule(const Module &M, RulesetId Root, StringRef Name);

/// Tells of the subterm at which one of the forms comes closest to applying.
std::string whyNot(const Module &M, const RuleForms &Forms, Term Whole,
                   const Workspace &W);

} // namespace rulec
