// The pairs of a growing basis whose S-polynomials must be reduced.

#pragma once

#include "runtime/oracle/ideal/Order.h"

#include <vector>

namespace rulec {

struct BasisPair {
  /// Elements, numbered as they were added.
  size_t First, Second;
  /// The least common multiple of their leading monomials.
  Exponents Multiple;
};

struct BasisPairs {
  /// Takes the leading monomial of a new element, which no earlier one divides.
  void add(const Exponents &Lead);

  std::vector<Exponents> Leads;
  /// The elements whose leading monomials no later one divides.
  std::vector<size_t> Minimal;
  /// Whoever reduces a pair removes it.
  std::vector<BasisPair> Open;
};

} // namespace rulec
