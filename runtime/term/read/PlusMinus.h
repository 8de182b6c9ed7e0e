// Writing out the two cases of ±.

#pragma once

#include "runtime/term/Builder.h"
#include "runtime/term/SymbolTable.h"

namespace rulec {

/// Mark is the factor that stands for the sign. A relation with it is one of
/// two, and any other term is a set of two. Nothing if two signs may or may not
/// go together.
std::optional<Term> withBothSigns(Term Root, Term Mark,
                                  const SymbolTable &Symbols, Builder Make);

} // namespace rulec
