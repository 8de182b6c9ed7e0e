// Guards that keep fresh and bound names where they belong.

#pragma once

#include "compiler/sema/Terms.h"

namespace rulec {

/// A result has a fresh name only where the right side itself writes it, and
/// never that of a side calculation.
void confineFreshNames(Rule &R, Position Where, Variables &Scope,
                       const SemaContext &Context);

/// A rule moves no term into a binder that would capture one of its names, nor
/// out of one whose name it has.
void confineBoundNames(Rule &R);

} // namespace rulec
