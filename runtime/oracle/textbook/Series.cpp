// Sasaki and Suzuki's methods. Coefficients in the other variables are power
// series, cut off above the highest degree that the GCD's can have. The origin
// is moved to a point where all that must be divided by is a unit.

#include "runtime/oracle/modular/Random.h"
#include "runtime/oracle/textbook/Methods.h"

namespace rulec {

static uint64_t degreeWithout(const Exponents &Powers, unsigned X) {
  return totalDegree(Powers) - Powers[X];
}

static uint64_t degreeWithout(const Polynomial &P, unsigned X) {
  uint64_t Degree = 0;
  for (size_t I = 0; I < P.size(); ++I)
    Degree = std::max(Degree, degreeWithout(P.exponents(I), X));
  return Degree;
}

namespace {

/// Polynomials in X over truncated series, up to unit factors.
struct SeriesRing {
  unsigned X;
  uint64_t Precision;

  Polynomial cut(Polynomial P, uint64_t Highest) const {
    checkDeadline();
    for (size_t I = 0; I < P.size(); ++I)
      if (degreeWithout(P.exponents(I), X) > Highest)
        P.coefficients()[I] = 0;
    P.dropZeros();
    return P;
  }
  Polynomial cut(Polynomial P) const { return cut(std::move(P), Precision); }
  bool isUnit(const Polynomial &C) const { return !cut(C, 0).isZero(); }

  /// Clears P's coefficient of X^Degree with By's.
  Polynomial eliminate(const Polynomial &P, const Polynomial &By,
                       uint64_t Degree) const {
    Polynomial Rest = cut(P * coefficientOf(By, X, Degree) -
                          By * coefficientOf(P, X, Degree));
    return Rest.isZero() ? Rest : primitivePart(Rest);
  }
  Polynomial shift(const Polynomial &P, uint64_t By) const {
    return P * Polynomial::variable(P.numVars(), X, By);
  }

  /// A constant multiple of 1/(c + h), from the geometric series in h/c.
  Polynomial inverse(const Polynomial &Unit) const {
    Polynomial Constant = cut(Unit, 0), Sum = constantLike(Unit, 1);
    for (uint64_t K = 1; K <= Precision; ++K)
      Sum = cut(power(Constant, K) + (Constant - Unit) * Sum);
    return Sum;
  }

  std::optional<Polynomial> lastRemainder(Polynomial A, Polynomial B,
                                          Narrator Say) const {
    while (!B.isZero()) {
      Say("remainder {}", B);
      if (!isUnit(leadingCoefficient(B, X)))
        return std::nullopt;
      while (!A.isZero() && A.degree(X) >= B.degree(X))
        A = eliminate(A, shift(B, A.degree(X) - B.degree(X)), A.degree(X));
      std::swap(A, B);
    }
    return A;
  }

  /// By Gaussian elimination in the rows of the Sylvester matrix.
  std::optional<Polynomial> subresultant(const Polynomial &A,
                                         const Polynomial &B,
                                         uint64_t Degree) const {
    if (Degree == B.degree(X))
      return B;
    std::vector<Polynomial> Rows;
    for (auto [Own, Other] : {std::pair(&A, &B), {&B, &A}})
      for (uint64_t K = 0; K < Other->degree(X) - Degree; ++K)
        Rows.push_back(shift(*Own, K));
    for (uint64_t Column = Degree + Rows.size() - 1; Column > Degree;
         --Column) {
      auto Found = llvm::find_if(Rows, [&](const Polynomial &Row) {
        return isUnit(coefficientOf(Row, X, Column));
      });
      if (Found == Rows.end())
        return std::nullopt;
      Polynomial Pivot = *Found;
      Rows.erase(Found);
      for (Polynomial &Row : Rows)
        if (!coefficientOf(Row, X, Column).isZero())
          Row = eliminate(Row, Pivot, Column);
    }
    return Rows[0];
  }
};

} // namespace

static Polynomial translate(Polynomial P, ArrayRef<int64_t> By, int64_t Sign) {
  for (unsigned Var = 0; Var < By.size(); ++Var)
    if (By[Var])
      P = substitute(P, Var,
                     variableLike(P, Var) + constantLike(P, Sign * By[Var]));
  return P;
}

Polynomial gcdBySeries(const Polynomial &A, const Polynomial &B, unsigned X,
                       TextbookGcd Method, Narrator Say) {
  Polynomial Lead = gcd(leadingCoefficient(A, X), leadingCoefficient(B, X));
  SeriesRing Series{X, degreeWithout(Lead, X) +
                           std::min(degreeWithout(A, X), degreeWithout(B, X))};
  Say("as polynomials in {}, with coefficients cut off above degree " +
          llvm::Twine(Series.Precision),
      variableLike(A, X));
  Random Rng;
  for (uint64_t Try = 0;; ++Try) {
    SmallVector<int64_t, 8> Origin(A.numVars());
    for (unsigned Var = X + 1; Try && Var < Origin.size(); ++Var) {
      Origin[Var] = nthPoint(int64_t(Rng.below(2 + 2 * Try)));
      Polynomial Unknown = variableLike(A, Var);
      Say("write {} for {}", {translate(Unknown, Origin, 1), Unknown});
    }
    Polynomial First = Series.cut(translate(A, Origin, 1)),
               Second = Series.cut(translate(B, Origin, 1));
    if (Series.cut(First, 0).degree(X) != A.degree(X) ||
        Series.cut(Second, 0).degree(X) != B.degree(X)) {
      Say("a leading coefficient vanishes at the origin");
      continue;
    }
    uint64_t Degree =
        gcd(Series.cut(First, 0), Series.cut(Second, 0)).degree(X);
    Say("the gcd at the origin has degree " + llvm::Twine(Degree));
    std::optional<Polynomial> Multiple =
        Method == TextbookGcd::SeriesRemainders
            ? Series.lastRemainder(First, Second, Say.nested())
            : Series.subresultant(First, Second, Degree);
    if (Multiple && Series.isUnit(coefficientOf(*Multiple, X, Degree))) {
      Say("up to a unit, the subresultant of that degree is {}", *Multiple);
      Polynomial Scale =
          Series.cut(translate(Lead, Origin, 1) *
                     Series.inverse(coefficientOf(*Multiple, X, Degree)));
      Polynomial Guess = primitivePartIn(
          translate(Series.cut(*Multiple * Scale), Origin, -1), X);
      Say("scaling to the leading coefficient {} gives the primitive part {}",
          {Lead, Guess});
      if (tryDivide(A, Guess) && tryDivide(B, Guess))
        return Guess;
    }
    Say("this origin is unlucky");
  }
}

} // namespace rulec
