// Dense polynomials in one variable over a finite field.

#pragma once

#include "runtime/oracle/modular/Field.h"

namespace rulec::univariate {

/// Lowest coefficient first; the last is not zero, so zero is empty.
using Poly = Residues;

inline void trim(Poly &A) {
  while (!A.empty() && !A.back())
    A.pop_back();
}

void makeMonic(const Field &F, Poly &A);
/// A += Factor * B.
void addMultiple(const Field &F, Poly &A, ArrayRef<uint64_t> B,
                 uint64_t Factor);
/// Adds A * B to the coefficients at To, of which there are enough.
void addProduct(const Field &F, uint64_t *To, ArrayRef<uint64_t> A,
                ArrayRef<uint64_t> B);
Poly multiply(const Field &F, ArrayRef<uint64_t> A, ArrayRef<uint64_t> B);
/// A *= x - Root.
void multiplyByLinear(const Field &F, Poly &A, uint64_t Root);
Poly derivative(const Field &F, ArrayRef<uint64_t> A);
/// A(x + Offset).
Poly shift(const Field &F, ArrayRef<uint64_t> A, uint64_t Offset);

/// The first Count coefficients of the power series 1 / A. A[0] is not zero.
Poly inverseSeries(const Field &F, ArrayRef<uint64_t> A, size_t Count);

/// Leaves the remainder in A and returns the quotient. B is not zero.
Poly divide(const Field &F, Poly &A, ArrayRef<uint64_t> B);
inline Poly quotient(const Field &F, Poly A, ArrayRef<uint64_t> B) {
  return divide(F, A, B);
}
Poly remainder(const Field &F, Poly A, ArrayRef<uint64_t> B);

/// Monic, unless both are zero.
Poly gcd(const Field &F, ArrayRef<uint64_t> A, ArrayRef<uint64_t> B);
/// The inverse of A modulo Modulus, if they are coprime.
std::optional<Poly> inverseMod(const Field &F, Poly A, Poly Modulus);
/// Neither is zero.
uint64_t resultant(const Field &F, Poly A, Poly B);

} // namespace rulec::univariate
