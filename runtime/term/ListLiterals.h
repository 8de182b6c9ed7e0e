// Lists in square brackets, which are chains of sym::Cons and so can nest.

#pragma once

#include "runtime/term/Builder.h"
#include "runtime/term/SymbolTable.h"

namespace rulec {

/// Nothing unless it is a list to its end.
inline std::optional<Terms> listItems(Term List, const SymbolTable &Symbols) {
  Terms Items;
  for (; List.is(sym::Cons); List = List[1])
    Items.push_back(List[0]);
  return Symbols.isEmptyList(List) ? std::optional(Items) : std::nullopt;
}

inline Term listOf(ArrayRef<Term> Items, Term Rest, Builder Make) {
  for (Term Item : llvm::reverse(Items))
    Rest = Make.raw(sym::Cons, {Item, Rest});
  return Rest;
}

} // namespace rulec
