#include "runtime/oracle/ideal/Groebner.h"
#include "runtime/oracle/textbook/Methods.h"

namespace rulec {

void Interpolant::add(int64_t Point, const RationalPolynomial &Image) {
  Polynomial At = constantLike(Vanishing, Point);
  Polynomial Miss = Image.Numerator * Value.Denominator -
                    substitute(Value.Numerator, Var, At) * Image.Denominator;
  Integer Scale = Image.Denominator * valueOf(substitute(Vanishing, Var, At));
  Value = RationalPolynomial::create(Value.Numerator * Scale + Miss * Vanishing,
                                     Value.Denominator * Scale);
  Vanishing = Vanishing * (variableLike(At, Var) - At);
}

static Polynomial gcdByRemainders(const Polynomial &A, const Polynomial &B,
                                  unsigned X, RemainderKind Kind,
                                  Narrator Say) {
  GcdOptions Options;
  RemainderSequence Sequence(A, B, X, Kind, {Options, gcd});
  Say(llvm::Twine("the pseudo-remainders in {}") +
          (Kind == RemainderKind::Euclid ? ":"
           : Kind == RemainderKind::Primitive
               ? ", each divided by its content:"
               : ", each divided by its known factor:"),
      variableLike(A, X));
  Say.nested()("r0 = {}", A);
  unsigned Number = 0;
  do
    Say.nested()("r" + llvm::Twine(++Number) + " = {}", Sequence.current());
  while (Sequence.advance());
  Polynomial Result = primitivePartIn(Sequence.current(), X);
  Say("the next remainder is 0, and the primitive part of the last is {}",
      Result);
  return Result;
}

/// In a lexicographic basis, the element of least degree in the first variable
/// is a multiple of the GCD by a polynomial in the others.
static Polynomial gcdByBasis(const Polynomial &A, const Polynomial &B,
                             unsigned X, Narrator Say) {
  std::vector<BasisElement> Basis = groebnerBasis({A, B}, TermOrder::Lex);
  Say("the lexicographic Groebner basis of the two:");
  for (const BasisElement &Next : Basis)
    Say.nested()("{}", Next.Value);
  Polynomial Result = primitivePartIn(Basis.back().Value, X);
  Say("the last has the least degree in {}, and its primitive part is {}",
      {variableLike(A, X), Result});
  return Result;
}

static Polynomial gcdOfPrimitives(const Polynomial &A, const Polynomial &B,
                                  unsigned X, TextbookGcd Method,
                                  Narrator Say) {
  if (A.degree(X) < B.degree(X))
    return gcdOfPrimitives(B, A, X, Method, Say);
  if (B.degree(X) == 0)
    return constantLike(A, 1);
  unsigned Last = A.numVars() - 1;
  while (!A.degree(Last) && !B.degree(Last))
    --Last;
  switch (Method) {
  case TextbookGcd::Euclid:
    return gcdByRemainders(A, B, X, RemainderKind::Euclid, Say);
  case TextbookGcd::Primitive:
    return gcdByRemainders(A, B, X, RemainderKind::Primitive, Say);
  case TextbookGcd::Subresultant:
    return gcdByRemainders(A, B, X, RemainderKind::Subresultant, Say);
  case TextbookGcd::Modular:
    return Last == X ? gcdBySmallPrimes(A, B, X, Say)
                     : gcdByInterpolation(A, B, Last, Say);
  case TextbookGcd::Groebner:
    return gcdByBasis(A, B, X, Say);
  default:
    return gcdBySeries(A, B, X, Method, Say);
  }
}

Polynomial textbookGcd(const Polynomial &A, const Polynomial &B,
                       TextbookGcd Method, Narrator Say) {
  if (A.isConstant() || B.isConstant()) {
    Say("an operand is constant");
    return gcd(A, B);
  }
  unsigned X = std::min(*firstVariable(A), *firstVariable(B));
  Polynomial InA = contentIn(A, X), InB = contentIn(B, X),
             Common = gcd(InA, InB);
  if (!InA.isOne() || !InB.isOne())
    Say("set the contents {} and {} aside; their gcd is {}",
        {InA, InB, Common});
  return Domain().normalize(Common * gcdOfPrimitives(exactQuotient(A, InA),
                                                     exactQuotient(B, InB), X,
                                                     Method, Say));
}

} // namespace rulec
