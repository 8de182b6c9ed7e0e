// Real roots between rational numbers, by Descartes' rule of signs.

#pragma once

#include "runtime/oracle/integer/Rational.h"
#include "runtime/oracle/poly/Dense.h"

namespace rulec {

/// It holds one root, which is neither of its ends unless they are the same.
struct RootInterval {
  Rational Low, High;
};

/// All real roots of an irreducible polynomial, in rising order.
std::vector<RootInterval> isolateRoots(ArrayRef<Integer> A);

/// Shrinks an interval of A to a width of at most 2^-Bits.
void refine(RootInterval &Root, ArrayRef<Integer> A, uint64_t Bits);

} // namespace rulec
