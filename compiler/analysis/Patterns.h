// Terms with variables: substitution, and syntactic matching and unification.
// These recurse, so analyses keep their terms below MaxRuleDepth symbols.

#pragma once

#include "runtime/algebra/Workspace.h"
#include "runtime/term/Equality.h"
#include "runtime/vm/image/Module.h"

#include <map>

namespace rulec {

struct Equation {
  Term Left, Right;
};

using Substitution = std::map<uint32_t, Term>;

inline bool isVariable(Term T) { return T.is(sym::Variable); }
/// The arguments of a pattern. A variable has none.
inline ArrayRef<Term> partsOf(Term T) {
  return isVariable(T) ? ArrayRef<Term>() : T.args();
}
inline Term makeVariable(uint32_t Number, Builder Make) {
  return Make.raw(sym::Variable, Term::small(Number));
}

/// Calls Visit on each subterm from the top down, variables included.
void forEachPart(Term T, function_ref<void(Term, const Path &)> Visit);
bool anyPart(Term T, function_ref<bool(Term)> Holds);
/// Rebuilds T from the bottom up.
Term mapParts(Term T, Builder Make, function_ref<Term(Term)> Change);
Term replaceAt(Term T, ArrayRef<uint32_t> Where, Term New, Builder Make);

/// The number of symbols and variables, counted no further than MaxRuleDepth.
size_t sizeOf(Term T);
/// How often each variable occurs.
std::map<uint32_t, unsigned> variablesOf(Term T);
bool isLinear(Term T);

Term substitute(Term T, const Substitution &Values, Builder Make);
/// Numbers the variables from First, in the order in which they occur.
void renumber(MutableArrayRef<Term> All, uint32_t First, Builder Make);
Equation renumbered(Equation E, uint32_t First, Builder Make);
/// A number from which variables can be taken that no analysed term has.
constexpr uint32_t FreshVariables = 1 << 20;

std::optional<Substitution> match(Term Pattern, Term Subject);
/// A most general unifier. Throws LimitReached if it is huge.
std::optional<Substitution> unify(Term A, Term B, Builder Make);

} // namespace rulec
