// GMP and MPFR cannot be interrupted. They abort if they cannot allocate, and
// their allocator belongs to the host and may not throw. So room and time are
// made sure of before each call.

#pragma once

#include <cstddef>

namespace rulec {

/// Call before GMP works on, or makes, a number of this many limbs. Throws
/// LimitReached if that alone passes the budget's memory, and std::bad_alloc if
/// the system has too little left for it and its scratch space.
void ensureHeadroom(size_t Limbs);

/// What an operation costs, in products of two numbers of its size.
enum class Effort {
  Product = 1,
  Power = 2,
  Quotient = 3,
  Digits = 8,
  Gcd = 25,
  Function = 150
};

void ensureTimeForLong(size_t Limbs, size_t Shorter, double Products);

/// Throws LimitReached if an operation on this many limbs would end well after
/// the deadline. Shorter is the size of the smaller operand or result.
inline void ensureTime(Effort Kind, size_t Limbs, size_t Shorter) {
  if (Limbs * size_t(Kind) > 1 << 16)
    ensureTimeForLong(Limbs, Shorter, double(Kind));
}

} // namespace rulec
