// The sorts of terms. Both readers check each node as they build it.

#pragma once

#include "runtime/term/SymbolTable.h"

namespace rulec {

/// Any for an unknown, a variable, and a symbol that was declared without
/// sorts.
Sort sortOf(Term T, const SymbolTable &Symbols);

/// Whether a term of the sort Own may stand where Wanted is expected.
bool isSubsort(Sort Own, Sort Wanted, const SymbolTable &Symbols);

/// Whether some term has both sorts.
bool overlap(Sort A, Sort B, const SymbolTable &Symbols);

/// The sort that S takes as an argument.
Sort argumentSort(Symbol S, size_t Index, const SymbolTable &Symbols);

/// What is wrong with Arguments[Index] under S, if anything.
std::optional<std::string> sortFault(Symbol S, ArrayRef<Term> Arguments,
                                     size_t Index, const SymbolTable &Symbols);

} // namespace rulec
