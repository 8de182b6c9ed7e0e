// Square-free decomposition and factoring into irreducibles.

#pragma once

#include "runtime/oracle/gcd/Gcd.h"

#include <vector>

namespace rulec {

struct Factor {
  Polynomial Base;
  uint64_t Exponent;
};

/// The bases are not constant. Each is primitive with a positive leading
/// coefficient, or monic over a field. Zero has the constant 0 and no factors.
struct Factorization {
  Integer Constant;
  std::vector<Factor> Factors;
};

/// Yun's decomposition: coprime square-free bases, one for each exponent, in
/// ascending order of exponent. Over a field A has at most one variable.
Factorization squareFree(const Polynomial &A, const GcdOptions &Options = {});

/// Distinct irreducible bases, sorted by precedes(). Over a field A has at most
/// one variable and the prime fits a word.
Factorization factor(const Polynomial &A, const GcdOptions &Options = {});

} // namespace rulec
