// Where a term has a real value, and whether a statement holds at a point.

#pragma once

#include "runtime/prove/Equivalence.h"

namespace rulec {

/// Relations that all hold just where T is defined. Nothing if it has a power
/// whose domain is no such set, or a function that is not elementary.
std::optional<Terms> domainOf(Term T, const Workspace &W);

/// A relation is false where a side is not defined. Nothing if that or its
/// truth cannot be shown.
std::optional<bool> holdsAt(const Point &At, Term Statement,
                            const Workspace &W);

/// The truth of a statement, from what is known of its relations.
std::optional<bool> truthOf(Term Statement, const SymbolTable &Symbols,
                            function_ref<std::optional<bool>(Term)> OfRelation);
/// The operands of `and`, `or` and `not`.
inline ArrayRef<Term> connectedParts(Term T) {
  return sym::isStatement(T.symbol()) && !sym::isRelation(T.symbol())
             ? T.args()
             : ArrayRef<Term>();
}

/// Of a term without unknowns.
std::optional<bool> isDefined(Term Ground, const Workspace &W);

/// Whether a point is found where both are defined.
bool shareDomain(Term A, Term B, const Workspace &W);
/// Names a point where only one of them is, if a few tries find one.
std::string describeDomains(Term A, Term B, const Workspace &W,
                            StringRef FirstName = "the key",
                            StringRef SecondName = "the answer");

/// A relation, a connective of statements, true or false.
inline bool isClaim(Term T, const SymbolTable &Symbols) {
  return sym::isStatement(T.symbol()) || T == Symbols.truth(true) ||
         T == Symbols.truth(false);
}

} // namespace rulec
