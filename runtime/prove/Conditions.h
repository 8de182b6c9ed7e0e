// What a result holds under. A condition is a statement such as x > 0, or any
// other term, which then must not be zero.

#pragma once

#include "runtime/prove/Decide.h"

namespace rulec {

inline Term asStatement(Term Condition, Builder Make) {
  return isStatement(Condition) ? Condition
                                : Make.raw(sym::NotEqual, {Condition, Zero});
}
/// The conditions that a statement amounts to.
Terms asConditions(Term Statement, Builder Make);

/// Whether a condition that may be assumed is about numbers alone.
bool isTrivial(Term Condition);

/// Whether decide() shows a condition from others and the facts.
bool follows(Term Condition, ArrayRef<Term> Given, const Workspace &W);
/// Whether it shows the opposite.
bool contradicts(Term Statement, ArrayRef<Term> Given, const Workspace &W);

/// The vanishingFactors() of the terms among Assumed, and then its statements,
/// without repeats and without what the facts imply.
Terms conditionsOf(ArrayRef<Term> Assumed, const Workspace &W);

/// The terms among conditions, and for each strict inequality one that is zero
/// just where it fails: a + abs(a) for a > 0. Other statements have none.
Terms asNonZeroTerms(ArrayRef<Term> Conditions, const Workspace &W);
/// The same for a result of conditionsOf(), factored and sorted again.
Terms nonZeroFactors(ArrayRef<Term> Conditions, const Workspace &W);

/// A result of conditionsOf() as statements that a teacher would write, such as
/// x != 3, without those that always hold. With KeepsTerms a term T is written
/// as T != 0.
Terms asWritten(ArrayRef<Term> Conditions, const Workspace &W,
                bool KeepsTerms = false);
/// Such statements without those that follow from the rest, as in a book.
Terms inBrief(Terms Statements, const Workspace &W);

/// The parts of Conditions that may fail although Defined has a value and
/// Stated holds.
Terms notImplied(ArrayRef<Term> Conditions, Term Defined, const Workspace &W,
                 ArrayRef<Term> Stated = {});

/// What the functions and roots in Before need to have a value, as far as it
/// does not follow from the stated conditions and from After having one. None
/// if Before is a statement, or has a symbol that the prover does not know.
Terms lostDomain(Term Before, Term After, ArrayRef<Term> Stated,
                 const Workspace &W);

} // namespace rulec
