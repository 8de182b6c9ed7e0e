// Every elementary function is written by exp and ln|.|. Logarithms are split
// over irreducible factors and exponentials over monomials, so that what is
// left is a rational function of generators, with a few known relations: g^D =
// |p| for a root, and a cyclotomic polynomial for rational multiples of pi. The
// signs of the factors are taken case by case.

#include "runtime/prove/Identities.h"

#include "runtime/algebra/Constants.h"
#include "runtime/algebra/Fraction.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/oracle/gcd/RemainderSequence.h"
#include "runtime/oracle/integer/PrimeFactors.h"
#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/oracle/poly/Recursive.h"
#include "runtime/prove/Decide.h"
#include "runtime/term/Traversal.h"

#include "llvm/ADT/MapVector.h"

namespace rulec {
namespace {

template <typename Value>
using TermMap =
    llvm::MapVector<Term, Value, llvm::DenseMap<Term, unsigned, EqualTerms>>;

/// Ends a case in which the term is not defined.
struct ImpossibleCase : std::exception {};

class IdentityProver {
public:
  explicit IdentityProver(const Workspace &Outer)
      : Names(&Outer.Symbols), W{Names, Outer.Make, {}, Outer.Facts},
        Make(W.Make), I(fresh()), Pi(fresh()) {}

  bool proves(Term T);

private:
  /// exp(its monomial / Denominator).
  struct Generator {
    Term Name;
    Integer Denominator = 1;
  };
  /// A real term that is not zero, as a sign and the logarithm of its size.
  struct Polar {
    int Sign = 1;
    Term Logarithm;
  };

  Term fresh() { return Names.internConstant("%" + std::to_string(Count++)); }
  Term number(const Rational &Value) const { return Make.numeral(Value); }
  Term times(Term A, Term B) const { return Make.product({A, B}); }
  Term normal(Term T) const;
  Term atom(Term Key);
  Term sizeOf(Term Base) {
    return Base.isInteger() ? Base : times(Term::small(signOf(Base)), Base);
  }
  int signOf(Term Key);

  Term convert(Term T, ArrayRef<Term> X);
  Term firstWithValue(Term X);
  Term function(Function F, Term T, Term X);
  Term inverseCircular(Function Inverse, Term T, Term X);
  Term step(Term T, Term X);
  Term exponential(Term X);
  Term generatorPower(Term Monomial, const Rational &Exponent);
  Polar polar(Term X);
  void multiply(Polar &Product, Term Base, int64_t Exponent);
  Term logarithm(Term X);
  Term raised(Term Base, Term Exponent);
  Term factorial(Term X);
  int minusOneTo(Term Exponent);
  bool vanishes(Term Converted);
  bool isPossible() const;
  bool isComplex(Term Whole) const;
  std::optional<Algebraic> valueOf(Term Name) const;

