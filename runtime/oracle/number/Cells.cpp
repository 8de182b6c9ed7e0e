// Lazard's projection takes the first and last coefficients, the discriminants
// and the resultants of irreducible polynomials. Over each cell of those, the
// real roots of the polynomials neither meet nor vanish, so one point tells
// all.

#include "runtime/oracle/number/Cells.h"

#include "runtime/oracle/factor/Factor.h"
#include "runtime/oracle/gcd/Resultant.h"
#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/oracle/poly/Divide.h"
#include "runtime/oracle/poly/Recursive.h"
#include "runtime/support/Budget.h"

namespace rulec {
namespace {

class Decomposition {
public:
  Decomposition(ArrayRef<Polynomial> Polynomials, unsigned NumVars,
                function_ref<bool(ArrayRef<Algebraic>, Signs)> Visit);
  void lift();

  bool IsComplete = true;

private:
  void add(const Polynomial &P);
  unsigned variableAt(size_t Level) const { return NumVars - 1 - Level; }
  Polynomial eliminated(Polynomial P, bool DividesOut) const;
  int signAtPoint(const Polynomial &P) const;
  std::vector<Algebraic> samples();

  ArrayRef<Polynomial> Polynomials;
  unsigned NumVars;
  function_ref<bool(ArrayRef<Algebraic>, Signs)> Visit;
  /// By their first variables.
  std::vector<std::vector<Polynomial>> Factors;
  std::vector<Algebraic> Point;
};

} // namespace

void Decomposition::add(const Polynomial &P) {
  for (Factor &Next : factor(P).Factors)
    if (auto &Own = Factors[*firstVariable(Next.Base)];
        !llvm::is_contained(Own, Next.Base))
      Own.push_back(std::move(Next.Base));
}

Decomposition::Decomposition(
    ArrayRef<Polynomial> Polynomials, unsigned NumVars,
    function_ref<bool(ArrayRef<Algebraic>, Signs)> Visit)
    : Polynomials(Polynomials), NumVars(NumVars), Visit(Visit),
      Factors(NumVars) {
  for (const Polynomial &P : Polynomials)
    add(P);
  for (unsigned Var = 0; Var + 1 < NumVars; ++Var) {
    for (const Polynomial &P : Factors[Var]) {
      add(leadingCoefficient(P, Var));
      add(coefficientOf(P, Var, 0));
      add(resultant(P, derivative(P, Var), Var));
      for (const Polynomial *Other = Factors[Var].data(); Other != &P; ++Other)
        add(resultant(P, *Other, Var));
    }
  }
}

/// A polynomial in the other variables that vanishes wherever P does over the
/// point. Lazard first divides out what would make it zero.
Polynomial Decomposition::eliminated(Polynomial P, bool DividesOut) const {
  for (size_t Level = 0; Level < Point.size() && !P.isZero(); ++Level) {
    unsigned Var = variableAt(Level);
    Polynomial Minimal =
        dense::toPolynomial(Point[Level].minimalPolynomial(), NumVars, Var);
    if (DividesOut)
      divideOut(P, Minimal);
    if (P.degree(Var))
      P = resultant(Minimal, P, Var);
  }
  return P;
}

int Decomposition::signAtPoint(const Polynomial &P) const {
  auto Evaluate = [&](auto Constant, auto Coordinate) {
    auto Sum = Constant(Integer());
    for (size_t I = 0; I < P.size(); ++I) {
      auto Product = Constant(P.coefficient(I));
      for (size_t Level = 0; Level < Point.size(); ++Level)
        if (auto Exponent = int64_t(P.exponents(I)[variableAt(Level)]))
          Product = Product * Coordinate(Point[Level], Exponent);
      Sum = Sum + Product;
    }
    return Sum;
  };
  constexpr uint64_t Bits = 128;
  Enclosure Near = Evaluate(
      [](const Integer &C) { return Enclosure(Interval(C, Bits)); },
      [](const Algebraic &X, int64_t N) { return power(X.enclose(Bits), N); });
  if (std::optional<int> Sign = Near.Re.sign())
    return *Sign;
  return Evaluate([](const Integer &C) { return Algebraic(Rational(C)); },
                  [](const Algebraic &X, int64_t N) { return X.power(N); })
      .sign();
}

/// The one with the fewest digits between two numbers, of which one may be
/// null.
static Rational simplestBetween(const Algebraic *Low, const Algebraic *High) {
  auto Fits = [&](const Rational &X) {
    return (!Low || compare(*Low, X) < 0) && (!High || compare(X, *High) < 0);
  };
  if (Fits(Rational(0)))
    return {};
  bool IsPositive = Low && Low->sign() >= 0;
  for (Integer Scale = 1;; Scale *= 2, checkDeadline()) {
    Integer Near = (IsPositive ? Low : High)->rounded(Scale);
    for (int64_t Step : {0, IsPositive ? 1 : -1})
      if (Rational X(Near + Step, Scale); Fits(X))
        return X;
  }
}

std::vector<Algebraic> Decomposition::samples() {
  unsigned Var = variableAt(Point.size());
  // Over a point that is not rational, conjugates can make a polynomial vanish.
  bool IsRational = llvm::all_of(Point, std::mem_fn(&Algebraic::rational));
  Polynomial Product = Polynomial::constant(Packing(NumVars), 1);
  for (const Polynomial &P : Factors[Var]) {
    Polynomial Own = eliminated(P, IsRational);
    // If no cell lies above, a polynomial that is zero needs no division.
    if (Own.isZero())
      IsComplete &= Var == 0 && llvm::all_of(coefficientsIn(P, Var),
                                             [&](const Polynomial &C) {
                                               return signAtPoint(C) == 0;
                                             });
    else
      Product = Product * Own;
  }
  std::vector<Algebraic> Roots = Algebraic::realRoots(Product, Var), All;
  for (size_t I = 0; I <= Roots.size(); ++I)
    All.emplace_back(simplestBetween(I ? &Roots[I - 1] : nullptr,
                                     I < Roots.size() ? &Roots[I] : nullptr));
  llvm::append_range(All, Roots);
  return All;
}

void Decomposition::lift() {
  checkDeadline();
  std::vector<std::optional<int>> Known;
  for (const Polynomial &P : Polynomials)
    Known.push_back(firstVariable(P).value_or(NumVars) + Point.size() >= NumVars
                        ? std::optional(signAtPoint(P))
                        : std::nullopt);
  if (!Visit(Point, Known) || Point.size() == NumVars)
    return;
  for (const Algebraic &Next : samples()) {
    Point.push_back(Next);
    lift();
    Point.pop_back();
  }
}

bool forEachCell(ArrayRef<Polynomial> Polynomials, unsigned NumVars,
                 function_ref<bool(ArrayRef<Algebraic>, Signs)> Visit) {
  Decomposition Space(Polynomials, NumVars, Visit);
  Space.lift();
  return Space.IsComplete;
}

} // namespace rulec
