// Views: named patterns with several cases.
//
// A rule that matches a view gets a form for each case, as it does for an
// optional part. So the automaton, the verifier and the analyses see only plain
// patterns.

#pragma once

#include "compiler/sema/Context.h"

namespace rulec {

/// Adds the forms of the cases to Context.Shared, and makes Own the function
/// that builds them.
void defineView(const Callable &Own, ArrayRef<const ast::Case *> Cases,
                const SemaContext &Context);

/// The outermost use of a view in a pattern.
std::optional<Term> findView(Term Pattern, const SemaContext &Context);

/// A rule for each choice of a case of each view, the earlier cases first.
std::vector<Rule> expandViews(const Rule &Whole, Position Where,
                              bool MayMatchAnyTerm, const SemaContext &Context);

/// The view in a right side. Nothing if it has no case that can be built.
std::optional<Term> buildView(const Callable &Own, ArrayRef<Term> Arguments,
                              const SemaContext &Context);

} // namespace rulec
