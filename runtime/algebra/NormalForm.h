// The normal form of a rational function, straight from the oracle, and the
// conditions that go with it.

#pragma once

#include "runtime/algebra/Workspace.h"

namespace rulec {

/// A normal form that the oracle can compute without the rules.
enum class DirectForm : uint8_t { Fraction, Factored, Polynomial };
constexpr DirectForm LastDirectForm = DirectForm::Polynomial;

struct NormalForm {
  Term Value;
  /// The input is defined just where the value is and none of these vanishes.
  Terms Conditions;
};

/// The form Polynomial is only for a polynomial without kernels.
bool hasDirectForm(Term T, DirectForm Form, const SymbolTable &Symbols);

/// Kernels get their arguments in this form too. Like all the functions here it
/// throws TermFault if T divides by zero.
NormalForm normalForm(Term T, DirectForm Form, const Workspace &W);

/// The fraction alone, for which nothing is factored.
Term normalFraction(Term T, const Workspace &W);

/// Whether T is zero as a rational function of its normalised kernels.
bool isIdenticallyZero(Term T, const Workspace &W);

void checkDenominators(Term T, const Workspace &W);

/// The irreducible factors that vanish where one of these terms does, or where
/// it is not defined: primitive, positive at the start, without repeats, and
/// sorted by their text.
Terms vanishingFactors(ArrayRef<Term> NonZero, const Workspace &W);

/// In the same form, the factors of everything that T divides by.
Terms excludedFactors(Term T, const Workspace &W);

} // namespace rulec
