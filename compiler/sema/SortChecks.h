// The sorts of the terms and variables of a rule.

#pragma once

#include "compiler/sema/Terms.h"

namespace rulec {

/// Reports the arguments that S does not take, and notes what it says of
/// variables.
void checkSorts(Symbol S, ArrayRef<Term> Arguments, ArrayRef<Position> Places,
                Variables &Scope, const SemaContext &Context);

/// Reports a right side that cannot stand where the left side does.
void checkSides(Term Left, Term Right, Position Where, Variables &Scope,
                const SemaContext &Context);

/// Whether a name is declared or built in.
bool isKnownConstant(Term Name, const SymbolTable &Symbols);
std::string unknownConstantMessage(StringRef Name, const SymbolTable &Symbols);

} // namespace rulec
