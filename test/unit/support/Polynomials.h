// Polynomials for tests: from text, to text, and at random.

#pragma once

#include "runtime/oracle/modular/Random.h"
#include "runtime/oracle/poly/Arithmetic.h"

#include <ostream>

namespace rulec {

void PrintTo(const Integer &Value, std::ostream *Out);
void PrintTo(const Polynomial &P, std::ostream *Out);

/// In the variables x, y and z, in that order.
Polynomial poly(StringRef Text);

Integer randomInteger(Random &Rng, unsigned Bits);

struct Shape {
  unsigned NumVars, Terms;
  /// In each variable.
  uint64_t Degree;
  unsigned Bits;
};
/// Never zero.
Polynomial randomPolynomial(Random &Rng, Shape Size);

} // namespace rulec
