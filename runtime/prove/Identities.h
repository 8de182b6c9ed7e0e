// Proving that an elementary term is zero.

#pragma once

#include "runtime/algebra/Workspace.h"

namespace rulec {

/// Whether T is shown to be zero wherever it is defined and the workspace's
/// facts hold. Unknowns are real. Points where an argument of abs, a root or a
/// logarithm has a factor that vanishes count as limits of the others, so a
/// caller sees to the edges of the domain.
bool provesZero(Term T, const Workspace &W);

/// A circular or a hyperbolic function, from the two of its family.
Term byCosineAndSine(Function F, Term Cosine, Term Sine, Builder Make);

} // namespace rulec
