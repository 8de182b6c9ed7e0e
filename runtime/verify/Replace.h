// Replacing a given subterm, or some operands of a sum or product, by another.

#pragma once

#include "runtime/term/Builder.h"

namespace rulec {

/// Whole with To for From, which stands at Where or is a part of what does.
std::optional<Term> replaceAt(Term Whole, ArrayRef<uint32_t> Where, Term From,
                              Term To, Builder Make);

} // namespace rulec
