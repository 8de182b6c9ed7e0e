// What a term divides by, and which of that a rewritten term has lost.

#pragma once

#include "runtime/algebra/Workspace.h"

namespace rulec {

/// Denominators and the bases of negative powers, within kernels too.
Terms divisorsOf(Term T);

/// A product or a power vanishes where one of these does, and need not be
/// expanded. Integers, statements and repeats are left out.
Terms factorsAsWritten(ArrayRef<Term> Products);

/// What is left of each of Wanted without the factors of Known, unless that is
/// a constant.
Terms coprimeParts(ArrayRef<Term> Wanted, ArrayRef<Term> Known,
                   const Workspace &W);

/// Polynomials that vanish where Before divides by zero, although After does
/// not and none of Stated vanishes. Rules can rewrite a kernel, so divisors
/// with one are left out, and so are the arguments of an author's functions,
/// whose meaning is not known. Neither term may divide by zero.
Terms droppedDivisors(Term Before, Term After, ArrayRef<Term> Stated,
                      const Workspace &W);

} // namespace rulec
