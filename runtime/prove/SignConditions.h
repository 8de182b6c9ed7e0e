// Statements as conditions on the signs of polynomials.

#pragma once

#include "runtime/algebra/Workspace.h"

#include <optional>

namespace rulec {

/// A statement with the same solutions in which each relation is between an
/// expanded polynomial and 0. Denominators, abs, square roots and i are gone;
/// any other kernel stays, and stands for a real number. Nothing if a domain is
/// not known, or a kernel may be complex.
std::optional<Term> asSignConditions(Term Statement, const Workspace &W);

} // namespace rulec
