#include "compiler/analysis/termination/Abstraction.h"

#include "compiler/analysis/termination/Orders.h"

namespace rulec {

/// Whether a match can split a negative numeral into -1 and its opposite, and
/// so make the term larger than the pattern shows.
static bool canSplitSigns(const Equation &R) {
  if (R.Left.is(sym::Mul) && R.Left.args().size() == 2 &&
      llvm::is_contained(R.Left.args(), One) && isVariable(R.Right))
    return false;
  return !isLinear(R.Left) || anyPart(R.Left, [](Term T) {
    return T.is(sym::Mul) && llvm::any_of(T.args(), isNumeral);
  });
}

/// Reducing a fraction is left out. It changes nothing here, and cannot go on
/// for ever by itself.
static void addCalculation(Calculation Kind, Term Whole, Builder Make,
                           Equations &Rules) {
  Symbol Op = operatorOf(Kind);
  Term Fraction = Make.quotient(Whole, Whole);
  for (Term First : {Whole, Fraction})
    for (Term Second : {Whole, Fraction})
      for (Term Value : {Whole, Fraction})
        if (First != Whole || Second != Whole || Value == Whole ||
            Op == sym::Pow)
          Rules.push_back({Make.raw(Op, {First, Second}), Value});
}

llvm::Expected<Equations> abstractRules(Analysis &A, RulesetId Id) {
  Equations Rules, Calculations;
  Term Number = A.freshConstant("integer");
  for (RuleId Next : A.M[Id].Rules) {
    const Rule &R = A.M[Next];
    if (R.Calculates) {
      addCalculation(*R.Calculates, Number, A.Make, Calculations);
      continue;
    }
    Rules.push_back({R.Left, R.Right});
    for (const Guard &G : R.Guards)
      for (Term Argument : G.Arguments)
        if (!isVariable(Argument) || isVariable(R.Left))
          Rules.push_back({R.Left, Argument});
  }
  std::vector<Symbol> Symbols = symbolsOf(Rules);
  if (llvm::is_contained(Symbols, sym::Apply))
    return makeError("a rule applies a ruleset, which is not analysed");
  bool Multiplies = llvm::is_contained(Symbols, sym::Mul);
  if (Multiplies && llvm::any_of(Rules, canSplitSigns))
    return makeError("a rule can split a numeral's sign, which no order here "
                     "allows for");

  IntegerNames Integers(A);
  for (Equation &R : Rules)
    for (Term *Side : {&R.Left, &R.Right})
      *Side = !Multiplies && Calculations.empty()
                  ? Integers.name(*Side)
                  : mapParts(*Side, A.Make, [&](Term T) {
                      return T.isInteger() ? Number : T;
                    });
  // Building a product folds -1 into a numeral, as a calculation would.
  if (Multiplies)
    addCalculation(Calculation::Product, Number, A.Make, Calculations);
  llvm::append_range(Rules, Calculations);
  return Rules;
}

} // namespace rulec
