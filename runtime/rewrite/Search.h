// The strategy `search`.

#pragma once

#include "runtime/rewrite/Rewriter.h"

namespace rulec {

/// The fewest steps that lead from Start to a term which the search's pattern
/// matches, or to the cheapest such term; nothing if its bound allows none.
/// Each move that is tried counts as a step, and the meter hears how the search
/// has ended. The terms are made in W.
std::optional<std::vector<Step>>
searchBreadthFirst(const RewriteContext &Context, RulesetId Search, Term Start,
                   const Workspace &W);

/// Calls Visit with each step that the rules can take anywhere in a term, until
/// it returns true. They are those of a search, or a typical mistake.
bool forEachMove(const RewriteContext &Context, RulesetId Rules, Term Whole,
                 const Workspace &W, function_ref<bool(Step &)> Visit);

} // namespace rulec
