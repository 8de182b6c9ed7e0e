// Factoring integers, by trial division and Pollard's rho method.

#pragma once

#include "runtime/oracle/integer/Integer.h"

#include <map>

namespace rulec {

/// The primes of a positive N and their exponents. Throws LimitReached if it
/// has two of more than about 13 digits.
std::map<Integer, uint64_t> primeFactors(Integer N);

/// N = Base^Exponent * Rest for the largest Base, which is positive.
struct PowerPart {
  Integer Base, Rest;
};
PowerPart powerPart(const Integer &N, uint64_t Exponent);

} // namespace rulec
