// Where a term has a real value. A relation is false where a side has none.

#pragma once

#include "runtime/algebra/Workspace.h"

namespace rulec {

/// Statements that all hold just where T has a value. Each has one where those
/// before it hold. Nothing is known of an author's symbol, so its statement is
/// one that cannot be evaluated.
Terms domainOf(Term T, const Workspace &W);

inline Term hasValue(Term T, Builder Make) {
  return Make.raw(sym::Equal, {T, T});
}
/// The statement that T is an integer.
Term isWholeNumber(Term T, const Workspace &W);
/// Whether T is an integer wherever it has a value, as its form shows.
bool isPlainlyWhole(Term T, const Workspace &W);

/// Whether the prover knows nothing of T's symbol.
bool isUninterpreted(Term T, const SymbolTable &Symbols);

/// A relation, a connective of statements, true or false.
inline bool isClaim(Term T, const SymbolTable &Symbols) {
  return sym::isStatement(T.symbol()) || T == Symbols.truth(true) ||
         T == Symbols.truth(false);
}
/// The operands of `and`, `or` and `not`.
inline ArrayRef<Term> connectedParts(Term T) {
  return sym::isStatement(T.symbol()) && !sym::isRelation(T.symbol())
             ? T.args()
             : ArrayRef<Term>();
}
Terms relationsIn(Term Root);
/// The truth of a statement, from what is known of its relations.
std::optional<bool> truthOf(Term Statement, const SymbolTable &Symbols,
                            function_ref<std::optional<bool>(Term)> OfRelation);

/// Builds the terms of proofs.
struct Formulas {
  explicit Formulas(const Workspace &W) : Symbols(W.Symbols), Make(W.Make) {}

  Term allOf(ArrayRef<Term> Parts) const {
    return Parts.empty() ? Symbols.truth(true) : Make.apply(sym::And, Parts);
  }
  Term anyOf(ArrayRef<Term> Parts) const {
    return Parts.empty() ? Symbols.truth(false) : Make.apply(sym::Or, Parts);
  }
  Term opposite(Term A) const { return Make.raw(sym::Not, A); }
  Term onlyIf(Term A, Term B) const { return anyOf({opposite(A), B}); }
  Term is(Term A, Symbol Relation, Term B = Zero) const {
    return Make.raw(Relation, {A, B});
  }
  Term of(Function F, Term X) const { return Make.raw(Symbols.symbolOf(F), X); }
  Term squared(Term X) const { return Make.power(X, Term::small(2)); }
  Term gapOf(Term Relation) const {
    return Relation[1] == Zero ? Relation[0]
                               : Make.difference(Relation[0], Relation[1]);
  }
  Term together(ArrayRef<Term> All) const { return Make.raw(sym::Tuple, All); }

  SymbolTable &Symbols;
  Builder Make;
};

} // namespace rulec
