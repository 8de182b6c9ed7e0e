#include "runtime/prove/BaseFunctions.h"

#include "runtime/algebra/Constants.h"
#include "runtime/algebra/Fraction.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/oracle/integer/PrimeFactors.h"
#include "runtime/prove/Decide.h"
#include "runtime/prove/Identities.h"
#include "runtime/term/Traversal.h"

#include "llvm/Support/SaveAndRestore.h"

namespace rulec {

namespace {

class BaseWriter : Formulas {
public:
  explicit BaseWriter(const Workspace &W) : Formulas(W), W(W) {}

  Term convert(Term T);

  /// Whether a base has become smaller, so that what was converted is stale.
  bool HasChanged = false;

private:
  /// A cosine and a sine.
  using Turn = std::pair<Term, Term>;
  using Bases = llvm::DenseMap<Term, Integer, EqualTerms>;
  /// Beyond it, a multiple of a base counts as a kernel of its own.
  static constexpr int64_t MaxMultiple = 24;

  Term normal(Term T) const { return normalFraction(T, W); }
  /// Monomials and their coefficients.
  std::vector<std::pair<Term, Rational>> summandsOf(Term X) const;
  /// A base, and how many times it the summand is.
  std::pair<Term, int64_t> multipleOf(Term Monomial, const Rational &Times,
                                      Bases &Among);

  Term function(Function F, Term X);
  Term raised(Term Base, const Rational &Exponent) const;
  Term exponential(Term X);
  Term logarithm(Term X);
  Turn turn(Term X);
  Turn baseTurn(Term Angle) const;
  Term quotient(Term A, Term B) const;

