// An equation has no solutions but the listed ones if it cannot have more. By
// Rolle's theorem, a function has at most one zero more than its derivative on
// an interval.

#include "runtime/prove/Situation.h"

#include "runtime/algebra/Attempt.h"
#include "runtime/algebra/Constants.h"
#include "runtime/algebra/Fraction.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/algebra/Radicals.h"
#include "runtime/prove/BaseFunctions.h"
#include "runtime/prove/Derivative.h"
#include "runtime/term/Traversal.h"

namespace rulec {

namespace {

class ZeroCounter : Formulas {
public:
  static constexpr size_t Many = 1 << 20;

  /// The facts of S give the interval.
  ZeroCounter(const Situation &S, Term Unknown)
      : Formulas(S), S(S), X(Unknown) {}

  /// An upper bound. T is smooth on the interval.
  size_t zerosOf(Term T, unsigned Depth = 0) const;

private:
  size_t zerosOfFactor(Term T, unsigned Depth) const;

  const Situation &S;
  Term X;
};

} // namespace

size_t ZeroCounter::zerosOfFactor(Term T, unsigned Depth) const {
  Workspace W = S.workspace();
  if (!hasUnknown(T, Symbols))
    return signOfConstant(T, Symbols).value_or(0) ? 0 : Many;
  if (S.plainlyImplies(is(T, sym::NotEqual)))
    return 0;
  Ring R(T, W);
  Terms Varying;
  llvm::copy_if(R.variables(), std::back_inserter(Varying),
                [&](Term Own) { return hasUnknown(Own, Symbols); });
  if (std::optional<std::vector<Algebraic>> Roots = realRootsOf(T, W))
    return llvm::count_if(*Roots, [&](const Algebraic &Root) {
      std::optional<Term> Value = bySquareRoots(Root, W);
      return !Value || holdsAt({{X, *Value}}, allOf(S.Facts), W) != false;
    });
  // Dividing by one summand's exponentials makes the derivative shorter.
  Term Scale = One;
  for (Term Own : Varying)
    if (Symbols.is(Own.symbol(), Function::Exp))
      Scale = Make.product(
          {Scale,
           Make.power(Own, Term::small(int64_t(
                               toPolynomial(operandsOf(sym::Add, T)[0], R)
                                   .Numerator.degree(*R.find(Own)))))});
  size_t Least = Many;
  for (Term Divisor : {One, Scale})
    if (std::optional<Term> Slope =
            Depth < 3 && Least > 1
                ? derivativeOf(Make.quotient(T, Divisor), X, W)
                : std::nullopt)
      Least = std::min(Least, 1 + zerosOf(*Slope, Depth + 1));
  return Least;
}

size_t ZeroCounter::zerosOf(Term T, unsigned Depth) const {
  size_t Count = 0;
  for (Term Own : factorsOf(normalFraction(T, S.workspace()), S.workspace()))
    Count += zerosOfFactor(Own, Depth);
  return Count;
}

/// The values, if a statement is x = a or x = b and so on.
static std::optional<Terms> listedValues(Term Statement, Term X,
                                         const Situation &S) {
  Terms Values;
  if (Statement == S.Symbols.truth(false))
    return Values;
  for (Term Part : operandsOf(sym::Or, Statement)) {
    if (!Part.is(sym::Equal) || Part[0] != X || hasUnknown(Part[1], S.Symbols))
      return std::nullopt;
    Values.push_back(Part[1]);
  }
  return Values;
}

/// Whether the facts are strict bounds on X, or hold everywhere.
static bool isOpenInterval(const Situation &S, Term X) {
  Situation Bounds = S;
  llvm::erase_if(Bounds.Facts, [&](Term Fact) {
    if (!Fact.is(sym::Less) && !Fact.is(sym::Greater))
      return true;
    Term Gap = S.gapOf(Fact);
    std::vector<LinearSolution> Ways = linearSolutionsOf(Gap, S.workspace());
    return !isPolynomial(Gap) || Ways.size() != 1 || Ways[0].Variable != X;
  });
  return llvm::all_of(S.Facts, [&](Term Fact) { return Bounds.implies(Fact); });
}

bool areEquivalentByZeros(const Situation &S) {
  Workspace W = S.workspace();
  Terms Unknowns = unknownsOf(S.together({S.Subject, S.together(S.Facts)}), W);
  if (Unknowns.size() != 1 || hasImaginaryUnit(S.Subject, S.Symbols))
    return false;
  Term X = Unknowns[0], Equation = S.Subject[0];
  std::optional<Terms> Values = listedValues(S.Subject[1], X, S);
  if (!Values)
    Equation = S.Subject[1], Values = listedValues(S.Subject[0], X, S);
  auto IsRough = [&](Term T) {
    const FunctionInfo *F = S.Symbols.function(T.symbol());
    return isKernel(T) && hasUnknown(T, S.Symbols) &&
           !(F && (F->Id == Function::Exp || F->Id == Function::Ln));
  };
  if (!Values || !Equation.is(sym::Equal))
    return false;
  Situation Inside = S.with(hasValue(S.gapOf(Equation), S.Make));
  Term Gap = inBaseFunctions(S.gapOf(Equation), Inside.workspace());
  if (anySubterm(Gap, IsRough) || !isOpenInterval(Inside, X))
    return false;
  size_t Distinct = 0;
  for (const Term &Value : *Values) {
    if (holdsAt({{X, Value}}, S.allOf({Equation, S.allOf(S.Facts)}), W) != true)
      return S.propose({{X, Value}}), false;
    Distinct +=
        std::all_of(std::as_const(*Values).begin(), &Value, [&](Term Other) {
          return holdsAt({}, S.is(Value, sym::NotEqual, Other), W) == true;
        });
  }
  return ZeroCounter(Inside, X).zerosOf(Gap) <= Distinct;
}

} // namespace rulec
