// What a rule's guards and oracle clauses say about the values of its
// variables.

#pragma once

#include "compiler/analysis/Patterns.h"

namespace rulec {

/// T with each call that keeps its argument's value replaced by that argument.
/// A ruleset is taken to keep it.
Term withoutCalls(Term T, Builder Make);

/// R with the term of each `?v := TERM` in place of ?v, and without such calls.
Rule withValuesWrittenOut(Rule R, Builder Make);

/// Those equalities that can be solved for a variable, solved.
Substitution equalitiesOf(const Rule &R, Builder Make);

} // namespace rulec
