// Writing elementary functions by few kernels, between which few relations
// hold.

#pragma once

#include "runtime/prove/Domain.h"

namespace rulec {

/// A term or a tuple of statements, with the same value wherever it has one and
/// the facts hold. Circular functions become the sines and cosines of a few
/// base angles, and exponentials and hyperbolic functions the powers of a few
/// exponentials. mod, shifts and operations on bits become div and bit_and.
Term inBaseFunctions(Term T, const Workspace &W);

/// The same for an operation on bits, as a sum of conjunctions of its atoms.
/// Convert is applied to those.
Term asSumOfConjunctions(Term T, const Workspace &W,
                         function_ref<Term(Term)> Convert);
inline bool isBitwise(Term T) {
  return T.is(sym::BitAnd) || T.is(sym::BitOr) || T.is(sym::BitXor) ||
         T.is(sym::BitNot);
}

} // namespace rulec
