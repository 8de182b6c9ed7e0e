// The half-GCD of Knuth, Schönhage and Moenck, in Thull and Yap's form. The
// first half of Euclid's quotients depends only on the upper halves of the
// operands, so a GCD takes the time of log n products.

#pragma once

#include "runtime/oracle/modular/Univariate.h"

namespace rulec::univariate {

/// What some steps of Euclid's algorithm do to a pair of polynomials.
struct Transition {
  void apply(const Field &F, Poly &A, Poly &B) const;

  /// By rows.
  std::array<Poly, 4> Entries = {Poly{1}, {}, {}, {1}};
};

/// Takes the steps after which B has less than half of A's present degree. A's
/// is the higher.
Transition halfGcd(const Field &F, Poly &A, Poly &B);

bool halfGcdPays(const Field &F, size_t Size);
/// Takes steps for as long as that pays. A ends as the longer.
void shortenByHalfGcd(const Field &F, Poly &A, Poly &B);

} // namespace rulec::univariate
