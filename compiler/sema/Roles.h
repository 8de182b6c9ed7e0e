// Which rulesets and symbols of a module serve the grader and the tutor.

#pragma once

#include "compiler/sema/Attributes.h"

namespace rulec {

/// Each takes the attribute `role`, if there is one.
void takeRole(const ast::Header &Written, RulesetId Id, ModuleRoles &Roles,
              const SemaContext &Context);
void takeRole(const ast::Symbol &Written, ModuleRoles &Roles,
              const SemaContext &Context);

/// Gives each role that is not Declared to the name that had it in release
/// 0.2.0, if the module has that name. The same goes for the LaTeX forms of
/// symbols.
void assignRoles(Module &M, const ModuleRoles &Declared);

} // namespace rulec
