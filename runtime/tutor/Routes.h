// Derivations for a pupil who does not follow the plan.

#pragma once

#include "runtime/engine/Engine.h"

namespace rulec {

using Route = std::vector<Step>;

/// The same steps from Start, which is their first term in another order.
Route startingAt(Term Start, ArrayRef<Step> Steps);

/// The plan with its step at Index taken first, if that step applies already
/// and the steps that it overtakes still do.
std::optional<Route> moveToFront(const RewriteContext &Context,
                                 ArrayRef<Step> Plan, size_t Index);

/// Finds steps between two terms. Its members may only be called inside the
/// engine's guarded().
class Router {
public:
  Router(Engine &Core, RulesetId Rules) : Core(Core), Rules(Rules) {}

  /// The shortest way that it finds from From, where Plan starts, to To.
  std::optional<Route> between(Term From, ArrayRef<Step> Plan, Term To);

private:
  Route derive(RulesetId By, Term From) {
    return Core.run(From, {By, true}).Steps;
  }
  std::optional<Route> byOneStep(Term From, Term To);
  std::optional<Route> byNormalForms(Term From, Term To);

  Engine &Core;
  RulesetId Rules;
};

} // namespace rulec
