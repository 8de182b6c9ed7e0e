// Replacing a given subterm, or some operands of one, by another.

#pragma once

#include "runtime/term/Builder.h"

namespace rulec {

/// Each term that Whole can become with To for From, which stands at Where or
/// is a part of what does. There are several if a list has that part several
/// times, or if the way leads through a summand that has two readings.
Terms replaceAt(Term Whole, ArrayRef<uint32_t> Where, Term From, Term To,
                Builder Make);

} // namespace rulec
