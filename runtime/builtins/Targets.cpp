#include "runtime/builtins/Targets.h"

#include "runtime/algebra/Fraction.h"
#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/oracle/poly/Divide.h"

#include "llvm/ADT/MapVector.h"

namespace rulec {
namespace {

/// A factor of a product, as a base and a positive exponent.
struct Power {
  explicit Power(Term Factor) : Base(Factor) {
    if (Factor.is(sym::Pow) && Factor[1].isSmall() && Factor[1].sign() > 0) {
      Base = Factor[0];
      Exponent = Factor[1].smallValue();
    }
  }
  Power(Term Base, int64_t Exponent) : Base(Base), Exponent(Exponent) {}

  Term write(Builder Make) const {
    return Exponent == 1 ? Base : Make.power(Base, Term::small(Exponent));
  }

  Term Base;
  int64_t Exponent = 1;
};

/// A product as it is written: its integers multiplied, and its other factors.
struct Product {
  Product() = default;
  explicit Product(Term T) {
    for (Term Factor : operandsOf(sym::Mul, T)) {
      if (Factor.isInteger())
        Constant *= Factor.integer();
      else
        Powers[Power(Factor).Base] += Power(Factor).Exponent;
    }
  }

  Integer Constant = 1;
  llvm::MapVector<Term, int64_t,
                  llvm::SmallDenseMap<Term, unsigned, 8, EqualTerms>,
                  SmallVector<std::pair<Term, int64_t>, 4>>
      Powers;
};

/// One of the terms that a sum adds: Sign * Numerator / Denominator.
struct Summand {
  explicit Summand(Term T) : Numerator(T) {
    std::optional<Term> Negated = negatedFactor(T);
    if (Term Body = Negated.value_or(T); Body.is(sym::Div)) {
      IsSubtracted = Negated.has_value();
      Numerator = Body[0];
      Denominator = Body[1];
    }
  }
  Term write(Builder Make) const {
    Term Fraction = Make.quotient(Numerator, Denominator);
    return IsSubtracted ? Make.negation(Fraction) : Fraction;
  }

