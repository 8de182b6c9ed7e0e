// Deciding whether a term is zero without multiplying out its high powers.

#pragma once

#include "runtime/algebra/Workspace.h"

namespace rulec {

/// A term that is identically zero just if T is. The bases of T's high powers
/// are factored, and whatever powers all summands then share are left out. So
/// (x - a)^6000 - (a - x)^6000 becomes 0. T must not divide by zero.
Term withoutSharedPowers(Term T, const Workspace &W);

} // namespace rulec
