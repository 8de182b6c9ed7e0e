#include "runtime/verify/NaiveRewriter.h"

#include "runtime/builtins/Calculate.h"
#include "runtime/builtins/Operations.h"
#include "runtime/builtins/Questions.h"
#include "runtime/prove/Conditions.h"
#include "runtime/term/Binders.h"
#include "runtime/term/Traversal.h"
#include "runtime/verify/NaiveAlgebra.h"
#include "runtime/verify/NaiveMatcher.h"

#include "llvm/Support/SaveAndRestore.h"

namespace rulec {

bool isPlainlyFalse(Term Condition, const Workspace &W) {
  return isStatement(Condition) || !W.Facts.empty() || !W.Bound.empty()
             ? !ask(Question::Assumable, Condition, W)
             : isPlainlyZero(Condition);
}

/// Whether Work, which may take a small share of the time, has run to its end.
bool NaiveRewriter::manages(RulesetId Set, function_ref<void()> Work) {
  if (!TooHard)
    return Work(), true;
  if (TooHard->contains(uint32_t(Set)))
    return false;
  size_t AssumedBefore = Assumed.size();
  try {
    Budget Share = currentBudget();
    BudgetScope Scope(Share.within(std::min(Share.secondsLeft(), 60.0) / 16));
    return Work(), true;
  } catch (const LimitReached &) {
    checkDeadline();
    Assumed.truncate(AssumedBefore);
    TooHard->insert(uint32_t(Set));
    return false;
  }
}

/// Its steps are gone afterwards.
Answer NaiveRewriter::runEngine(RulesetId Set, Term Argument, bool IsTraced) {
  Engine Core(M, Limits());
  Answer Out = Core.call(Argument, {Set, IsTraced}, W);
  if (IsTraced)
    OnCall(Set, Out);
  for (Term Condition : Out.Conditions)
    Assumed.push_back(W.Make.copy(Condition));
  return {.Result = W.Make.copy(Out.Result), .GaveUp = Out.GaveUp};
}

/// The ruleset that the compiler has made of the rules that guards use.
static std::optional<RulesetId> unconditionalPart(const Module &M,
                                                  RulesetId Whole) {
  std::vector<RuleId> Rules = M[Whole].Rules;
  if (!std::erase_if(Rules, [&](RuleId Id) { return M.isConditional(Id); }))
    return Whole;
  for (size_t Id = 0; Id < M.Rulesets.size(); ++Id)
    if (M.Rulesets[Id].Kind == RulesetKind::Rules &&
        M.Rulesets[Id].Rules == Rules)
      return RulesetId(Id);
  return std::nullopt;
}

Term NaiveRewriter::normalizeAnyhow(Mode How, Term T) {
  Term Result;
  auto Naively = [&] {
    // What a normalisation makes on its way may be far more than its result.
    Arena Passing;
    Workspace Own = W.in(Passing);
    NaiveRewriter Inner(M, Own);
    Inner.OnCall = OnCall;
    Result = W.Make.copy(Inner.normalize(How, T));
    for (Term Condition : Inner.Assumed)
      Assumed.push_back(W.Make.copy(Condition));
  };
  if (!TooHard)
    return normalize(How, T);
  if (manages(How.Rules, Naively))
    return Result;
  std::optional<RulesetId> Set =
      How.InGuard ? unconditionalPart(M, How.Rules) : How.Rules;
  if (!Set)
    return normalize(How, T);
  Engine Core(M, Limits());
  Core.reset();
  Result = Core.machine().normalize(*Set, T, W);
  for (Term Condition : Core.machine().takeAssumptions())
    Assumed.push_back(W.Make.copy(Condition));
  return Result;
}

/// One case applies, but calculations go on while there are any.
std::optional<Term> NaiveRewriter::callFunction(RulesetId Function, Term Call) {
  auto Watch = watchStack();
  checkDeadline();
  for (RuleId Id : M[Function].Rules) {
    std::optional<Term> Value = apply(Id, {Function, false}, Call);
    if (Value && !M[Function].MayGiveUp)
      return callFunction(Function, *Value);
    if (Value)
      return M.isNoValue(*Value) ? std::nullopt : Value;
  }
  return Call;
}

bool NaiveRewriter::closeNames(const Rule &R, RulesetId Rules,
                               ArrayRef<Term> Bindings, size_t First) {
  for (const Guard &G : llvm::reverse(R.Guards)) {
    if (G.Consults != Operation::Fresh || First == Assumed.size())
      continue;
    Term Name = Bindings[G.Results[0]];
    std::optional<Term> Meaning =
        G.Arguments[1] == G.Arguments[0]
            ? Name
            : instantiate(G.Arguments[1], Rules, Bindings);
    for (Term &Condition : llvm::drop_begin(Assumed, First))
      if (mentionsAny(Condition = substituteFree(Condition, Name,
                                                 Meaning.value_or(Name),
                                                 W.Symbols, W.Make),
                      Name) ||
          isPlainlyFalse(Condition, W))
        return false;
  }
  return true;
}

std::optional<Term> NaiveRewriter::call(RulesetId Callee, Term Argument,
                                        bool InGuard) {
  if (OnAnyCall)
    OnAnyCall(Callee, Argument);
  llvm::SaveAndRestore<decltype(OnAnyCall)> Unheard(OnAnyCall, nullptr);
  if (std::optional<Term> Value; M[Callee].isFunction()) {
    if (StackTop)
      return callFunction(Callee, Argument);
    if (manages(Callee, [&] { Value = callFunction(Callee, Argument); }))
      return Value;
    Answer Out = runEngine(Callee, Argument, false);
    return Out.GaveUp ? std::nullopt : std::optional(Out.Result);
  }
  if (M[Callee].Kind == RulesetKind::Rules &&
      (InGuard || !M.watchesBinders(Callee))) {
    Term Result = normalizeAnyhow({Callee, InGuard}, Argument);
    return M[Callee].Order ? W.present(Result) : Result;
  }
  Answer Out;
  if (!OnCall ||
      !manages(Callee, [&] { Out = runEngine(Callee, Argument, true); }))
    Out = runEngine(Callee, Argument, false);
  return Out.GaveUp ? std::nullopt : std::optional(Out.Result);
}

std::optional<Term> NaiveRewriter::instantiate(Term Pattern, Mode How,
                                               ArrayRef<Term> Bindings) {
  if (Pattern.is(sym::Variable))
    return Bindings[variableOf(Pattern)];
  if (Pattern.is(sym::Oracle)) {
    std::optional<Terms> Results =
        consult(operationOf(Pattern), Pattern.args().drop_front(), 1, How.Rules,
                Bindings);
    return Results ? std::optional(Results->front()) : std::nullopt;
  }
  Terms Arguments;
  for (Term Written : Pattern.args()) {
    std::optional<Term> Value = instantiate(Written, How, Bindings);
    if (!Value)
      return std::nullopt;
    Arguments.push_back(*Value);
  }
  if (Pattern.is(sym::Apply))
    return call(rulesetOf(Pattern), Arguments[1], How.InGuard);
  return W.Make.rebuild(Pattern, Arguments);
}

Term NaiveRewriter::decided(Term T, RulesetId Rules) {
  return M[Rules].Kind == RulesetKind::Rules ? normalizeAnyhow({Rules, true}, T)
                                             : T;
}

/// Only a comparison rewrites what a bare variable stands for, or what the
/// oracle or a strategy gives.
std::optional<Terms> NaiveRewriter::operands(ArrayRef<Term> Written,
                                             RulesetId Rules,
                                             ArrayRef<Term> Bindings,
                                             bool Compares) {
  Terms Values;
  for (Term Each : Written) {
    std::optional<Term> Value = instantiate(Each, {Rules, true}, Bindings);
    if (!Value)
      return std::nullopt;
    bool IsValue = Each.is(sym::Apply)
                       ? M[rulesetOf(Each)].Kind != RulesetKind::Rules
                       : Each.is(sym::Variable) || Each.is(sym::Oracle);
    Values.push_back(IsValue && !Compares ? *Value : decided(*Value, Rules));
  }
  return Values;
}

std::optional<Terms> NaiveRewriter::consult(Operation Op,
                                            ArrayRef<Term> Written,
                                            size_t Count, RulesetId Rules,
                                            ArrayRef<Term> Bindings) {
  std::optional<Terms> Operands = operands(Written, Rules, Bindings, false);
  if (!Operands)
    return std::nullopt;
  return toStandard(
      llvm::expectedToOptional(rulec::consult(Op, *Operands, Count, W)));
}

std::optional<Term> NaiveRewriter::valueOf(const Guard &G, RulesetId Rules,
                                           ArrayRef<Term> Bindings) {
  Term Written = G.Arguments[0];
  std::optional<Term> Value = instantiate(Written, {Rules, false}, Bindings);
  return !Value || isCall(Written) || Written.is(sym::Variable)
             ? Value
             : decided(*Value, Rules);
}

std::optional<Terms> NaiveRewriter::valuesOf(const Guard &G, RulesetId Rules,
                                             ArrayRef<Term> Bindings) {
  if (!G.Pattern)
    return operands(G.Asks == Question::Satisfied ? G.Arguments[0][1].args()
                                                  : arrayRef(G.Arguments),
                    Rules, Bindings, G.isQuestion() && isComparison(G.Asks));
  std::optional<Term> Value = valueOf(G, Rules, Bindings);
  return Value ? std::optional(Terms{*Value}) : std::nullopt;
}

bool NaiveRewriter::holds(const Guard &G, RulesetId Rules,
                          MutableArrayRef<Term> Bindings) {
  if (G.isGiven())
    return true;
  if (G.Pattern) {
    std::optional<Term> Value = valueOf(G, Rules, Bindings);
    return Value &&
           sameButForSigns(*Value, substitute(*G.Pattern, Bindings, W.Make),
                           W.Make);
  }
  if (G.Consults) {
    std::optional<Terms> Results =
        consult(*G.Consults, G.Arguments, G.Results.size(), Rules, Bindings);
    for (size_t I = 0; Results && I < G.Results.size(); ++I)
      Bindings[G.Results[I]] = (*Results)[I];
    return Results.has_value();
  }
  Term First = G.Arguments[0];
  size_t AssumedBefore = Assumed.size();
  bool IsOwn = G.Asks == Question::Satisfied,
       IsClaim = G.Asks == Question::Known && isStatement(First);
  std::optional<Terms> Arguments =
      operands(IsOwn     ? First[1].args()
               : IsClaim ? First.args()
                         : arrayRef(G.Arguments),
               Rules, Bindings, isComparison(G.Asks));
  if (Arguments && IsOwn)
    Arguments = {
        *call(rulesetOf(First), W.Make.rebuild(First[1], *Arguments), false)};
  Assumed.truncate(AssumedBefore);
  if (Arguments && IsClaim)
    Arguments = {W.Make.rebuild(First, *Arguments)};
  return Arguments && ask(G.Asks, *Arguments, W) == G.Answer;
}

bool NaiveRewriter::satisfy(const Rule &R, size_t First, RulesetId Rules,
                            MutableArrayRef<Term> Bindings,
                            function_ref<bool()> Then,
                            function_ref<void(size_t)> OnMiss) {
  if (First == R.Guards.size())
    return Then();
  size_t AssumedBefore = Assumed.size();
  bool Held = false;
  auto GoOn = [&] {
    return Held = true, satisfy(R, First + 1, Rules, Bindings, Then, OnMiss);
  };
  if (const Guard &G = R.Guards[First]; G.Pattern && !G.isGiven()) {
    if (std::optional<Term> Value = valueOf(G, Rules, Bindings);
        Value && forEachMatch(R, First, *Value, Bindings, W, GoOn))
      return true;
  } else if (holds(G, Rules, Bindings) && GoOn()) {
    return true;
  }
  if (!Held && OnMiss)
    OnMiss(First);
  Assumed.truncate(AssumedBefore);
  return false;
}

std::optional<Term> NaiveRewriter::calculate(const Rule &R, Term T) const {
  if (!T.is(R.head()))
    return std::nullopt;
  if (sym::isRelation(R.head()))
    return rulec::calculate(*R.Calculates, T.args(), W);
  Terms Numerals, Rest;
  for (Term Operand : T.args())
    (isNumeral(Operand) ? Numerals : Rest).push_back(Operand);
  if (needsAllOperands(*R.Calculates) && !Rest.empty())
    return std::nullopt;
  std::optional<Term> Value = rulec::calculate(*R.Calculates, Numerals, W);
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
    return calculate(R, T);
  std::optional<Term> Result;
  size_t AssumedAtFirst = Assumed.size();
  auto Fire = [&](ArrayRef<Term> Bindings, const Leftover &Left) {
    size_t AssumedBefore = Assumed.size();
    bool IsAllowed = llvm::all_of(R.Assumptions, [&](Term Written) {
      std::optional<Term> Condition =
          instantiate(Written, {How.Rules, false}, Bindings);
      return Condition && !isPlainlyFalse(Assumed.emplace_back(*Condition), W);
    });
    Result = IsAllowed ? instantiate(R.Right, How, Bindings) : std::nullopt;
    // A function stays with the first case that matches.
    if (!Result && M[How.Rules].isFunction())
      return Result = W.Symbols.internConstant(NoValue), true;
    if (!Result || !closeNames(R, How.Rules, Bindings, AssumedAtFirst))
      return Result.reset(), Assumed.truncate(AssumedBefore), false;
    Terms Operands = Left.Before;
    Operands.push_back(*Result);
    Operands.append(Left.After);
    Result = Operands.size() == 1 ? Operands[0]
                                  : W.Make.apply(R.Left.symbol(), Operands);
    return true;
  };
  forEachMatch(R, T, W,
               [&](MutableArrayRef<Term> Bindings, const Leftover &Left) {
                 return !(How.InGuard && M.isConditional(Id)) &&
                        satisfy(R, 0, How.Rules, Bindings,
                                [&] { return Fire(Bindings, Left); });
               });
  return Result;
}

llvm::SaveAndRestore<uintptr_t> NaiveRewriter::watchStack() {
  // A level takes more stack the larger its rule is, so bytes are counted.
  constexpr uintptr_t MaxStackBytes = 4 << 20;
  auto Here = reinterpret_cast<uintptr_t>(__builtin_frame_address(0));
  if (std::max(StackTop, Here) - Here > MaxStackBytes)
    throw LimitReached("the checker's limit on the depth of guards reached");
  return {StackTop, std::max(StackTop, Here)};
}

Term NaiveRewriter::normalize(Mode How, Term T) {
  auto Watch = watchStack();
  uint64_t Key = 2 * uint64_t(How.Rules) + How.InGuard;
  HeldArguments Held(M, M[How.Rules]);
  while (!Normal.count({Key, T.bits()})) {
    checkDeadline();
    Terms Arguments;
    for (Term Argument : T.args())
      Arguments.push_back(Held.holds(T.symbol(), Arguments.size(), Argument)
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
