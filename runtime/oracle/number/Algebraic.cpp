// An operation eliminates its operands by a resultant, which gives a polynomial
// with the result among its roots. Enclosures of rising precision then rule out
// all of its irreducible factors but one.

#include "runtime/oracle/number/Algebraic.h"

#include "runtime/oracle/factor/Factor.h"
#include "runtime/oracle/gcd/Resultant.h"
#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/oracle/poly/LongDivision.h"
#include "runtime/support/Budget.h"

namespace rulec {

/// Asks with rising precision until there is an answer.
static auto withEnoughPrecision(auto Ask) {
  for (uint64_t Precision = 64;; Precision *= 2) {
    checkDeadline();
    checkNumberBits(16 * double(Precision));
    if (auto Answer = Ask(Precision))
      return *Answer;
  }
}

static void checkDegree(double Degree) {
  if (Degree > 1024)
    throw LimitReached(
        "limit of 1024 for an algebraic number's degree reached");
}

static Enclosure valueAt(ArrayRef<Integer> A, const Enclosure &X) {
  Enclosure Value = Interval(Rational(0), X.Re.precision());
  for (const Integer &Coefficient : llvm::reverse(A))
    Value = Value * X + Interval(Coefficient, X.Re.precision());
  return Value;
}

static int orderOfDistinct(const Algebraic &A, const Algebraic &B) {
  return withEnoughPrecision([&](uint64_t Precision) {
    Interval Gap = A.enclose(Precision).Re - B.enclose(Precision).Re;
    return Gap.isZero() ? std::nullopt : Gap.sign();
  });
}

/// A(Top/Bottom) without its denominator.
static Polynomial composed(ArrayRef<Integer> A, const Polynomial &Top,
                           const Polynomial &Bottom) {
  Polynomial Value(Top.packing()),
      Power = Polynomial::constant(Top.packing(), 1);
  for (const Integer &Coefficient : llvm::reverse(A)) {
    Value = Value * Top + Power * Coefficient;
    Power = Power * Bottom;
  }
  return Value;
}

/// The result's variable, the operand's, and the constant 1.
static std::array<Polynomial, 3> plane() {
  return {Polynomial::variable(2, 0), Polynomial::variable(2, 1),
          Polynomial::constant(Packing(2), 1)};
}

static Polynomial eliminate(const Algebraic &A, const Polynomial &Relation) {
  return resultant(dense::toPolynomial(A.minimalPolynomial(), 2, 1), Relation,
                   1);
}

Algebraic::Algebraic(dense::Poly Minimal, Encloser Enclose, unsigned Depth)
    : Own(std::make_shared<State>(
          State{std::move(Minimal), std::move(Enclose), Depth})) {
  if (Depth > 200)
    throw LimitReached(
        "limit of 200 for an algebraic number's nesting reached");
}

Algebraic::Algebraic(const Rational &Value)
    : Algebraic(
          {-Value.numerator(), Value.denominator()},
          [=](uint64_t Precision) { return Interval(Value, Precision); }, 0) {}

Algebraic Algebraic::imaginaryUnit() {
  return {{1, 0, 1},
          [](uint64_t Precision) -> Enclosure {
            return {{Rational(0), Precision}, {Rational(1), Precision}};
          },
          0};
}

Algebraic Algebraic::rootOf(const Polynomial &Multiple, Encloser Enclose,
                            unsigned Depth) {
  std::vector<dense::Poly> Candidates;
  for (const Factor &Next : factor(Multiple).Factors)
    Candidates.push_back(dense::from(Next.Base, 0));
  dense::Poly Minimal = withEnoughPrecision([&](uint64_t Precision) {
    if (Candidates.size() > 1)
      std::erase_if(Candidates, [X = Enclose(Precision)](const auto &A) {
        return !valueAt(A, X).mayBeZero();
      });
    return Candidates.size() == 1 ? Candidates.data() : nullptr;
  });
  if (Minimal.size() == 2)
    return Rational(-Minimal[0], Minimal[1]);
  return {std::move(Minimal), std::move(Enclose), Depth + 1};
}

std::vector<Algebraic> Algebraic::realRoots(const Polynomial &A, unsigned Var) {
  std::vector<Algebraic> Roots;
  for (const Factor &Next : factor(A).Factors) {
    checkPolynomialWords(double(Next.Base.degree(Var)));
    dense::Poly Minimal = dense::from(Next.Base, Var);
    for (RootInterval &Root : isolateRoots(Minimal))
      Roots.push_back({Minimal,
                       [=](uint64_t Precision) mutable {
                         refine(Root, Minimal, Precision);
                         return Interval(Root.Low, Root.High, Precision);
                       },
                       0});
  }
  llvm::sort(Roots, [](const Algebraic &X, const Algebraic &Y) {
    return X.Own != Y.Own && orderOfDistinct(X, Y) < 0;
  });
  return Roots;
}

std::optional<Rational> Algebraic::rational() const {
  if (degree() > 1)
    return std::nullopt;
  return Rational(-Own->Minimal[0], Own->Minimal[1]);
}

Enclosure Algebraic::enclose(uint64_t Precision) const {
  if (!Own->Last || Own->Last->Re.precision() != Precision)
    Own->Last = Own->Enclose(Precision);
  return *Own->Last;
}

/// Two roots of one irreducible polynomial are the same if its derivative has
/// no zero in a rectangle around both.
bool operator==(const Algebraic &A, const Algebraic &B) {
  if (A.minimalPolynomial() != B.minimalPolynomial())
    return false;
  dense::Poly Slope = dense::derivative(A.minimalPolynomial());
  return withEnoughPrecision([&](uint64_t Precision) -> std::optional<bool> {
    Enclosure Start = A.enclose(Precision),
              Way = B.enclose(Precision) +
                    Start * Interval(Rational(-1), Precision);
    if (!Way.mayBeZero())
      return false;
    Interval Share(Rational(0), Rational(1), Precision);
    if (!valueAt(Slope, Start + Way * Share).mayBeZero())
      return true;
    return std::nullopt;
  });
}

Algebraic Algebraic::conjugate() const {
  return {Own->Minimal,
          [*this](uint64_t Precision) -> Enclosure {
            Enclosure X = enclose(Precision);
            return {X.Re, Interval(Rational(0), Precision) - X.Im};
          },
          Own->Depth + 1};
}

std::optional<Algebraic> Algebraic::real() const {
  if (enclose(64).isReal())
    return *this;
  if (*this != conjugate())
    return std::nullopt;
  return Algebraic(
      Own->Minimal,
      [*this](uint64_t Precision) { return enclose(Precision).Re; },
      Own->Depth + 1);
}

int Algebraic::sign() const { return compare(*this, Rational(0)); }

int compare(const Algebraic &A, const Algebraic &B) {
  return A == B ? 0 : orderOfDistinct(A, B);
}

Integer Algebraic::rounded(const Integer &Scale) const {
  if (std::optional<Rational> Value = rational()) {
    Rational Up = *Value * Scale * Integer(sign()) + Rational(1, 2);
    const Integer &Top = Up.numerator(), &Bottom = Up.denominator();
    return exactQuotient(Top - mod(Top, Bottom), Bottom) * sign();
  }
  return withEnoughPrecision([&](uint64_t Extra) -> std::optional<Integer> {
    uint64_t Precision = Scale.bits() + Extra;
    Interval Scaled = enclose(Precision).Re * Interval(Scale, Precision);
    if (!Scaled.isBounded())
      return std::nullopt;
    auto [Low, High] = Scaled.rounded();
    return Low == High ? std::optional(Low) : std::nullopt;
  });
}

Algebraic operator+(const Algebraic &A, const Algebraic &B) {
  if (A.rational() && B.rational())
    return *A.rational() + *B.rational();
  checkDegree(double(A.degree() * B.degree()));
  auto [X, Y, One] = plane();
  return Algebraic::rootOf(
      eliminate(A, composed(B.minimalPolynomial(), X - Y, One)),
      [=](uint64_t Bits) { return A.enclose(Bits) + B.enclose(Bits); },
      std::max(A.Own->Depth, B.Own->Depth));
}

Algebraic operator*(const Algebraic &A, const Algebraic &B) {
  if (A.isZero() || B.isZero())
    return {};
  if (A.rational() && B.rational())
    return *A.rational() * *B.rational();
  checkDegree(double(A.degree() * B.degree()));
  auto [X, Y, One] = plane();
  return Algebraic::rootOf(
      eliminate(A, composed(B.minimalPolynomial(), X, Y)),
      [=](uint64_t Bits) { return A.enclose(Bits) * B.enclose(Bits); },
      std::max(A.Own->Depth, B.Own->Depth));
}

Algebraic Algebraic::power(const Integer &Exponent) const {
  if (Exponent.isZero())
    return Rational(1);
  auto [X, Y, One] = plane();
  auto Raised = [&](const Integer &Part, const Polynomial &Multiple) {
    return rootOf(
        Multiple,
        [*this, Part](uint64_t Bits) {
          return rulec::power(enclose(Bits), Part);
        },
        Own->Depth);
  };
  if (Exponent.isNegative())
    return Raised(-1, composed(Own->Minimal, One, X)).power(-Exponent);
  // The power is a polynomial in the number, of less than its degree.
  Polynomial Minimal = dense::toPolynomial(Own->Minimal, 2, 1);
  RationalPolynomial Value{One};
  Integer::View Bits(Exponent);
  for (uint64_t Bit = Exponent.bits(); Bit-- > 0;) {
    auto [Top, Bottom] =
        divideWithRemainder(Value.Numerator * Value.Numerator *
                                (mpz_tstbit(Bits, Bit) ? Y : One),
                            Minimal)
            .Remainder;
    Value = RationalPolynomial::create(Top, Bottom * Value.Denominator *
                                                Value.Denominator);
    checkNumberBits(64 *
                    double(Top.coefficientBits() + Value.Denominator.bits()));
  }
  return Raised(Exponent,
                eliminate(*this, X * Value.Denominator - Value.Numerator));
}

Algebraic Algebraic::root(uint64_t Index) const {
  if (isZero())
    return *this;
  checkDegree(double(degree()) * double(Index));
  std::optional<Algebraic> Real = real();
  bool IsReal = Real && (Index % 2 || Real->sign() > 0);
  return rootOf(
      composed(Own->Minimal, Polynomial::variable(2, 0, Index), plane()[2]),
      [=, Base = Real.value_or(*this)](uint64_t Bits) {
        Enclosure X = Base.enclose(Bits);
        return IsReal ? X.Re.root(Index) : principalRoot(X, Index);
      },
      Own->Depth + 1);
}

} // namespace rulec
