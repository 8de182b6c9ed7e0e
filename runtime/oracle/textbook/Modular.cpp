// An image's GCD is at least as high as the true one. So a common divisor that
// is as high as an image is the GCD, and trial division may end either search.

#include "runtime/oracle/textbook/Methods.h"

#include <numeric>

namespace rulec {

static bool dividesBoth(const Polynomial &Guess, const Polynomial &A,
                        const Polynomial &B, Narrator Say) {
  bool Divides = tryDivide(A, Guess) && tryDivide(B, Guess);
  Say(Divides ? "{} divides both" : "{} does not divide both", Guess);
  return Divides;
}

/// Landau and Mignotte's bound on the coefficients of a divisor of this degree.
static Integer divisorBound(const Polynomial &P, uint64_t Degree) {
  Integer Sum;
  for (const Integer &C : P.coefficients())
    Sum = Sum + abs(C);
  return power(Integer(2), Degree) * Sum;
}

Polynomial gcdBySmallPrimes(const Polynomial &A, const Polynomial &B,
                            unsigned X, Narrator Say) {
  auto Number = [&](Integer N) { return constantLike(A, std::move(N)); };
  Integer Lead = gcd(A.leading(), B.leading()), Modulus = 1;
  Say("the leading coefficients have the gcd {}, and the Landau-Mignotte bound "
      "on the result's coefficients is {}",
      {Number(Lead), Number(std::min(divisorBound(A, B.degree(X)),
                                     divisorBound(B, B.degree(X))))});
  Polynomial Lifted = Number(0);
  for (Integer Prime = 2;; Prime = Prime + 1, checkDeadline()) {
    if (!isPrime(Prime))
      continue;
    if (mod(Lead, Prime).isZero()) {
      Say("discard {}: it divides both leading coefficients", Number(Prime));
      continue;
    }
    Domain Field(Prime);
    Polynomial Image =
        Field.reduce(gcd(Field.reduce(A), Field.reduce(B), {Field}) * Lead);
    Say("modulo {} the gcd is {}", {Number(Prime), Image});
    if (!Modulus.isOne() && Image.degree(X) > Lifted.degree(X)) {
      Say("discard {}: its degree is too high", Number(Prime));
      continue;
    }
    if (Image.degree(X) < Lifted.degree(X)) {
      Say("discard the earlier primes: their degree was too high");
      Lifted = Number(0), Modulus = 1;
    }
    Integer Inverse = inverseMod(mod(Modulus, Prime), Prime);
    Lifted = Lifted + Field.reduce((Image - Lifted) * Inverse) * Modulus;
    Modulus = Modulus * Prime;
    for (Integer &C : Lifted.coefficients())
      C = symmetricMod(C, Modulus);
    if (Modulus != Prime)
      Say("Chinese remaindering gives {} modulo {}", {Lifted, Number(Modulus)});
    if (dividesBoth(primitivePart(Lifted), A, B, Say))
      return primitivePart(Lifted);
  }
}

/// The operands as polynomials in the variables before Y, with coefficients in
/// Y alone.
static Polynomial contentOver(const Polynomial &P, unsigned Y) {
  SmallVector<unsigned, 8> Before(Y);
  std::iota(Before.begin(), Before.end(), 0);
  return gcd(coefficientsIn(P, Before));
}

static Polynomial leadOver(Polynomial P, unsigned Y) {
  for (unsigned Var = 0; Var < Y; ++Var)
    P = leadingCoefficient(P, Var);
  return P;
}

Polynomial gcdByInterpolation(const Polynomial &A, const Polynomial &B,
                              unsigned Y, Narrator Say) {
  Polynomial Lead = gcd(leadOver(A, Y), leadOver(B, Y)),
             Unknown = variableLike(A, Y);
  Say("evaluate {} and interpolate, with {} as the leading coefficient",
      {Unknown, Lead});
  Interpolant Guess(A, Y);
  std::optional<Exponents> Lowest;
  for (int64_t N = 0;; ++N) {
    Polynomial Point = constantLike(A, nthPoint(N));
    Integer Wanted = valueOf(substitute(Lead, Y, Point));
    if (Wanted.isZero()) {
      Say("discard {} = {}: the leading coefficient vanishes",
          {Unknown, Point});
      continue;
    }
    Polynomial First = substitute(A, Y, Point),
               Second = substitute(B, Y, Point);
    Say("at {} = {} the operands are {} and {}",
        {Unknown, Point, First, Second});
    Polynomial Image =
        textbookGcd(First, Second, TextbookGcd::Modular, Say.nested());
    if (Lowest && *Lowest < Image.exponents(0)) {
      Say("discard this point: the degree of {} is too high", Image);
      continue;
    }
    if (Lowest && Image.exponents(0) < *Lowest) {
      Say("discard the earlier points: their degree was too high");
      Guess = Interpolant(A, Y);
    }
    Lowest = Image.exponents(0);
    Guess.add(nthPoint(N),
              RationalPolynomial::create(Image * Wanted, Image.leading()));
    const Polynomial &Multiple = Guess.Value.Numerator;
    Polynomial Primitive = exactQuotient(Multiple, contentOver(Multiple, Y));
    Say("the gcd there is {}, and interpolation gives a multiple of {}",
        {Image, Primitive});
    if (dividesBoth(Primitive, A, B, Say))
      return Primitive;
  }
}

} // namespace rulec
