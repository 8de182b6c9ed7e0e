// Replacing x^k by x where every exponent of x is a multiple of k.

#pragma once

#include "runtime/oracle/poly/Polynomial.h"

namespace rulec {

/// The greatest such k for each variable, unless they are all 1.
std::optional<Exponents>
commonStrides(ArrayRef<const Polynomial *> Polynomials);

Polynomial deflate(const Polynomial &A, ArrayRef<uint64_t> Strides);
Polynomial inflate(const Polynomial &A, ArrayRef<uint64_t> Strides);

} // namespace rulec
