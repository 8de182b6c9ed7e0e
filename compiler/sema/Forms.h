// A rule with optional parts, or with a symbol that is commutative or has an
// identity, stands for several plain ones: its forms. So matching itself knows
// only free symbols, lists and AC symbols.

#pragma once

#include "compiler/sema/Terms.h"

namespace rulec {

/// The most forms of one rule. Each function here stops soon after it has more.
constexpr size_t MaxForms = 4096;

/// A rule for each choice of the variables in square brackets, those with the
/// fewest first. A missing summand is 0, and a missing factor or exponent 1. A
/// variable that is optional in several places can be missing from any of them
/// that agree on its value.
std::vector<Rule> expandOptionalParts(const Rule &Whole, const Variables &Scope,
                                      const SemaContext &Context);

/// A rule for each way to write the summands in square brackets, those with the
/// most first.
std::vector<Rule> expandOptionalSummands(const Rule &Whole, Position Where,
                                         const SemaContext &Context);

/// A rule for each choice of the variables that stand for an identity, and for
/// each order under the symbols that are commutative but not associative.
/// Unless it OnlyTests a term, the forms that would loop or would make
/// something of nothing are left out.
std::vector<Rule> expandLaws(const Rule &Whole, const SemaContext &Context,
                             bool OnlyTests);

// What these share.

/// An estimate of the memory that a form takes.
size_t bytesOf(const Rule &Form);

/// The left side and the patterns of the guards, as a tuple; and the way back.
Term patternsOf(const Rule &R, Builder Make);
void setPatterns(Rule &R, Term Patterns);

/// The argument at Index that leaves Parent's value alone, if there is one.
std::optional<Term> neutralIn(Term Parent, size_t Index);

/// R with values for some of its variables. A value is left out wherever it
/// changes nothing, unless it KeepsAll, or that occurrence in a pattern
/// IsWritten. Nothing if the values make a guard false.
std::optional<Rule> withValues(Rule R, ArrayRef<std::optional<Term>> Missing,
                               function_ref<bool(Term)> IsWritten,
                               const SemaContext &Context,
                               bool KeepsAll = false);

/// Whether each variable gets its value before it is used. One that is used
/// nowhere needs none, and is added to Unused.
bool bindsAll(const Rule &R, MutableArrayRef<std::optional<Term>> Unused);

} // namespace rulec
