// Ring operations on polynomials. Exponents widen as needed, and a result too
// large for the budget throws LimitReached.

#pragma once

#include "runtime/oracle/poly/Polynomial.h"

namespace rulec {

Polynomial operator-(Polynomial A);
Polynomial operator+(const Polynomial &A, const Polynomial &B);
Polynomial operator-(const Polynomial &A, const Polynomial &B);
Polynomial operator*(const Polynomial &A, const Polynomial &B);
Polynomial operator*(Polynomial A, const Integer &Factor);
Polynomial power(const Polynomial &Base, uint64_t Exponent);
/// Throws LimitReached if an upper estimate of the power is too large. Base has
/// several terms.
void checkPowerSize(const Polynomial &Base, uint64_t Exponent);

/// Requires that Divisor divides every coefficient.
Polynomial exactQuotient(Polynomial A, const Integer &Divisor);
/// Each coefficient reduced into [0, Modulus).
Polynomial mod(Polynomial A, const Integer &Modulus);

/// The GCD of the coefficients, with the sign of the leading one; 0 for zero.
Integer content(const Polynomial &A);
/// A over its content, so with a positive leading coefficient.
Polynomial primitivePart(Polynomial A);

/// Requires that x^Powers divides A.
Polynomial divideByMonomial(Polynomial A, ArrayRef<uint64_t> Powers);
Polynomial derivative(const Polynomial &A, unsigned Var);

} // namespace rulec
