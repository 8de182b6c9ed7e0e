// Functions: their cases, their arithmetic, and the loops over lists.
//
// A function is a ruleset that applies once, at the root of a call. Nothing is
// calculated in it by itself: each operator that a case writes becomes a call
// of the function for arithmetic. So what a variable stands for is left alone.

#pragma once

#include "compiler/sema/Terms.h"

namespace rulec {

/// A new one without cases.
Callable declareFunction(StringRef Name, size_t Arity, Position Where,
                         const SemaContext &Context);

/// Gives it its cases, and a last one that has no value.
void defineFunction(const Callable &Own, std::vector<RuleId> Cases,
                    const SemaContext &Context);

std::vector<RuleId> lowerCase(const ast::Case &Written, Symbol Head,
                              const SemaContext &Context);

/// The arithmetic in the arguments is worked out first.
Term callFunction(const Callable &Callee, ArrayRef<Term> Arguments,
                  const SemaContext &Context);

/// T with each operator, function on numbers and connective worked out.
Term withArithmetic(Term T, const SemaContext &Context);

/// A call such as map(?t in ?list: 2*?t).
Term lowerLoop(const ast::Name &Callee, const ast::Operand &Group,
               Variables &Scope, const SemaContext &Context);

} // namespace rulec
