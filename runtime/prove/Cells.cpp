// Denominators, abs, min, max, square roots and i are eliminated. What is left
// are conditions on the signs of polynomials, which are tried on each cell.

#include "runtime/prove/Abstraction.h"

#include "runtime/algebra/Constants.h"
#include "runtime/algebra/Fraction.h"
#include "runtime/algebra/Numerals.h"
#include "runtime/algebra/Radicals.h"
#include "runtime/oracle/number/Cells.h"
#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/oracle/poly/Recursive.h"
#include "runtime/prove/Decide.h"
#include "runtime/term/Equality.h"
#include "runtime/term/Traversal.h"

namespace rulec {
namespace {

class Eliminator {
public:
  explicit Eliminator(const Workspace &W) : W(W), Make(W.Make) {}
  Term statement(Term T);

  bool IsExact = true;

private:
  Term both(Term A, Term B) const { return Make.apply(sym::And, {A, B}); }
  Term either(Term A, Term B) const { return Make.apply(sym::Or, {A, B}); }
  Term opposite(Term A) const { return Make.raw(sym::Not, A); }

  /// T is defined.
  Term condition(Symbol Relation, Term T);
  Term withRoot(Symbol Relation, Term A, Term B, Term Radicand);
  Term withSquareRoots(Term T) const;

