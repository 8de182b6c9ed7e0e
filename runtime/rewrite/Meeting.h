// Reverse rewriting: deriving a term that rules can only take apart.

#pragma once

#include "runtime/rewrite/Rewriter.h"

namespace rulec {

/// Rewrites Input and Target with the reverse ruleset's `via` until they meet.
/// Returns the input's steps up to there, and then the target's backwards.
/// Throws TermFault, showing both ends, if they never meet.
///
/// Where the two terms have corresponding parts, such as their numerators, the
/// parts meet one pair at a time, and parts that are equal are left alone.
std::vector<Step> meet(const RewriteContext &Context, RulesetId Reverse,
                       Term Input, Term Target);

/// What the steps of a meeting need, beyond that Input has a value. A step from
/// the input may need only what the reverse ruleset states; else this throws
/// TermFault.
Terms conditionsOfMeeting(const RewriteContext &Context, RulesetId Reverse,
                          Term Input, ArrayRef<Step> Steps,
                          ArrayRef<Term> Stated);

/// As meet(), but nothing if they never meet.
std::optional<std::vector<Step>> tryMeet(const RewriteContext &Context,
                                         RulesetId Reverse, Term Input,
                                         Term Target);

} // namespace rulec
