// Terms that bind a name.
//
// The name stands under a mark, sym::bound(), which tells in which argument it
// is bound. Readers add the mark and the printer leaves it out. So equality and
// substitution find a binder without a symbol table.

#pragma once

#include "runtime/term/Builder.h"
#include "runtime/term/SymbolTable.h"

namespace rulec {

struct Binding {
  Term Name;
  /// The arguments that hold the mark and the name's scope.
  uint32_t Mark, Scope;
};

inline bool isBindingMark(Term T) { return sym::isBound(T.symbol()); }

/// The name that T itself binds, if any.
std::optional<Binding> bindingOf(Term T);

/// S applied to Arguments, with the mark if S is a binder.
Term applyWithMark(Symbol S, ArrayRef<Term> Arguments,
                   const SymbolTable &Symbols, Builder Make);

/// The names that are bound around the subterm at a path.
Terms namesBoundAt(Term Root, ArrayRef<uint32_t> Where);

/// Whether Holds of some subterm in which no name is bound from outside it.
bool anyFreeSubterm(Term Root, function_ref<bool(Term)> Holds);

/// Whether one of Names occurs free.
bool mentionsAny(Term Root, ArrayRef<Term> Names);

/// Whole with New in place of each free occurrence of Old. A bound name that
/// would capture one of New's is changed first.
Term substituteFree(Term Whole, Term Old, Term New, SymbolTable &Symbols,
                    Builder Make);

/// The first of Stem, Stem_1, Stem_2 and so on that is no name of Taken, and
/// that the module does not declare.
Term freshName(Term Stem, ArrayRef<Term> Taken, SymbolTable &Symbols);

/// With each bound name replaced by the depth of its binder.
Term withoutBoundNames(Term Root, Builder Make);

} // namespace rulec
