// Writing real algebraic numbers.

#pragma once

#include "runtime/algebra/Constants.h"

namespace rulec {

/// By square roots alone, if X is rational, quadratic, a quartic that allows
/// it, or a shifted square root of one of these.
std::optional<Term> bySquareRoots(const Algebraic &X, const Workspace &W);

/// Rounded to this many places after the point.
std::string toDecimal(const Algebraic &X, uint64_t Places);

} // namespace rulec
