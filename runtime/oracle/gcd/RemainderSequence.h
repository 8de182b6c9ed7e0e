// Polynomial remainder sequences: pseudo-division in one variable, with the
// growth of the coefficients left alone or held back.

#pragma once

#include "runtime/oracle/gcd/Contents.h"

namespace rulec {

/// The remainder of lc(B)^(deg A - deg B + 1) * A by B in Var, or A if its
/// degree is the lower. B is not zero.
Polynomial pseudoRemainder(Polynomial A, const Polynomial &B, unsigned Var,
                           const Domain &D = {});

/// What each pseudo-remainder is divided by.
enum class RemainderKind {
  /// Nothing, so the coefficients grow exponentially.
  Euclid,
  /// Its content.
  Primitive,
  /// The factor that Collins and Brown showed it to have.
  Subresultant,
};

std::optional<RemainderKind> remainderKindOf(GcdAlgorithm Algorithm);

class RemainderSequence {
public:
  /// Neither is zero, and A's degree in Var is at least B's.
  RemainderSequence(Polynomial A, Polynomial B, unsigned Var,
                    RemainderKind Kind, Contents Content);

  const Polynomial &previous() const { return Previous; }
  const Polynomial &current() const { return Current; }
  /// Moves on to the next remainder, unless that is zero.
  bool advance();
  /// In a subresultant sequence, the principal coefficient of current()'s
  /// degree.
  Polynomial principalCoefficient() const;

private:
  Polynomial Previous, Current;
  unsigned Var;
  RemainderKind Kind;
  Contents Content;
  /// The leading and the principal coefficient of Previous; 1 at the start.
  Polynomial Lead, Principal;
};

/// For operands that are not constant.
Polynomial remainderSequenceGcd(const Polynomial &A, const Polynomial &B,
                                RemainderKind Kind, Contents Content);

} // namespace rulec
