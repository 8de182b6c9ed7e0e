// What the prover knows of calls without looking into them.

#pragma once

#include "runtime/prove/Domain.h"
#include "runtime/vm/image/Module.h"

namespace rulec {

/// Whether the operation only writes its operand in another way.
bool keepsValue(Operation Op);

/// That two terms are equal, or that two statements hold at the same points. An
/// unknown in the place of a statement is true if it is not zero.
Term agreement(Term A, Term B, const Formulas &F);

/// What is true of the results of an operation, if its operands have values.
Terms contractOf(Operation Op, ArrayRef<Term> In, ArrayRef<Term> Out,
                 const Formulas &F);

bool isRecursive(const Module &M, RulesetId Id);

/// Whether a function gives a value wherever its arguments have values, since
/// it writes no division, root or the like.
bool isTotal(const Module &M, RulesetId Function, const Workspace &W);

/// Whether a ruleset can fire an implication.
bool mayAddSolutions(const Module &M, RulesetId Id);

} // namespace rulec
