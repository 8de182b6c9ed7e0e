#include "compiler/analysis/Equalities.h"

namespace rulec {

static bool keepsValue(Operation Op) {
  using enum Operation;
  return llvm::is_contained(std::array{Expand, SquareFree, Factor, FactorOver,
                                       FactorOut, FactorDenominators,
                                       CommonDenominator, Reduction},
                            Op);
}

/// Root with each call that keeps its argument's value replaced by that
/// argument. A ruleset is taken to keep it.
static Term withoutCalls(Term Root, Builder Make) {
  return mapParts(Root, Make, [](Term T) {
    return T.is(sym::Apply) || (T.is(sym::Oracle) && keepsValue(operationOf(T)))
               ? T[1]
               : T;
  });
}

Rule withValuesWrittenOut(Rule R, Builder Make) {
  Substitution Values;
  std::map<uint32_t, unsigned> Bound = variablesOf(R.Left);
  auto WriteOut = [&](Term &T) {
    T = substitute(T, Values, Make);
    if (sizeOf(T) >= MaxRuleDepth)
      throw LimitReached("the rule is too large to analyse");
  };
  for (Guard &G : std::exchange(R.Guards, {})) {
    if (G.isGiven()) {
      Bound.merge(variablesOf(*G.Pattern));
      continue;
    }
    llvm::for_each(G.Arguments, WriteOut);
    if (G.Pattern && isVariable(*G.Pattern) &&
        !Bound[variableOf(*G.Pattern)]++) {
      Values[variableOf(*G.Pattern)] = G.Arguments[0];
      continue;
    }
    if (G.Pattern) {
      Bound.merge(variablesOf(*G.Pattern));
      WriteOut(*G.Pattern);
    }
    for (uint32_t Result : G.Results)
      ++Bound[Result];
    R.Guards.push_back(std::move(G));
  }
  for (Term &Part : R.Assumptions)
    Part = withoutCalls(substitute(Part, Values, Make), Make);
  R.Right = withoutCalls(substitute(R.Right, Values, Make), Make);
  return R;
}

/// The identities that an operation's results obey.
static std::vector<Equation> promisesOf(const Guard &G, Builder Make) {
  ArrayRef<Term> In = G.Arguments;
  Terms Out;
  for (uint32_t Variable : G.Results)
    Out.push_back(makeVariable(Variable, Make));
  std::vector<Equation> Promised;
  switch (*G.Consults) {
  case Operation::Gcd:
  case Operation::GcdOver:
    for (auto [Operand, Cofactor] : llvm::zip(In, llvm::drop_begin(Out)))
      Promised.push_back({Operand, Make.product({Out[0], Cofactor})});
    break;
  case Operation::Divide:
    if (Out.size() == 2)
      Promised = {{In[0], Make.sum({Make.product({Out[0], In[1]}), Out[1]})}};
    break;
  case Operation::Content:
    if (Out.size() == 2)
      Promised = {{In[0], Make.product(Out)}};
    break;
  default:
    if (keepsValue(*G.Consults))
      Promised = {{Out[0], In[0]}};
    break;
  }
  return Promised;
}

static bool mayDivide(Term T) {
  return T.is(sym::Div) ? !numeralSign(T[1])
                        : T.is(sym::Pow) && numeralSign(T[1]) <= 0;
}

/// For a variable that is a side, or a summand of one, and occurs only there.
static std::optional<Substitution> solve(Equation E, Builder Make) {
  Term Both = Make.raw(sym::Pair, {E.Left, E.Right});
  // A denominator would get into both sides of the rule, and hide a lost one.
  if (anyPart(Both, mayDivide))
    return std::nullopt;
  auto Counts = variablesOf(Both);
  for (auto [Side, Other] : {E, {E.Right, E.Left}}) {
    for (const Term &Summand : operandsOf(sym::Add, Side)) {
      if (!isVariable(Summand) || Counts[variableOf(Summand)] > 1)
        continue;
      Terms Value = {Other};
      for (const Term &Rest : operandsOf(sym::Add, Side))
        if (&Rest != &Summand)
          Value.push_back(Make.negation(Rest));
      return Substitution{{variableOf(Summand), Make.sum(Value)}};
    }
  }
  return std::nullopt;
}

Substitution equalitiesOf(const Rule &R, Builder Make) {
  Substitution Values;
  auto Learn = [&](Equation E) {
    std::optional<Substitution> New = solve(
        {substitute(E.Left, Values, Make), substitute(E.Right, Values, Make)},
        Make);
    if (!New)
      return;
    for (auto &[Variable, Value] : Values)
      Value = substitute(Value, *New, Make);
    Values.merge(*New);
  };
  // A later guard narrows what an earlier one leaves open, so it goes first.
  for (const Guard &G : llvm::reverse(R.Guards)) {
    if (G.Consults)
      llvm::for_each(promisesOf(G, Make), Learn);
    else if (G.Pattern)
      Learn({*G.Pattern, withoutCalls(G.Arguments[0], Make)});
    else if (G.Asks == Question::Equal && G.Answer)
      Learn({G.Arguments[0], G.Arguments[1]});
  }
  return Values;
}

} // namespace rulec