  const Workspace &W;
  Bases Angles, Exponents;
  unsigned Depth = 0;
};

} // namespace

std::vector<std::pair<Term, Rational>> BaseWriter::summandsOf(Term X) const {
  X = normal(X);
  Ring R(X, W);
  auto [Top, Bottom] = evaluate(X, R);
  Term Below = R.toTerm(Bottom);
  std::vector<std::pair<Term, Rational>> All;
  for (size_t K = 0; K < Top.size(); ++K) {
    Term Monomial = R.toTerm(Polynomial::term(1, Top.exponents(K)));
    All.emplace_back(
        Bottom.isConstant()
            ? Monomial
            : normal(Make.quotient(
                  Make.product({Make.integer(Bottom.leading()), Monomial}),
                  Below)),
        Rational(Top.coefficient(K), Bottom.leading()));
  }
  return All;
}

std::pair<Term, int64_t>
BaseWriter::multipleOf(Term Monomial, const Rational &Times, Bases &Among) {
  Integer &Parts = Among.try_emplace(Monomial, 1).first->second;
  Integer Finer = lcm(Parts, Times.denominator()),
          Count = (Times * Finer).numerator();
  if (abs(Count) > MaxMultiple || Finer > MaxMultiple)
    return {normal(Make.product({Make.numeral(Times), Monomial})), 1};
  HasChanged |= std::exchange(Parts, Finer) != Finer;
  return {normal(Make.quotient(Monomial, Make.integer(Finer))), Count.small()};
}

Term BaseWriter::raised(Term Base, const Rational &Exponent) const {
  const Integer &Index = Exponent.denominator();
  Term Root = Index.isOne() ? Base
              : Index == 2
                  ? of(Function::Sqrt, normal(Base))
                  : Make.raw(sym::Root, {normal(Base), Make.integer(Index)});
  return Make.power(Root, Make.integer(Exponent.numerator()));
}

Term BaseWriter::exponential(Term X) {
  Terms Factors;
  for (const auto &[Monomial, Times] : summandsOf(X)) {
    if (Symbols.is(Monomial.symbol(), Function::Ln)) {
      Factors.push_back(raised(Monomial[0], Times));
    } else {
      auto [Base, Count] = multipleOf(Monomial, Times, Exponents);
      Factors.push_back(
          Make.power(of(Function::Exp, Base), Term::small(Count)));
    }
  }
  return Make.product(Factors);
}

/// Primes and exponentials come out of it.
Term BaseWriter::logarithm(Term X) {
  X = normal(X);
  Ring R(X, W);
  auto [Top, Bottom] = evaluate(X, R);
  if (Top.size() != 1 || Bottom.size() != 1 || Top.leading().isNegative() ||
      Top.leading().bits() + Bottom.leading().bits() > 60 ||
      !llvm::all_of(R.variables(), [&](Term Own) {
        return Symbols.is(Own.symbol(), Function::Exp);
      }))
    return of(Function::Ln, X);
  Terms Summands;
  for (auto [P, Side] : {std::pair(&Top, int64_t(1)), {&Bottom, -1}}) {
    for (const auto &[Prime, Times] : primeFactors(P->leading()))
      Summands.push_back(Make.product({Term::small(Side * int64_t(Times)),
                                       of(Function::Ln, Make.integer(Prime))}));
    for (unsigned Var = 0; Var < R.variables().size(); ++Var)
      Summands.push_back(
          Make.product({Term::small(Side * int64_t(P->degree(Var))),
                        R.variables()[Var][0]}));
  }
  return Make.sum(Summands);
}

BaseWriter::Turn BaseWriter::baseTurn(Term Angle) const {
  auto Is = [&](Function F) { return Symbols.is(Angle.symbol(), F); };
  if (Is(Function::Atan)) {
    Term Length = raised(Make.sum({One, squared(Angle[0])}), {1, 2});
    return {Make.quotient(One, Length), Make.quotient(Angle[0], Length)};
  }
  if (!Is(Function::Asin) && !Is(Function::Acos))
    return {of(Function::Cos, Angle), of(Function::Sin, Angle)};
  Term Other = raised(Make.difference(One, squared(Angle[0])), {1, 2});
  return Is(Function::Asin) ? Turn(Other, Angle[0]) : Turn(Angle[0], Other);
}

BaseWriter::Turn BaseWriter::turn(Term X) {
  Term Cosine = One, Sine = Zero;
  for (const auto &[Monomial, Times] : summandsOf(X)) {
    Term Turns = Make.product({Make.numeral(Times / Rational(2)), Monomial});
    if (!W.Integers.empty() &&
        isPlainlyWhole(Make.quotient(Turns, Symbols.internConstant("pi")), W))
      continue;
    Integer Quarters = (Times * Rational(2)).numerator();
    bool IsRight = Symbols.standardConstant(Monomial) == StandardConstant::Pi &&
                   (Times * Rational(2)).isInteger();
    auto [Base, Count] =
        IsRight
            ? std::pair(Monomial, int64_t(mod(Quarters, Integer(4)).small()))
            : multipleOf(Monomial, Times, Angles);
    auto [C, S] = IsRight ? Turn(Zero, One) : baseTurn(Base);
    S = Count < 0 ? Make.negation(S) : S;
    for (int64_t K = 0; K < std::abs(Count); ++K)
      std::tie(Cosine, Sine) =
          Turn(normal(Make.difference(Make.product({Cosine, C}),
                                      Make.product({Sine, S}))),
               normal(Make.sum(
                   {Make.product({Sine, C}), Make.product({Cosine, S})})));
  }
  return {Cosine, Sine};
}

/// Multiples of the divisor come out of div(A, B).
Term BaseWriter::quotient(Term A, Term B) const {
  A = normal(A), B = normal(B);
  Ring R({A, B}, W);
  Fraction Top = evaluate(A, R), Bottom = evaluate(B, R);
  Terms Whole, Rest;
  if (Bottom.Num.size() != 1 || !Bottom.Den.isConstant() ||
      !Top.Den.isConstant() || !Top.Den.leading().isOne())
    return Make.raw(sym::IntegerDiv, {A, B});
  for (size_t K = 0; K < Top.Num.size(); ++K) {
    Term Summand = R.toTerm(
             Polynomial::term(Top.Num.coefficient(K), Top.Num.exponents(K))),
         Share = normal(Make.quotient(Summand, B));
    isPlainlyWhole(Share, W) ? Whole.push_back(Share) : Rest.push_back(Summand);
  }
  if (!Rest.empty())
    Whole.push_back(Make.raw(sym::IntegerDiv, {normal(Make.sum(Rest)), B}));
  return Make.sum(Whole);
}

Term BaseWriter::function(Function F, Term X) {
  using enum Function;
  if (F == Exp || F == Ln)
    return F == Exp ? exponential(X) : logarithm(X);
  if ((F == Floor || F == Ceil) && isPlainlyWhole(X, W))
    return X;
  if (F == Ceil)
    return Make.negation(of(Floor, normal(Make.negation(X))));
  Turn Sides;
  if (F <= Csc) {
    Sides = turn(X);
  } else if (llvm::is_contained(std::array{Sinh, Cosh, Tanh, Coth, Sech, Csch},
                                F)) {
    Term Up = exponential(X), Down = Make.quotient(One, Up),
         Two = Term::small(2);
    Sides = {Make.quotient(Make.sum({Up, Down}), Two),
             Make.quotient(Make.difference(Up, Down), Two)};
  } else {
    return of(F, normal(X));
  }
  return byCosineAndSine(F, Sides.first, Sides.second, Make);
}

Term BaseWriter::convert(Term T) {
  llvm::SaveAndRestore<unsigned> Deeper(Depth, Depth + 1);
  if (Depth > 400)
    throw LimitReached("limit of 400 levels in a proof reached");
  chargeWork(1);
  if (Symbols.standardConstant(T) == StandardConstant::Euler)
    return exponential(One);
  if (isBitwise(T))
    return asSumOfConjunctions(
        T, W, [&](Term Atom) { return normal(convert(Atom)); });
  Terms X;
  bool HasBaseE = T.is(sym::Pow) &&
                  Symbols.standardConstant(T[0]) == StandardConstant::Euler;
  for (Term Part : T.args().drop_front(HasBaseE))
    X.push_back(convert(Part));
  if (HasBaseE)
    return exponential(X[0]);
  if (X.empty() || isArithmetic(T) || isStatement(T) || T.is(sym::Tuple) ||
      T.is(sym::Min) || T.is(sym::Max))
    return Make.rebuild(T, X);
  if (T.is(sym::Pow) && isImaginaryUnit(T[0], Symbols) &&
      isPlainlyWhole(X[1], W))
    return Make.power(
        T[0], normal(Make.difference(
                  X[1], Make.product({Term::small(4),
                                      quotient(X[1], Term::small(4))}))));
  if (hasImaginaryUnit(T, Symbols))
    return T;
  if (std::optional<Rational> Exponent = rationalExponent(T, Symbols))
    return raised(X[0], *Exponent);
  if (T.is(sym::Pow) && decide(is(T[0], sym::Greater), W) == true)
    return exponential(Make.product({X[1], logarithm(X[0])}));
  if (T.is(sym::Log))
    return Make.quotient(logarithm(X[0]), logarithm(X[1]));
  if (T.is(sym::ShiftLeft) || T.is(sym::ShiftRight)) {
    Term Scale = normal(Make.power(Term::small(2), normal(X[1])));
    return T.is(sym::ShiftLeft) ? Make.product({X[0], Scale})
                                : quotient(X[0], Scale);
  }
  if (T.is(sym::IntegerDiv))
    return quotient(X[0], X[1]);
  if (T.is(sym::Mod))
    return Make.difference(X[0], Make.product({X[1], quotient(X[0], X[1])}));
  if (const FunctionInfo *F = Symbols.function(T.symbol()); F && F->Arity == 1)
    return function(F->Id, X[0]);
  for (Term &Part : X)
    Part = normal(Part);
  return Make.rebuild(T, X);
}

Term inBaseFunctions(Term T, const Workspace &W) {
  BaseWriter Writer(W);
  Term Result;
  do {
    Writer.HasChanged = false;
    Result = Writer.convert(T);
  } while (Writer.HasChanged);
  return Result;
}

} // namespace rulec
