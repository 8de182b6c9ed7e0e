#include "runtime/verify/NaiveRewriter.h"

#include "runtime/algebra/Calculate.h"
#include "runtime/algebra/Operations.h"
#include "runtime/algebra/Questions.h"
#include "runtime/term/Traversal.h"
#include "runtime/verify/NaiveAlgebra.h"
#include "runtime/verify/NaiveMatcher.h"

#include "llvm/Support/SaveAndRestore.h"

namespace rulec {

Term NaiveRewriter::instantiate(Term Pattern, ArrayRef<Term> Bindings,
                                bool InGuard) {
  return foldTerm<Term>(Pattern, [&](Term T, ArrayRef<Term> Arguments) {
    if (T.is(sym::Variable))
      return Bindings[variableOf(T)];
    if (!T.is(sym::Apply))
      return W.Make.rebuild(T, Arguments);
    Term Result = normalize({rulesetOf(T), InGuard}, Arguments[1]);
    return M[rulesetOf(T)].Order ? W.arrange(Result) : Result;
  });
}

bool NaiveRewriter::holds(const Guard &G, RulesetId Rules,
                          MutableArrayRef<Term> Bindings) {
  Terms Arguments;
  for (Term Written : G.Arguments) {
    Term Value = instantiate(Written, Bindings, true);
    bool StaysAsItIs =
        M[Rules].Kind != RulesetKind::Rules ||
        (Written.is(sym::Variable) && (G.Consults || !isComparison(G.Asks)));
    Arguments.push_back(StaysAsItIs ? Value : normalize({Rules, true}, Value));
  }
  if (!G.Consults)
    return ask(G.Asks, Arguments, W) == G.Answer;
  llvm::Expected<Terms> Results =
      consult(*G.Consults, Arguments, G.Results.size(), W);
  if (!Results)
    return llvm::consumeError(Results.takeError()), false;
  for (auto [Variable, Value] : llvm::zip(G.Results, *Results))
    Bindings[Variable] = Value;
  return true;
}

std::optional<Term> NaiveRewriter::calculate(Calculation Kind, Term T) const {
  if (!T.is(operatorOf(Kind)))
    return std::nullopt;
  Terms Numerals, Rest;
  for (Term Operand : T.args())
    (isNumeral(Operand) ? Numerals : Rest).push_back(Operand);
  if (needsAllOperands(Kind) && !Rest.empty())
    return std::nullopt;
  std::optional<Term> Value = rulec::calculate(Kind, Numerals, W.Make);
  if (!Value || !T.symbol().isAC())
    return Value;
  Rest.insert(Rest.begin() +
                  (llvm::find_if(T.args(), isNumeral) - T.args().begin()),
              *Value);
  return W.Make.apply(T.symbol(), Rest);
}

std::optional<Term> NaiveRewriter::apply(RuleId Id, Mode How, Term T) {
  const Rule &R = M[Id];
  if (R.Calculates)
    return calculate(*R.Calculates, T);
  std::optional<Term> Result;
  forEachMatch(
      R, T, W, [&](MutableArrayRef<Term> Bindings, const Leftover &Left) {
        if ((How.InGuard && M.isConditional(Id)) ||
            !llvm::all_of(R.Guards, [&](const Guard &G) {
              return holds(G, How.Rules, Bindings);
            }))
          return false;
        Terms Assumes;
        for (Term Written : R.Assumptions)
          if (isPlainlyZero(
                  Assumes.emplace_back(instantiate(Written, Bindings, false))))
            return false;
        Assumed.append(Assumes);
        Terms Operands = Left.Before;
        Operands.push_back(instantiate(R.Right, Bindings, How.InGuard));
        Operands.append(Left.After);
        Result = Operands.size() == 1 ? Operands[0]
                                      : W.Make.apply(R.Left.symbol(), Operands);
        return true;
      });
  return Result;
}

Term NaiveRewriter::normalize(Mode How, Term T) {
  // A level takes more stack the larger its rule is, so bytes are counted.
  constexpr uintptr_t MaxStackBytes = 4 << 20;
  auto Here = reinterpret_cast<uintptr_t>(__builtin_frame_address(0));
  llvm::SaveAndRestore<uintptr_t> Outermost(StackTop, std::max(StackTop, Here));
  if (StackTop - Here > MaxStackBytes)
    throw LimitReached("the checker's limit on the depth of guards reached");
  uint64_t Key = 2 * uint64_t(How.Rules) + How.InGuard;
  while (!Normal.count({Key, T.bits()})) {
    checkDeadline();
    Terms Arguments;
    for (Term Argument : T.args())
      Arguments.push_back(isSignOf(T.symbol(), Argument) &&
                                  M.keepsSigns(M[How.Rules])
                              ? Argument
                              : normalize(How, Argument));
    T = W.Make.rebuild(T, Arguments);
    std::optional<Term> Next;
    for (auto Id = M[How.Rules].Rules.begin();
         !Next && Id != M[How.Rules].Rules.end(); ++Id)
      Next = apply(*Id, How, T);
    if (Next)
      T = *Next;
    else
      Normal.insert({Key, T.bits()});
  }
  return T;
}

} // namespace rulec
