// Powers whose exponents are pattern variables that stand for integers.

#pragma once

#include "compiler/analysis/Analysis.h"

#include <set>

namespace rulec {

/// The variables that occur in an exponent of T.
std::set<uint32_t> exponentVariables(Term T);

/// Whether T may divide by a sum that holds a variable exponent. Where 2^?n -
/// 64 vanishes depends on more than the exponent's sign.
bool dividesBySumOfPowers(Term T);

/// Substitutions that together cover all integers that R's guards allow for
/// these variables. Their own variables stand for any natural numbers. Nothing
/// if a variable is not known to be an integer, or the cases are too many.
std::optional<std::vector<Substitution>>
exponentCases(const Rule &R, const std::set<uint32_t> &Variables, Builder Make);

/// Applies the laws of powers until each exponent is an integer or a product of
/// unknowns, so that the oracle can take such powers as kernels. The unknowns
/// in exponents stand for natural numbers. Nothing unless each exponent has one
/// sign for all of them, or its base is among NonZero.
std::optional<Term> splitPowers(Term Ground, ArrayRef<Term> NonZero,
                                const Workspace &W);

} // namespace rulec
