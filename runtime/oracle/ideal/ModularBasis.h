// Gröbner bases over Q from their images modulo primes.

#pragma once

#include "runtime/oracle/ideal/Groebner.h"

namespace rulec {

/// As groebnerBasis(). A generator has a variable. A small FirstPrime makes
/// unlucky primes common.
std::vector<BasisElement> modularBasis(ArrayRef<Polynomial> Generators,
                                       TermOrder Order,
                                       uint64_t FirstPrime = 1 << 30);

} // namespace rulec
