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
/// for ever by itself. Numerals are the forms that a numeral can have.
static void addCalculation(Calculation Kind, ArrayRef<Term> Numerals,
                           Builder Make, Equations &Rules) {
  Symbol Op = operatorOf(Kind);
  Term Whole = Numerals[0];
  for (Term First : Numerals)
    for (Term Second : Numerals)
      for (Term Value : Numerals)
        if (First != Whole || Second != Whole || Value == Whole ||
            Op == sym::Pow)
          Rules.push_back({Make.raw(Op, {First, Second}), Value});
}

/// Unless a rule can look into a fraction, it is a number like any other.
static bool seesFractions(const Rule &R) {
  bool Found = R.head() == sym::Div || R.head() == sym::Integer ||
               R.head() == sym::Variable;
  forEachTerm(R, [&](Term Part) {
    Found |= anyPart(Part, [](Term T) { return T.is(sym::Div); });
  });
  return Found;
}

/// Building a product folds -1 into a numeral. That needs no rule here: it
/// leaves an operand of the product, which none of the orders puts above it.
llvm::Expected<AbstractRules> abstractRules(Analysis &A, RulesetId Id) {
  ArrayRef<RuleId> Written = A.M[Id].Rules;
  AbstractRules Out;
  Equations &Rules = Out.Rules;
  for (RuleId Next : Written) {
    const Rule &R = A.M[Next];
    if (R.Calculates)
      continue;
    Rules.push_back({R.Left, R.Right});
    for (const Guard &G : R.Guards)
      for (Term Argument : G.Arguments)
        if (!isVariable(Argument) || isVariable(R.Left))
          Rules.push_back({R.Left, Argument});
    Out.Names.resize(Rules.size(), R.Name);
  }
  std::vector<Symbol> Symbols = symbolsOf(Rules);
  if (llvm::is_contained(Symbols, sym::Apply))
    return makeError("no proof is tried for a rule that calls a ruleset");
  bool Multiplies = llvm::is_contained(Symbols, sym::Mul);
  if (Multiplies && llvm::any_of(Rules, canSplitSigns))
    return makeError(
        "no proof is tried for rules that can match -3*x as -1 times 3*x");

  Terms Numerals = {A.freshConstant("number")};
  if (llvm::any_of(Written, [&](RuleId R) { return seesFractions(A.M[R]); }))
    Numerals.push_back(A.Make.quotient(Numerals[0], Numerals[0]));
  bool Calculates =
      llvm::any_of(Written, [&](RuleId R) { return A.M[R].Calculates; });
  IntegerNames Integers(A);
  for (Equation &R : Rules)
    for (Term *Side : {&R.Left, &R.Right})
      *Side = !Multiplies && !Calculates
                  ? Integers.name(*Side)
                  : mapParts(*Side, A.Make, [&](Term T) {
                      return T.isInteger() ? Numerals[0] : T;
                    });
  for (RuleId Next : Written)
    if (A.M[Next].Calculates)
      addCalculation(*A.M[Next].Calculates, Numerals, A.Make, Rules);
  Out.Names.resize(Rules.size(), "calc");
  return Out;
}

} // namespace rulec
