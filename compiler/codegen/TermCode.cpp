#include "compiler/codegen/TermCode.h"

#include "runtime/term/Traversal.h"

namespace rulec {

uint32_t ModuleCode::constant(Term T) {
  if (auto Known = Constants.find(T); Known != Constants.end())
    return Known->second;
  M.Constants.push_back(Builder(M.Nodes).copy(T));
  return Constants[M.Constants.back()] = M.Constants.size() - 1;
}

RulesetId ModuleCode::unconditional(RulesetId Id) {
  auto [Entry, IsNew] = Unconditional.try_emplace(Id, Id);
  if (!IsNew)
    return Entry->second;
  Ruleset Subset{
      .Rules = M[Id].Rules, .IsImported = true, .HoldsSigns = M[Id].HoldsSigns};
  llvm::erase_if(Subset.Rules,
                 [&](RuleId Member) { return M.isConditional(Member); });
  if (Subset.Rules.size() < M[Id].Rules.size()) {
    Entry->second = RulesetId(M.Rulesets.size());
    M.Rulesets.push_back(std::move(Subset));
  }
  return Entry->second;
}

TermCode::Nature TermCode::natureOf(Term T) {
  if (A.Pool.isValue(T) || T.is(sym::Apply))
    return Nature::Open;
  Nature Result = isDefined(T.symbol()) ? Nature::Ground : Nature::Inert;
  if (T.args().empty())
    return Result;
  if (auto Known = Natures.find(T.node()); Known != Natures.end())
    return Known->second;
  for (Term Argument : T.args())
    Result = std::max(Result, natureOf(Argument));
  return Natures[T.node()] = Result;
}

void TermCode::bind(Term T, uint32_t Register, Term Value) {
  Out.remember(Emitter::asItStands(T), Register);
  if (ArgumentsAreNormal && !A.Pool.mayBeReducible(Value))
    Out.remember(Emitter::normalFormOf(T), Register);
}

uint32_t TermCode::normalize(uint32_t Register, RulesetId By) {
  return Out.produce({.Op = Opcode::Normalize,
                      .In = {Register},
                      .A = uint32_t(By),
                      .B = uint32_t(Owner)});
}

uint32_t TermCode::reduce(uint32_t Register, Symbol Op) {
  // A product may have folded into a numeral.
  if (!isDefined(Op) && !(Op == sym::Mul && rewritesNumerals()))
    return Register;
  return Out.produce(
      {.Op = Opcode::Reduce, .In = {Register}, .B = uint32_t(Owner)});
}

uint32_t TermCode::buildNew(Term T, bool InGuard) {
  if (T == A.Pool.subject())
    T = A.Pool.withFields(T, *Head);
  if (std::optional<Term> Part = A.Pool.sliceOf(T))
    return Out.produce(
        {.Op = Opcode::Slice,
         .In = {build((*Part)[0]), build((*Part)[1]), build((*Part)[3])},
         .A = uint32_t((*Part)[2].smallValue()),
         .B = uint32_t((*Part)[4].smallValue())});
  if (natureOf(T) != Nature::Open)
    return Out.produce({.Op = Opcode::Const, .A = Shared.constant(T)});
  if (Shared.module().callsFunction(T))
    return callFunction(T, InGuard);
  if (T.is(sym::Apply)) {
    RulesetId Applied = rulesetOf(T);
    uint32_t Result =
        normalize(build(T[1], InGuard),
                  InGuard ? Shared.unconditional(Applied) : Applied);
    return Shared.module()[Applied].Order
               ? Out.produce({.Op = Opcode::Arrange, .In = {Result}})
               : Result;
  }
  Instruction Build{.Op = Opcode::Build, .A = T.symbol().bits()};
  for (Term Argument : T.args())
    Build.In.push_back(build(Argument, InGuard));
  return Out.produce(std::move(Build));
}

Instruction TermCode::application(Symbol S) const {
  bool Calls = isDefined(S) && S.keepsArguments();
  Instruction Made{.Op = Calls ? Opcode::Call : Opcode::Build,
                   .A = S.bits(),
                   .B = Calls ? uint32_t(Owner) : 0};
  // If `calc` comes first, the machine need not build a sum of two integers.
  if (S.isAC() && isDefined(S) && !rewritesNumerals()) {
    const State &First = A.LargeStarts.at(switchKey(S)).Next[0];
    if (auto Kind = Calculation(First.Asked.A);
        First.Asked.Op == Opcode::Calc &&
        (Kind == Calculation::Sum || Kind == Calculation::Product))
      std::tie(Made.B, Made.C) = std::pair(uint32_t(First.Next[0].Rule), true);
  }
  return Made;
}

uint32_t TermCode::callFunction(Term Call, bool InGuard) {
  Term T = Call[1];
  Symbol S = T.symbol();
  if (!A.Pool.HasFunctions || A.Pool.isValue(T) || !isDefined(S))
    return normalize(build(T, InGuard), *Shared.module()[rulesetOf(Call)].Home);
  Instruction Made = application(S);
  for (Term Argument : T.args())
    Made.In.push_back(build(Argument, InGuard));
  uint32_t Result = Out.produce(std::move(Made));
  return S.keepsArguments() ? Result : reduce(Result, S);
}

static bool appliesRulesets(Term Root) {
  return anySubterm(Root, [](Term T) { return T.is(sym::Apply); });
}

uint32_t TermCode::build(Term T, bool InGuard) {
  // In a guard a ruleset may be applied with fewer rules than elsewhere.
  if (InGuard && appliesRulesets(T))
    return buildNew(T, true);
  return Out.obtain(Emitter::asItStands(T), [&] { return buildNew(T, false); });
}

uint32_t TermCode::evaluateOperand(Term T, Symbol Op) {
  bool IsPart = A.Pool.isValue(T) ? A.Pool.Unsettled.lookup(T.node()) == Op &&
                                        !A.Pool.isRaw(T)
                                  : A.Pool.Held.holdsSign(Op, T);
  return IsPart ? build(T) : evaluate(T);
}

uint32_t TermCode::evaluateNew(Term T) {
  Symbol S = T.symbol();
  if (isInert(T))
    return build(T);
  if (A.Pool.isRaw(T) || S == sym::Apply)
    return normalize(build(T), Id);
  if (A.Pool.isValue(T))
    return A.Pool.mayBeReducible(T)
               ? reduce(build(T), A.Pool.Unsettled.lookup(T.node()))
               : build(T);
  if (T.isInteger())
    return reduce(build(T), S);
  Instruction Made = application(S);
  for (Term Argument : T.args())
    Made.In.push_back(A.Pool.Held.isLazy(S, Made.In.size())
                          ? build(Argument)
                          : evaluateOperand(Argument, S));
  uint32_t Result = Out.produce(std::move(Made));
  return S.keepsArguments() ? Result : reduce(Result, S);
}

uint32_t TermCode::evaluate(Term T) {
  return Out.obtain(Emitter::normalFormOf(T), [&] { return evaluateNew(T); });
}

uint32_t TermCode::decide(Term T) {
  if (Shared.module()[Id].Kind != RulesetKind::Rules || isInert(T))
    return build(T, true);
  if (ArgumentsAreNormal && A.Pool.isValue(T) && !A.Pool.mayBeReducible(T))
    return build(T);
  RulesetId Decider = Shared.unconditional(Id);
  if (ArgumentsAreNormal && Decider == Id && !appliesRulesets(T))
    return evaluate(T);
  return Out.obtain(Emitter::asGuardSees(T),
                    [&] { return normalize(build(T, true), Decider); });
}

} // namespace rulec
