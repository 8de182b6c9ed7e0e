// Orders of monomials, and their divisibility.

#pragma once

#include "runtime/oracle/poly/Packing.h"

#include <algorithm>

namespace rulec {

enum class TermOrder { Lex, GradedLex, GradedReverseLex };

inline bool isBelow(ArrayRef<uint64_t> A, ArrayRef<uint64_t> B,
                    TermOrder Order) {
  if (Order != TermOrder::Lex && totalDegree(A) != totalDegree(B))
    return totalDegree(A) < totalDegree(B);
  return Order == TermOrder::GradedReverseLex
             ? std::lexicographical_compare(B.rbegin(), B.rend(), A.rbegin(),
                                            A.rend())
             : std::ranges::lexicographical_compare(A, B);
}

inline bool divides(ArrayRef<uint64_t> A, ArrayRef<uint64_t> B) {
  return std::ranges::equal(A, B, std::less_equal<>());
}

/// Applies Operation to each pair of exponents.
Exponents combine(ArrayRef<uint64_t> A, ArrayRef<uint64_t> B, auto Operation) {
  Exponents Result(A.size());
  std::ranges::transform(A, B, Result.begin(), Operation);
  return Result;
}

} // namespace rulec