  mutable SymbolTable Names;
  Workspace W;
  Builder Make;
  unsigned Count = 0;
  Term I, Pi;
  TermMap<Generator> Generators;
  TermMap<Term> Atoms;
  /// The term whose size each logarithm takes.
  TermMap<Term> Logarithms;
  /// exp(i*a) for each angle a that an inverse function gives, if any is
  /// needed.
  TermMap<Term> Turns;
  bool HasCircularFunction = false;
  /// The present case. The signs that it has not been asked for are positive.
  TermMap<int> Cases;
  /// Those that a negative base has in the present case.
  TermMap<bool> Exponents;
  Terms Arguments;
  bool HasGrown = false;
};

} // namespace

/// With i^2 worked out, and no i in the denominator.
Term IdentityProver::normal(Term T) const {
  Ring R({T, I}, W);
  auto [Top, Bottom] = evaluate(T, R);
  unsigned Var = *R.find(I);
  Polynomial Unit = Polynomial::variable(Top.numVars(), Var),
             Relation = Unit * Unit + R.constant(1);
  Bottom = pseudoRemainder(Bottom, Relation, Var);
  Polynomial Conjugate = Bottom - coefficientOf(Bottom, Var, 1) * Unit * 2;
  if (Bottom.degree(Var))
    Top = Top * Conjugate, Bottom = Bottom * Conjugate;
  return normalFraction(
      Make.quotient(R.toTerm(pseudoRemainder(Top, Relation, Var)),
                    R.toTerm(pseudoRemainder(Bottom, Relation, Var))),
      W);
}

Term IdentityProver::atom(Term Key) {
  auto [Entry, IsNew] = Atoms.insert({Key, Zero});
  return IsNew ? Entry->second = fresh() : Entry->second;
}

int IdentityProver::signOf(Term Key) {
  return Cases.insert({Key, 1}).first->second;
}

Term IdentityProver::generatorPower(Term Monomial, const Rational &Exponent) {
  auto [Entry, IsNew] = Generators.insert({Monomial, {}});
  Generator &G = Entry->second;
  if (IsNew)
    G.Name = fresh();
  if (!tryDivide(G.Denominator, Exponent.denominator())) {
    G.Denominator = lcm(G.Denominator, Exponent.denominator());
    HasGrown = true;
  }
  Integer Power = (Exponent * G.Denominator).numerator();
  if (!equal(Monomial, times(I, Pi)))
    return Make.power(G.Name, Make.integer(Power));
  // Quarter turns are powers of i.
  Integer Twice = mod(Power * 2, G.Denominator * 4),
          Rest = mod(Twice, G.Denominator);
  if (Rest.residue(2))
    return Make.power(G.Name, Make.integer(exactQuotient(Twice, 2)));
  return times(
      Make.power(I, Make.integer(exactQuotient(Twice - Rest, G.Denominator))),
      Make.power(G.Name, Make.integer(exactQuotient(Rest, 2))));
}

Term IdentityProver::exponential(Term X) {
  X = normal(X);
  Ring R(X, W);
  auto [Top, Bottom] = evaluate(X, R);
  Terms Factors;
  auto Split = [&](const RationalPolynomial &P, Term Under) {
    for (size_t K = 0; K < P.Numerator.size(); ++K) {
      Term Monomial = R.toTerm(Polynomial::term(1, P.Numerator.exponents(K)));
      Rational Exponent(P.Numerator.coefficient(K), P.Denominator);
      Term Key = Under == One ? Monomial : Make.quotient(Monomial, Under);
      Term Turn = Turns.lookup(Key), Base = Logarithms.lookup(Key);
      if (Turn != Zero && Exponent.isInteger())
        Factors.push_back(Make.power(Turn, number(Exponent)));
      else if (Base != Zero && Exponent.isInteger())
        Factors.push_back(Make.power(sizeOf(Base), number(Exponent)));
      else
        Factors.push_back(generatorPower(Key, Exponent));
      // The relation of a root will need the sign.
      if (Base != Zero)
        sizeOf(Base);
    }
  };
  Integer Content = content(Bottom);
  Bottom = primitivePart(Bottom);
  auto [Whole, Rest] = divideWithRemainder(Top, Bottom);
  Split({Whole.Numerator, Whole.Denominator * Content}, One);
  Split({Rest.Numerator, Rest.Denominator * Content}, R.toTerm(Bottom));
  return Make.product(Factors);
}

void IdentityProver::multiply(Polar &Product, Term Base, int64_t Exponent) {
  auto Own = llvm::find_if(
      Generators, [&](const auto &Next) { return Next.second.Name == Base; });
  Term Logarithm;
  if (Own != Generators.end()) {
    Logarithm =
        Make.quotient(Own->first, Make.integer(Own->second.Denominator));
  } else {
    Logarithms[Logarithm = atom(Make.raw(sym::Pair, {Base, Base}))] = Base;
    if (Exponent % 2 && !Base.isInteger())
      Product.Sign *= signOf(Base);
  }
  Product.Logarithm =
      Make.sum({Product.Logarithm, times(Term::small(Exponent), Logarithm)});
}

/// The factors of a trigonometric term are not real, so it stays whole.
IdentityProver::Polar IdentityProver::polar(Term X) {
  if (X.is(sym::Pow) && X[1].isInteger() && isComplex(X)) {
    Polar Base = polar(X[0]);
    return {X[1].integer().residue(2) ? Base.Sign : 1,
            times(X[1], Base.Logarithm)};
  }
  X = normal(X);
  Ring R(X, W);
  auto [Top, Bottom] = evaluate(X, R);
  if (Top.isZero())
    throw TermFault("the logarithm of zero");
  bool IsReal = !isComplex(X);
  Polar Result;
  for (auto [P, Side] : {std::pair(&Top, int64_t(1)), {&Bottom, -1}}) {
    Factorization Parts = IsReal ? factor(*P) : Factorization{content(*P), {}};
    Result.Sign *= Parts.Constant.isNegative() ? -1 : 1;
    for (const auto &[Prime, Times] : primeFactors(abs(Parts.Constant)))
      multiply(Result, Make.integer(Prime), Side * int64_t(Times));
    for (const auto &[Base, Times] : Parts.Factors)
      multiply(Result, R.toTerm(Base), Side * int64_t(Times));
  }
  if (!IsReal)
    multiply(Result,
             Make.quotient(R.toTerm(primitivePart(Top)),
                           R.toTerm(primitivePart(Bottom))),
             1);
  return Result;
}

Term IdentityProver::logarithm(Term X) {
  Polar Parts = polar(X);
  if (Parts.Sign < 0)
    throw ImpossibleCase();
  return Parts.Logarithm;
}

/// It is defined for fractions with an odd denominator, and there an odd factor
/// of the exponent changes nothing.
int IdentityProver::minusOneTo(Term Exponent) {
  Ring R(Exponent, W);
  auto [Top, Bottom] = evaluate(Exponent, R);
  int Sign = 1;
  if (!Top.isZero() && Bottom.isConstant() && Bottom.leading().residue(2) &&
      totalDegree(Top.exponents(Top.size() - 1)) == 0) {
    Sign = Top.coefficients().back().residue(2) ? -1 : 1;
    Top = Top - R.constant(Top.coefficients().back());
  }
  if (Top.isZero())
    return Sign;
  if (Top.isConstant() && Bottom.isConstant())
    throw ImpossibleCase();
  auto Even = [](Polynomial P) {
    Integer Odd = content(P);
    while (!Odd.residue(2))
      Odd = exactQuotient(Odd, 2);
    return exactQuotient(std::move(P), Odd);
  };
  auto KeyOf = [&, Under = R.toTerm(Even(Bottom))](Polynomial P) {
    return Make.raw(sym::Pair, {R.toTerm(Even(std::move(P))), Under});
  };
  HasGrown |= Exponents.insert({KeyOf(Top), true}).second;
  // A sum may be split where the term needs each summand as an exponent too.
  Terms Summands;
  for (size_t K = 0; K < Top.size(); ++K) {
    Polynomial Summand = Polynomial::term(Top.coefficient(K), Top.exponents(K));
    // Twice an exponent is even.
    if (Top.coefficient(K).residue(2) ||
        !Exponents.count(KeyOf(exactQuotient(Summand, Integer(2)))))
      Summands.push_back(KeyOf(Summand));
  }
  if (!llvm::all_of(Summands, [&](Term Key) { return Exponents.count(Key); }))
    Summands = {KeyOf(Top)};
  for (Term Key : Summands)
    Sign *= signOf(Key);
  return Sign;
}

/// (n + 2)! is (n + 2)*(n + 1)*n!, and (n - 1)! is n!/n.
Term IdentityProver::factorial(Term X) {
  constexpr int64_t MaxShift = 64;
  X = normal(X);
  Term Last = operandsOf(sym::Add, X).back();
  int64_t Shift = Last.isSmall() && std::abs(Last.smallValue()) <= MaxShift
                      ? Last.smallValue()
                      : 0;
  Term N = normal(Make.difference(X, Term::small(Shift))),
       Result = atom(Make.raw(sym::Factorial, N));
  for (int64_t K = std::min<int64_t>(Shift, 0) + 1;
       K <= std::max<int64_t>(Shift, 0); ++K)
    Result = K > 0 ? times(Result, Make.sum({N, Term::small(K)}))
                   : Make.quotient(Result, Make.sum({N, Term::small(K)}));
  return Result;
}

Term IdentityProver::raised(Term Base, Term Exponent) {
  Exponent = normal(Exponent);
  if (Exponent.isInteger())
    return Make.power(Base, Exponent);
  if (normal(Base) == Zero && numeralSign(Exponent) > 0)
    return Zero;
  Polar Parts = polar(Base);
  return times(Term::small(Parts.Sign < 0 ? minusOneTo(Exponent) : 1),
               exponential(times(Exponent, Parts.Logarithm)));
}

Term IdentityProver::function(Function F, Term T, Term X) {
  using enum Function;
  Term Half = number({1, 2}), Square = times(X, X);
  switch (F) {
  case Exp:
    return exponential(X);
  case Ln:
    return logarithm(X);
  case Sqrt:
    return raised(X, Half);
  case Abs:
    return normal(X) == Zero ? Zero : times(Term::small(polar(X).Sign), X);
  case Asin:
  case Acos:
  case Atan:
    return inverseCircular(F == Acos ? Cos : F == Asin ? Sin : Tan, T, X);
  case Asinh:
  case Acosh:
    return logarithm(Make.sum(
        {X, raised(Make.sum({Square, F == Asinh ? One : MinusSign}), Half)}));
  case Atanh:
    return times(Half, logarithm(Make.quotient(Make.sum({One, X}),
                                               Make.difference(One, X))));
  case Floor:
  case Ceil:
  case Sign:
    return step(T, X);
  default:
    break;
  }
  bool IsCircular = F <= Csc;
  HasGrown |= IsCircular && anySubterm(T[0], isKernel) &&
              !std::exchange(HasCircularFunction, true);
  Term Unit = IsCircular ? I : One, Up = exponential(times(Unit, X)),
       Down = Make.quotient(One, Up), Two = Term::small(2),
       Sine = Make.quotient(Make.difference(Up, Down), times(Two, Unit)),
       Cosine = Make.quotient(Make.sum({Up, Down}), Two);
  return byCosineAndSine(F, Cosine, Sine, Make);
}

/// These functions jump, so no point is a limit of the others for them. Each
/// counts as an unknown, but for its symmetry.
Term IdentityProver::step(Term T, Term X) {
  Interval Value = enclose(T, 256, Names).Re;
  if (Value.isBounded() && Value.rounded().first == Value.rounded().second)
    return Make.integer(Value.rounded().first);
  if (std::optional<Algebraic> Exact = algebraicValue(T, Names))
    return number(*Exact->rational());
  bool IsSign = Names.is(T.symbol(), Function::Sign),
       Mirrors =
           IsSign
               ? isSubtracted(operandsOf(sym::Add, numeratorOf(normal(X)))[0])
               : Names.is(T.symbol(), Function::Ceil);
  Term Factor = Mirrors ? MinusSign : One;
  return times(Factor, atom(Make.raw(Names.symbolOf(IsSign ? Function::Sign
                                                           : Function::Floor),
                                     normal(times(Factor, X)))));
}

/// These functions are odd about their value at 0.
Term IdentityProver::inverseCircular(Function Inverse, Term T, Term X) {
  Interval Twelfths =
      enclose(T, 64, Names).Re * Interval(Rational(12), 64) / Interval::pi(64);
  if (Twelfths.isBounded()) {
    Term Share = number({Twelfths.rounded().first, 12}),
         Angle = times(Share, Names.internConstant("pi"));
    if (provesZero(
            Make.difference(Make.raw(Names.symbolOf(Inverse), Angle), T[0]), W))
      return times(Share, Pi);
  }
  int64_t Sign =
      isSubtracted(operandsOf(sym::Add, numeratorOf(normal(X)))[0]) ? -1 : 1;
  Term Size = normal(times(Term::small(Sign), X)), Square = times(Size, Size),
       Angle = atom(
           Make.raw(sym::Tuple, {Term::small(Inverse == Function::Tan), Size})),
       Odd = times(Term::small(Sign), Angle);
  if (HasCircularFunction)
    Turns[normal(times(I, Angle))] =
        Inverse == Function::Tan
            ? times(Make.sum({One, times(I, Size)}),
                    raised(Make.sum({One, Square}), number({-1, 2})))
            : Make.sum({raised(Make.difference(One, Square), number({1, 2})),
                        times(I, Size)});
  return Inverse == Function::Cos
             ? Make.difference(times(number({1, 2}), Pi), Odd)
             : Odd;
}

/// Normal forms miss the relations between generators, so equal arguments can
/// look different.
Term IdentityProver::firstWithValue(Term X) {
  const Term *Earlier = llvm::find_if(Arguments, [&](Term Other) {
    return vanishes(Make.difference(X, Other));
  });
  return Earlier == Arguments.end() ? Arguments.emplace_back(X) : *Earlier;
}

Term IdentityProver::convert(Term T, ArrayRef<Term> X) {
  if (std::optional<StandardConstant> Which = Names.standardConstant(T))
    return Which == StandardConstant::Pi          ? Pi
           : Which == StandardConstant::Imaginary ? I
                                                  : exponential(One);
  if (X.empty() || isArithmetic(T))
    return Make.rebuild(T, X);
  if (auto Value =
          T.is(sym::Factorial) ? algebraicValue(T, Names) : std::nullopt)
    return number(*Value->rational());
  if (T.is(sym::Factorial))
    return factorial(X[0]);
  Terms Own(X.begin(), X.end());
  if (anySubterm(T[0], isKernel))
    Own[0] = firstWithValue(X[0]);
  X = Own;
  bool IsReal = !hasImaginaryUnit(T[0], Names);
  if (T.is(sym::Min) || T.is(sym::Max)) {
    Term Gap = function(Function::Abs, T, Make.difference(X[0], X[1]));
    return times(
        number({1, 2}),
        Make.sum({X[0], X[1], T.is(sym::Min) ? Make.negation(Gap) : Gap}));
  }
  const FunctionInfo *F = Names.function(T.symbol());
  if (IsReal && (T.is(sym::Pow) || T.is(sym::Root)))
    return raised(X[0], T.is(sym::Pow) ? X[1] : Make.quotient(One, X[1]));
  if (IsReal && T.is(sym::Log))
    return Make.quotient(logarithm(X[0]), logarithm(X[1]));
  if (F && F->Arity == 1 &&
      (IsReal || F->Id == Function::Exp || F->Id == Function::Sin ||
       F->Id == Function::Cos))
    return function(F->Id, T, X[0]);
  if (Names.is(T.symbol(), Function::Abs) && !hasUnknown(T, Names))
    if (auto Size = algebraicValue(T, Names); Size && Size->power(2).rational())
      return raised(number(*Size->power(2).rational()), number({1, 2}));
  for (Term &Argument : Own)
    Argument = normal(Argument);
  return atom(Make.raw(T.symbol(), Own));
}

/// Of i, a root of unity, or a root of a number that has a value itself.
std::optional<Algebraic> IdentityProver::valueOf(Term T) const {
  using Value = std::optional<Algebraic>;
  if (T.isInteger() || T == I)
    return T == I ? Algebraic::imaginaryUnit() : Rational(T.integer());
  for (const auto &[Monomial, G] : Generators) {
    if (G.Name != T || !G.Denominator.isSmall())
      continue;
    if (equal(Monomial, times(I, Pi)))
      return Algebraic::imaginaryUnit().root(G.Denominator.small()).power(2);
    Value Base = Logarithms.count(Monomial)
                     ? valueOf(Logarithms.lookup(Monomial))
                     : Value();
    if (Base && (Base = Base->real()))
      return (*Base * Rational(Base->sign())).root(G.Denominator.small());
  }
  Value Result = isArithmetic(T) ? valueOf(T[0]) : Value();
  for (Term Operand : Result ? T.args().drop_front() : ArrayRef<Term>()) {
    Value Next = valueOf(Operand);
    if (!Next || (T.is(sym::Div) && Next->isZero()))
      return std::nullopt;
    Result = T.is(sym::Add) ? *Result + *Next
             : T.is(sym::Pow)
                 ? Result->power(Operand.integer())
                 : *Result * (T.is(sym::Div) ? Next->power(-1) : *Next);
  }
  return Result;
}

bool IdentityProver::vanishes(Term Converted) {
  Term Normal = normal(Converted);
  // The later relations may have the earlier generators.
  SmallVector<std::pair<Term, Term>, 4> Relations;
  for (const auto &[Monomial, G] : llvm::reverse(Generators))
    if (Term Base = Logarithms.lookup(Monomial); Base != Zero)
      Relations.emplace_back(
          G.Name,
          Make.difference(Make.power(G.Name, Make.integer(G.Denominator)),
                          sizeOf(Base)));
  Relations.emplace_back(I, Make.sum({times(I, I), One}));
  Terms All = {Normal};
  llvm::append_range(All, llvm::make_second_range(Relations));
  Ring R(All, W);
  Polynomial Top = evaluate(Normal, R).Num;
  for (auto [Name, Relation] : Relations)
    Top = pseudoRemainder(Top, evaluate(Relation, R).Num, *R.find(Name));
  SmallVector<unsigned, 8> Free;
  for (unsigned Var = 0; Var < Top.numVars(); ++Var)
    if (!Top.degree(Var) || !valueOf(R.variables()[Var]))
      Free.push_back(Var);
  return llvm::all_of(coefficientsIn(Top, Free),
                      [&](const Polynomial &Coefficient) {
                        return valueOf(R.toTerm(Coefficient))->isZero();
                      });
}

bool IdentityProver::proves(Term T) {
  constexpr unsigned MaxCases = 512;
  bool HasCase = false;
  for (unsigned Round = 0; Round < MaxCases; ++Round) {
    try {
      Exponents.clear();
      Turns.clear();
      Term Converted;
      do {
        Arguments.clear();
        HasGrown = false;
        Converted = foldShared<Term>(
            T, std::bind_front(&IdentityProver::convert, this));
      } while (HasGrown);
      bool Counts = isPossible();
      if (Counts && !vanishes(Converted))
        return false;
      HasCase |= Counts;
    } catch (const ImpossibleCase &) {
      // There is nothing to prove in it.
    } catch (const TermFault &) {
      if (isPossible())
        return false;
    }
    // The next case, in the order of a tree whose levels appear as they are
    // asked for.
    while (!Cases.empty() && Cases.back().second < 0)
      Cases.pop_back();
    if (Cases.empty())
      return HasCase;
    Cases.back().second = -1;
  }
  return false;
}

/// Unless the facts, or the other signs, rule out a sign of the present case.
bool IdentityProver::isPossible() const {
  Terms Facts(W.Facts.begin(), W.Facts.end());
  Facts.push_back(Make.raw(sym::Greater, {Pi, Term::small(3)}));
  for (const auto &[Monomial, G] : Generators)
    if (!isComplex(Monomial))
      Facts.push_back(Make.raw(sym::Greater, {G.Name, Zero}));
  for (auto [Base, Sign] : Cases) {
    std::optional<Algebraic> Value =
        Base.is(sym::Pair) ? std::nullopt : valueOf(Base);
    if (Value && (Value = Value->real()) && Value->sign() == -Sign)
      return false;
    if (Base.is(sym::Pair) || isComplex(Base))
      continue;
    Term Claim = Make.raw(Sign < 0 ? sym::Less : sym::Greater, {Base, Zero});
    if (decide(Claim, {Names, Make, {}, Facts}) == false)
      return false;
    Facts.push_back(Claim);
  }
  return true;
}

bool IdentityProver::isComplex(Term Whole) const {
  return anySubterm(Whole, [&](Term Name) {
    return Name == I || llvm::any_of(Generators, [&](const auto &Next) {
             return Next.second.Name == Name && isComplex(Next.first);
           });
  });
}

bool provesZero(Term T, const Workspace &W) {
  return IdentityProver(W).proves(T);
}

Term byCosineAndSine(Function F, Term Cosine, Term Sine, Builder Make) {
  using enum Function;
  auto Is = [&](Function Circular, Function Hyperbolic) {
    return F == Circular || F == Hyperbolic;
  };
  return Make.quotient(Is(Sin, Sinh) || Is(Tan, Tanh)   ? Sine
                       : Is(Cos, Cosh) || Is(Cot, Coth) ? Cosine
                                                        : One,
                       Is(Tan, Tanh) || Is(Sec, Sech)   ? Cosine
                       : Is(Cot, Coth) || Is(Csc, Csch) ? Sine
                                                        : One);
}

} // namespace rulec
