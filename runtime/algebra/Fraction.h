// The value of a term as a rational function.

#pragma once

#include "runtime/algebra/Ring.h"

namespace rulec {

/// In lowest terms over Z; the denominator's leading coefficient is positive.
struct Fraction {
  Polynomial Num, Den;
};

struct EvaluationOptions {
  GcdOptions Gcd;
  /// If set, gets each factor that is cancelled or moved out of a denominator,
  /// as the operators are worked off from the inside out.
  std::vector<Polynomial> *Lost = nullptr;
  /// If set, gets the numerator of everything that is divided by.
  std::vector<Polynomial> *Divisors = nullptr;
};

/// R has T's unknowns and kernels. Throws TermFault if T divides by zero.
Fraction evaluate(Term T, const Ring &R, const EvaluationOptions &Options = {});

/// Whether T divides by nothing but non-zero constants, outside its kernels.
bool isPolynomial(Term T);

/// T with each exponent such as 1 + 1 worked out, so that its power is no
/// kernel.
Term withWholeExponents(Term T, Builder Make);

/// Requires isPolynomial(T).
RationalPolynomial toPolynomial(Term T, const Ring &R);

/// The value of T if it has no unknowns or kernels and is defined.
std::optional<Rational> constantValue(Term T);

} // namespace rulec
