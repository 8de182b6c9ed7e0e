// Factored forms for reverse rulesets to aim at. They change no more of a term
// than they must, so that a derivation has no detours.

#pragma once

#include "runtime/algebra/Workspace.h"

#include <optional>

namespace rulec {

/// The polynomial T, written so that what it shares with the polynomial Other
/// stands as factors of their own. Brackets that share nothing stay as they
/// are.
Term factorOut(Term T, Term Other, const Workspace &W);

/// A sum of polynomials and fractions of polynomials, with what its different
/// denominators share factored out of them. Nothing for any other term.
std::optional<Term> factorDenominators(Term Sum, const Workspace &W);

/// Such a sum with each summand extended by the factors of the least common
/// denominator that its own lacks. The factors are those that are written, so
/// the denominators should be factored first.
std::optional<Term> overCommonDenominator(Term Sum, const Workspace &W);

} // namespace rulec
