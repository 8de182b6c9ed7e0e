// What a rule's guards and oracle clauses say about the values of its
// variables.

#pragma once

#include "compiler/analysis/Patterns.h"

namespace rulec {

/// R with the term of each `?v := TERM` in place of ?v, and without the calls
/// that keep their argument's value.
Rule withValuesWrittenOut(Rule R, Builder Make);

/// Those equalities that can be solved for a variable, solved.
Substitution equalitiesOf(const Rule &R, Builder Make);

} // namespace rulec
