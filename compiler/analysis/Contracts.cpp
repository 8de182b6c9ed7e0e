#include "compiler/analysis/Contracts.h"

#include "compiler/analysis/Patterns.h"

namespace rulec {

bool keepsValue(Operation Op) {
  using enum Operation;
  return llvm::is_contained(std::array{Expand, SquareFree, Factor, FactorOver,
                                       FactorOut, FactorDenominators,
                                       CommonDenominator, Reduction,
                                       PrimeFactors},
                            Op);
}

Term agreement(Term A, Term B, const Formulas &F) {
  if (!isClaim(A, F.Symbols) && !isClaim(B, F.Symbols))
    return F.is(A, sym::Equal, B);
  for (Term *Own : {&A, &B})
    *Own = isClaim(*Own, F.Symbols) ? *Own : F.is(*Own, sym::NotEqual);
  return F.allOf({F.onlyIf(A, B), F.onlyIf(B, A)});
}

Terms contractOf(Operation Op, ArrayRef<Term> In, ArrayRef<Term> Out,
                 const Formulas &F) {
  Builder Make = F.Make;
  auto Is = [&](Term A, Term B) { return F.is(A, sym::Equal, B); };
  if (Op == Operation::Substitute)
    return {F.onlyIf(Is(In[1], In[2]), agreement(In[0], Out[0], F))};
  if (Op == Operation::Fresh && In[1] != In[0])
    return {Is(Out[0], In[1])};
  if (Op == Operation::CountRoots && In.size() == 1)
    return {F.onlyIf(Is(Out[0], Zero), F.is(In[0], sym::NotEqual))};
  if (Out.size() < 2)
    return {};
  switch (Op) {
  case Operation::Gcd:
  case Operation::GcdOver: {
    Terms All;
    for (auto [Operand, Cofactor] : llvm::zip(In, Out.drop_front()))
      All.push_back(Is(Operand, Make.product({Out[0], Cofactor})));
    return All;
  }
  case Operation::Divide:
    return {Is(In[0], Make.sum({Make.product({Out[0], In[1]}), Out[1]}))};
  case Operation::ExtendedGcd:
    if (Out.size() < 3)
      return {};
    return {Is(Out[0], Make.sum({Make.product({Out[1], In[0]}),
                                 Make.product({Out[2], In[1]})}))};
  case Operation::Content:
    return {Is(In[0], Make.product(Out))};
  case Operation::PowerPart:
    return {Is(In[0], Make.product({Make.power(Out[0], In[1]), Out[1]}))};
  case Operation::FractionParts:
    return {F.allOf({F.is(Out[1], sym::NotEqual),
                     Is(Out[0], Make.product({In[0], Out[1]}))})};
  default:
    return {};
  }
}

bool isRecursive(const Module &M, RulesetId Id) {
  bool Found = false;
  for (RulesetId Set : M.allThatRun(Id, /*InQuestions=*/true))
    for (RuleId Case : M[Set].Rules)
      forEachCallee(
          M[Case], [&](RulesetId Callee) { Found |= Callee == Id; },
          /*InQuestions=*/true);
  return Found;
}

bool isTotal(const Module &M, RulesetId Function, const Workspace &W) {
  auto IsPartial = [&](Term T) {
    const FunctionInfo *F = W.Symbols.function(T.symbol());
    return T.is(sym::Div) ? !isNumeral(T[1])
           : T.is(sym::Pow)
               ? !T[1].isInteger() || T[1].sign() < 0
               : isWholeOperation(T.symbol()) ||
                     (F && (F->Arity > 1 || F->Domain != FunctionDomain()));
  };
  bool AllAre = true;
  for (RulesetId Set : M.allThatRun(Function))
    for (RuleId Case :
         M[Set].isFunction() ? arrayRef(M[Set].Rules) : ArrayRef<RuleId>())
      forEachValue(M[Case], [&](Term T) { AllAre &= !anyPart(T, IsPartial); });
  return AllAre;
}

bool mayAddSolutions(const Module &M, RulesetId Id) {
  return llvm::any_of(M.allThatRun(Id), [&](RulesetId Set) {
    return llvm::any_of(M[Set].Rules,
                        [&](RuleId Own) { return M[Own].IsImplication; });
  });
}

} // namespace rulec
