// The typical mistakes that lead from an exercise to a wrong answer.

#pragma once

#include "runtime/rewrite/Engine.h"

namespace rulec {

/// One mistake or two in a row, after which the rules of Task end at a term
/// that Fits. None if no such way is found within its work, or if ways with
/// different titles fit equally well. It may only be called inside the engine's
/// guarded().
std::vector<Step> findSlips(Engine &Core, RulesetId Task, Term Exercise,
                            function_ref<bool(Term)> Fits);

} // namespace rulec
