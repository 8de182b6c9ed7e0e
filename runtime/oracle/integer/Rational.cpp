// Henrici's arithmetic: as the operands are in lowest terms, GCDs of their
// parts find all that cancels. That takes linear time if either operand is
// short.

#include "runtime/oracle/integer/Rational.h"

namespace rulec {

Rational Rational::add(const Rational &A, const Rational &B) {
  Integer Shared = gcd(A.Den, B.Den);
  Integer OnlyA = exactQuotient(A.Den, Shared);
  Integer Sum = A.Num * exactQuotient(B.Den, Shared) + B.Num * OnlyA;
  Integer Common = gcd(Sum, Shared);
  return fromLowestTerms(exactQuotient(Sum, Common),
                         OnlyA * exactQuotient(B.Den, Common));
}

Rational Rational::multiply(const Rational &A, const Rational &B) {
  Integer First = gcd(A.Num, B.Den), Second = gcd(B.Num, A.Den);
  return fromLowestTerms(
      exactQuotient(A.Num, First) * exactQuotient(B.Num, Second),
      exactQuotient(A.Den, Second) * exactQuotient(B.Den, First));
}

} // namespace rulec
