// The values of terms without unknowns.

#pragma once

#include "runtime/algebra/Workspace.h"
#include "runtime/oracle/number/Algebraic.h"

namespace rulec {

/// A name that is no truth value, and none of pi, e and i where those are
/// constants.
inline bool isUnknown(Term T, const SymbolTable &Symbols) {
  return T.isName() && !T.symbol().isString() && !Symbols.isEmptyList(T) &&
         !Symbols.standardConstant(T) && T != Symbols.truth(true) &&
         T != Symbols.truth(false);
}
bool hasUnknown(Term T, const SymbolTable &Symbols);

inline bool isImaginaryUnit(Term T, const SymbolTable &Symbols) {
  return Symbols.standardConstant(T) == StandardConstant::Imaginary;
}
bool hasImaginaryUnit(Term T, const SymbolTable &Symbols);

/// The exponent, if T is a root or a rational power of its first argument.
std::optional<Rational> rationalExponent(Term T, const SymbolTable &Symbols);

/// Certified evaluation, with real roots and logarithms. If the result is
/// bounded, T is defined and its value lies within.
Enclosure enclose(Term T, uint64_t Precision, const SymbolTable &Symbols);

/// The first enclosure, with rising precision, that leaves out zero.
std::optional<Enclosure> encloseWithoutZero(Term T, const SymbolTable &Symbols);

enum class Roots {
  /// An even root of a negative number is not defined.
  Real,
  /// It is the principal one, and any i is the imaginary unit.
  Complex,
};

/// Nothing unless T is made of numbers, i, roots, abs, floor, ceil and sign,
/// and is defined.
std::optional<Algebraic> algebraicValue(Term T, const SymbolTable &Symbols,
                                        Roots Kind = Roots::Real);

/// Nothing if T has no real value, or none that shows its sign.
std::optional<int> signOfConstant(Term T, const SymbolTable &Symbols);

/// The distinct ones, in rising order. Nothing unless T is a polynomial in one
/// unknown over the rational numbers, and not zero.
std::optional<std::vector<Algebraic>> realRootsOf(Term T, const Workspace &W);

/// Whether a polynomial is zero, given the values of its kernels that are
/// algebraic numbers.
bool hasZeroCoefficients(Term Expanded, const Workspace &W);

} // namespace rulec