  Term Numerator, Denominator = One;
  bool IsSubtracted = false;
};

} // namespace

/// A bracket as its content, the irreducible factors that it shares with Other,
/// and the rest; nothing if it shares none or that is what it shows already.
static std::optional<Term> factorBracket(Term Bracket, const Polynomial &Other,
                                         const Ring &R) {
  auto [Value, Denominator] = toPolynomial(Bracket, R);
  if (Value.isConstant())
    return R.toTerm(Value, Denominator);
  Polynomial Common = gcd(Value, Other);
  if (Common.isOne() && Denominator.isOne())
    return std::nullopt;
  Factorization Parts{content(Value), {}};
  Polynomial Rest = primitivePart(std::move(Value));
  for (Factor &Shared : factor(Common).Factors) {
    uint64_t Exponent = divideOut(Rest, Shared.Base);
    Parts.Factors.push_back({std::move(Shared.Base), Exponent});
  }
  // A pupil takes out every unknown that the terms have in common.
  if (Rest.size() > 1 && !Common.isConstant()) {
    Exponents Low = Rest.lowDegrees();
    if (Polynomial Monomial = Polynomial::term(1, Low); !Monomial.isOne()) {
      Parts.Factors.push_back({std::move(Monomial), 1});
      Rest = divideByMonomial(std::move(Rest), Low);
    }
  }
  if (!Rest.isOne())
    Parts.Factors.push_back({std::move(Rest), 1});
  Term Factored = R.toTerm(std::move(Parts), Denominator);
  return equal(Factored, Bracket) ? std::nullopt : std::optional(Factored);
}

static Term factorBrackets(Term T, const Polynomial &Other, const Ring &R) {
  Builder Make = R.workspace().Make;
  Terms Factors;
  for (Term Factor : operandsOf(sym::Mul, T)) {
    Power Own(Factor);
    std::optional<Term> Factored;
    if (isArithmetic(Own.Base) && !isNumeral(Own.Base))
      Factored = factorBracket(Own.Base, Other, R);
    Factors.push_back(Factored ? Power(*Factored, Own.Exponent).write(Make)
                               : Factor);
  }
  return Make.product(Factors);
}

Term factorOut(Term T, Term Other, const Workspace &W) {
  Ring R({T, Other}, W);
  return factorBrackets(T, toPolynomial(Other, R).Numerator, R);
}

/// Nothing unless all are fractions of polynomials, and one has a denominator.
static std::optional<SmallVector<Summand, 4>> summandsOf(Term Sum) {
  ArrayRef<Term> Operands = operandsOf(sym::Add, Sum);
  SmallVector<Summand, 4> All(Operands.begin(), Operands.end());
  auto Fits = [](const Summand &S) {
    return isPolynomial(S.Numerator) && isPolynomial(S.Denominator);
  };
  if (llvm::all_of(All,
                   [](const Summand &S) { return S.Denominator == One; }) ||
      !llvm::all_of(All, Fits))
    return std::nullopt;
  return All;
}

std::optional<Term> factorDenominators(Term Sum, const Workspace &W) {
  auto Summands = summandsOf(Sum);
  if (!Summands)
    return std::nullopt;
  TermSet Distinct;
  for (const Summand &S : *Summands)
    Distinct.insert(S.Denominator);
  // Which factors are shared does not depend on their exponents.
  auto BasesOf = [](Term Denominator) {
    Product Own(Denominator);
    return llvm::to_vector<8>(llvm::make_first_range(Own.Powers));
  };
  llvm::SmallDenseMap<Term, size_t, 8, EqualTerms> Uses;
  Terms Bases;
  Integer Constants = 1;
  for (Term Denominator : Distinct) {
    Constants *= Product(Denominator).Constant;
    for (Term Base : BasesOf(Denominator))
      if (Uses[Base]++ == 0)
        Bases.push_back(Base);
  }
  Ring R(Bases, W);
  Polynomial All = toPolynomial(W.Make.product(Bases), R).Numerator * Constants;
  if (All.isZero())
    return std::nullopt;
  Terms Result;
  for (auto [S, Original] : llvm::zip(*Summands, operandsOf(sym::Add, Sum))) {
    Terms Unshared = BasesOf(S.Denominator);
    llvm::erase_if(Unshared, [&](Term Base) { return Uses[Base] > 1; });
    Polynomial Own = toPolynomial(W.Make.product(Unshared), R).Numerator *
                     Product(S.Denominator).Constant;
    Polynomial Others = tryDivide(All, Own).value_or(All);
    Term Before =
        std::exchange(S.Denominator, factorBrackets(S.Denominator, Others, R));
    Result.push_back(equal(Before, S.Denominator) ? Original : S.write(W.Make));
  }
  return W.Make.sum(Result);
}

/// The factors of T with what Own lacks of Least: its constant first, the rest
/// last.
static Terms extend(Term T, const Product &Own, const Product &Least,
                    Builder Make) {
  Terms Factors;
  if (Integer Missing = exactQuotient(Least.Constant, Own.Constant);
      !Missing.isOne())
    Factors.push_back(Make.integer(Missing));
  if (T != One)
    Factors.insert(numeralSign(T) > 0 ? Factors.begin() : Factors.end(),
                   operandsOf(sym::Mul, T).begin(),
                   operandsOf(sym::Mul, T).end());
  for (auto [Base, Exponent] : Least.Powers)
    if (int64_t Missing = Exponent - Own.Powers.lookup(Base))
      Factors.push_back(Power(Base, Missing).write(Make));
  return Factors;
}

std::optional<Term> overCommonDenominator(Term Sum, const Workspace &W) {
  auto Summands = summandsOf(Sum);
  if (!Summands)
    return std::nullopt;
  SmallVector<Product, 4> Denominators;
  Product Least;
  for (const Summand &S : *Summands) {
    const Product &Own = Denominators.emplace_back(S.Denominator);
    Least.Constant = lcm(Least.Constant, Own.Constant);
    for (auto [Base, Exponent] : Own.Powers)
      Least.Powers[Base] = std::max(Least.Powers[Base], Exponent);
  }
  if (Least.Constant.isZero())
    return std::nullopt;
  Terms Extended;
  for (auto [S, Own] : llvm::zip(*Summands, Denominators)) {
    // The minus of a subtracted polynomial stays in front of its fraction.
    if (S.Denominator == One && hasMinus(S.Numerator)) {
      S.Numerator = withoutMinus(S.Numerator, W.Make);
      S.IsSubtracted = true;
    }
    // All denominators show their factors in one order.
    Terms Below = extend(S.Denominator, Own, Least, W.Make);
    std::ranges::stable_sort(Below, {}, [&](Term Factor) {
      return Factor.isInteger()
                 ? -1
                 : Least.Powers.find(Power(Factor).Base) - Least.Powers.begin();
    });
    S.Numerator = W.Make.product(extend(S.Numerator, Own, Least, W.Make));
    S.Denominator = W.Make.product(Below);
    Extended.push_back(S.write(W.Make));
  }
  return W.Make.sum(Extended);
}

} // namespace rulec