  const Workspace &W;
  Builder Make;
  unsigned Count = 0;
};

} // namespace

/// Roots of index 4 or 8 become square roots, and min and max get abs.
Term Eliminator::withSquareRoots(Term Root) const {
  return foldShared<Term>(Root, [&](Term T, ArrayRef<Term> Arguments) {
    T = Make.rebuild(T, Arguments);
    if (T.is(sym::Min) || T.is(sym::Max)) {
      Term Gap = Formulas(W).of(Function::Abs, Make.difference(T[0], T[1]));
      return Make.quotient(
          Make.sum({T[0], T[1], T.is(sym::Min) ? Make.negation(Gap) : Gap}),
          Term::small(2));
    }
    std::optional<Rational> Exponent = rationalExponent(T, W.Symbols);
    if (!Exponent ||
        !std::has_single_bit(uint64_t(Exponent->denominator().small())))
      return T;
    Term Base = T[0];
    for (int64_t Index = Exponent->denominator().small(); Index > 1; Index /= 2)
      Base = Make.raw(W.Symbols.symbolOf(Function::Sqrt), Base);
    return Exponent->numerator().isOne()
               ? Base
               : Make.power(Base, Make.integer(Exponent->numerator()));
  });
}

/// The sign of A + B*sqrt(Radicand), by those of A, B and A^2 - B^2*Radicand.
Term Eliminator::withRoot(Symbol Relation, Term A, Term B, Term Radicand) {
  if (Relation == sym::NotEqual || Relation == sym::GreaterOrEqual ||
      Relation == sym::LessOrEqual)
    return opposite(withRoot(negated(Relation), A, B, Radicand));
  Term Norm =
      Make.difference(Make.product({A, A}), Make.product({B, B, Radicand}));
  if (Relation == sym::Equal)
    return both(condition(sym::Equal, Norm),
                condition(sym::LessOrEqual, Make.product({A, B})));
  return either(
      both(condition(Relation, A), condition(sym::Greater, Norm)),
      both(condition(Relation, B),
           either(condition(Relation, A), condition(sym::Less, Norm))));
}

Term Eliminator::condition(Symbol Relation, Term T) {
  if (++Count > 2000)
    throw LimitReached(
        "limit of 2000 cases of roots and absolute values reached");
  Ring R(T, W);
  auto [Top, Bottom] = evaluate(T, R);
  bool IsOrder = Relation != sym::Equal && Relation != sym::NotEqual;
  Polynomial P = IsOrder ? Top * Bottom : Top;
  // The largest kernel stands inside no other.
  std::optional<unsigned> Outer;
  size_t Largest = 0;
  for (unsigned Var = 0; Var < P.numVars(); ++Var) {
    Term Own = R.variables()[Var];
    bool IsUnit = isImaginaryUnit(Own, W.Symbols);
    IsExact &= IsUnit ? !IsOrder : !hasImaginaryUnit(Own, W.Symbols);
    if (IsUnit || W.Symbols.is(Own.symbol(), Function::Abs) ||
        W.Symbols.is(Own.symbol(), Function::Sqrt))
      if (size_t Size = IsUnit ? SIZE_MAX : countSubterms(Own);
          P.degree(Var) && Size > Largest)
        Outer = Var, Largest = Size;
  }
  if (!Outer)
    return Make.raw(Relation, {R.toTerm(P), Zero});
  Term Kernel = R.variables()[*Outer];
  if (W.Symbols.is(Kernel.symbol(), Function::Abs)) {
    auto With = [&](Term Value) {
      return condition(Relation, replaceAll(R.toTerm(P), Kernel, Value, Make));
    };
    return either(
        both(condition(sym::GreaterOrEqual, Kernel[0]), With(Kernel[0])),
        both(condition(sym::Less, Kernel[0]), With(Make.negation(Kernel[0]))));
  }
  Term Square = isImaginaryUnit(Kernel, W.Symbols) ? MinusSign : Kernel[0];
  std::array<Terms, 2> Parts;
  for (uint64_t Power = 0; Power <= P.degree(*Outer); ++Power)
    Parts[Power % 2].push_back(
        Make.product({R.toTerm(coefficientOf(P, *Outer, Power)),
                      Make.power(Square, Term::small(int64_t(Power / 2)))}));
  Term A = Make.sum(Parts[0]), B = Make.sum(Parts[1]);
  if (!isImaginaryUnit(Kernel, W.Symbols))
    return withRoot(Relation, A, B, Square);
  Term IsZero = both(condition(sym::Equal, A), condition(sym::Equal, B));
  return Relation == sym::Equal ? IsZero : opposite(IsZero);
}

Term Eliminator::statement(Term Root) {
  return foldTerm<Term>(
      Root, connectedParts, [&](Term T, ArrayRef<Term> Arguments) {
        IsExact &= isClaim(T, W.Symbols);
        if (!sym::isRelation(T.symbol()))
          return Arguments.empty() ? T : Make.rebuild(T, Arguments);
        return condition(T.symbol(),
                         withSquareRoots(Make.difference(T[0], T[1])));
      });
}

bool isEmptyByCells(ArrayRef<Term> Statements, const Workspace &W,
                    Proposer Propose) {
  constexpr size_t MaxVariables = 7;
  Eliminator Work(W);
  // A statement about complex kernels is left out, which only adds cells.
  Terms Exact;
  for (Term Statement : Statements) {
    Term Own = Work.statement(Statement);
    if (std::exchange(Work.IsExact, true))
      Exact.push_back(Own);
  }
  Term All = Formulas(W).allOf(Exact);
  Terms Conditions = relationsIn(All), Sides;
  for (Term Condition : Conditions)
    Sides.push_back(Condition[0]);
  Ring R(Sides, W);
  if (Exact.empty() || R.variables().size() > MaxVariables)
    return false;
  std::vector<Polynomial> Polynomials;
  llvm::DenseMap<Node *, size_t> Numbers;
  for (Term Condition : Conditions) {
    Polynomial P = toPolynomial(Condition[0], R).Numerator;
    if ((Numbers[Condition.node()] = llvm::find(Polynomials, P) -
                                     Polynomials.begin()) == Polynomials.size())
      Polynomials.push_back(std::move(P));
  }
  // A cell in which they hold is only a hint, if a kernel is among the
  // variables.
  size_t Hints = 0;
  constexpr size_t MaxHints = 16;
  bool IsComplete = forEachCell(
      Polynomials, R.variables().size(),
      [&](ArrayRef<Algebraic> Place, Signs Known) {
        auto Holds = [&](Term Condition) -> std::optional<bool> {
          std::optional<int> Sign = Known[Numbers[Condition.node()]];
          return Sign ? std::optional(holds(Condition.symbol(), Rational(*Sign),
                                            Rational(0)))
                      : std::nullopt;
        };
        chargeWork(1 + Conditions.size() / 8);
        if (Hints >= MaxHints || truthOf(All, W.Symbols, Holds) == false)
          return false;
        if (Place.size() < R.variables().size())
          return true;
        Point At;
        for (auto [Variable, Value] :
             llvm::zip(R.variables(), llvm::reverse(Place)))
          if (isUnknown(Variable, W.Symbols))
            At.emplace_back(Variable, bySquareRoots(Value, W).value_or(One));
        Hints = Propose(At) ? MaxHints : Hints + 1;
        return false;
      });
  return IsComplete && !Hints;
}

} // namespace rulec
