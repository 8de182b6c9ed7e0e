// A polynomial for a decimal, by lattice reduction.

#pragma once

#include "runtime/oracle/integer/Rational.h"
#include "runtime/oracle/poly/Dense.h"

namespace rulec {

/// An irreducible polynomial of at most this degree that has a root within
/// 1/Scale of Value, and fewer digits than chance would need.
std::optional<dense::Poly> guessPolynomial(const Rational &Value,
                                           const Integer &Scale, size_t Degree);

} // namespace rulec
