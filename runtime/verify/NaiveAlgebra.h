// Just enough schoolbook algebra to check conditions without the oracle.

#pragma once

#include "runtime/term/Term.h"

namespace rulec {

/// Whether T multiplies out to zero, or divides by something that does.
bool isPlainlyZero(Term T);

/// Whether T, where it is defined, vanishes only where one of NonZero does: its
/// numerator must divide a product of powers of theirs.
bool followsFrom(Term T, ArrayRef<Term> NonZero);

} // namespace rulec
