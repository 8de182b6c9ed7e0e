// Derivations for a pupil who does not follow the plan.

#pragma once

#include "runtime/rewrite/Engine.h"

namespace rulec {

using Route = std::vector<Step>;

/// The same steps from Start, which is their first term in another order.
Route startingAt(Term Start, ArrayRef<Step> Steps);

/// The plan with its step at Index taken first, if that step applies already
/// and the steps that it overtakes still do.
std::optional<Route> moveToFront(const RewriteContext &Context,
                                 ArrayRef<Step> Plan, size_t Index);

/// The shortest way that it finds from From, where Plan starts, to To. It may
/// only be called inside the engine's guarded().
std::optional<Route> findRoute(Engine &Core, RulesetId Rules, Term From,
                               ArrayRef<Step> Plan, Term To);

} // namespace rulec
