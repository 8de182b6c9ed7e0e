// What a rule's guards and oracle clauses say about the values of its
// variables.

#pragma once

#include "compiler/analysis/Patterns.h"

namespace rulec {

/// Those equalities that can be solved for a variable, solved.
Substitution equalitiesOf(const Rule &R, Builder Make);

} // namespace rulec
