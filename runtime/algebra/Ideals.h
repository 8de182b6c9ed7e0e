// Polynomials modulo relations, as terms. The workspace gives the order.

#pragma once

#include "runtime/algebra/Ring.h"

namespace rulec {

/// The reduced Gröbner basis, monic. For the zero ideal it is 0 alone.
Terms reducedBasis(ArrayRef<RationalPolynomial> Relations, const Ring &R);

Term remainderModulo(const RationalPolynomial &P,
                     ArrayRef<RationalPolynomial> Relations, const Ring &R);

/// P as what one element of the basis leaves of it, plus multiples of the
/// relations as they are written. Nothing if P is reduced, or if a term is not
/// a polynomial.
std::optional<Term> oneReduction(Term P, ArrayRef<Term> Relations,
                                 const Workspace &W);

} // namespace rulec
