#include "runtime/vm/image/Validate.h"

#include "runtime/term/Traversal.h"

namespace rulec {

static bool isRules(const Module &M, uint64_t Id) {
  return Id < M.Rulesets.size() && M.Rulesets[Id].Kind == RulesetKind::Rules;
}

static bool isHome(const Module &M, uint64_t Id) {
  return Id < M.Rulesets.size() &&
         M.Rulesets[Id].Kind == RulesetKind::Functions;
}

static bool isGround(Term Root) {
  return !anySubterm(Root,
                     [](Term T) { return T.is(sym::Variable) || isCall(T); });
}

static bool isValidOperation(uint64_t Op, size_t Operands, size_t Results) {
  return Op <= uint32_t(LastOperation) &&
         infoOf(Operation(Op)).takes(Operands) && Results > 0 &&
         Results <= infoOf(Operation(Op)).resultsFor(Operands);
}

static bool isPattern(const Module &M, const Rule &R, Term Root) {
  return !anySubterm(Root, [&](Term T) {
    if (!T.is(sym::Variable) && !isCall(T))
      return false;
    uint64_t Number = T[0].isSmall() ? T[0].smallValue() : UINT64_MAX;
    if (T.is(sym::Oracle))
      return !isValidOperation(Number, T.args().size() - 1, 1);
    return Number >=
           (T.is(sym::Apply) ? M.Rulesets.size() : R.Variables.size());
  });
}

static bool isValidQuestion(uint32_t Q, size_t Arguments) {
  return Q <= uint32_t(LastQuestion) && infoOf(Question(Q)).Arity == Arguments;
}

static bool isValid(const Rule &R, const Guard &G) {
  if (G.Shows > Guard::Display::Table ||
      (G.Shows != Guard::Display::None && !G.Pattern))
    return false;
  if (G.Shows != Guard::Display::None && G.Arguments.size() == 1) {
    Term Shown = G.Arguments[0];
    bool IsSide = G.Shows == Guard::Display::Side;
    if ((IsSide && !Shown.is(sym::Apply)) ||
        anySubterm(IsSide ? Shown[1] : Shown, isCall))
      return false;
  }
  if (G.Pattern)
    return !G.Consults && G.Arguments.size() == 1 &&
           !anySubterm(*G.Pattern, isCall);
  if (G.Consults)
    return isValidOperation(uint32_t(*G.Consults), G.Arguments.size(),
                            G.Results.size()) &&
           std::ranges::max(G.Results) < R.Variables.size();
  return isValidQuestion(uint32_t(G.Asks), G.Arguments.size()) &&
         (G.Asks != Question::Satisfied || G.Arguments[0].is(sym::Apply));
}

static bool isValid(const Module &M, const Rule &R) {
  bool Valid = !R.Calculates ||
               (*R.Calculates <= LastCalculation && R.Variables.size() == 2);
  forEachTerm(R, [&](Term T) { Valid &= isPattern(M, R, T); });
  return Valid && !checkRuleSize(R) &&
         llvm::all_of(llvm::make_second_range(R.Missing), isGround) &&
         llvm::all_of(R.Guards, [&](const Guard &G) { return isValid(R, G); });
}

static bool isPublicSymbol(const Module &M, Symbol S) {
  return S.index() < M.Symbols.size() && M.Symbols[S.index()] == S &&
         sym::isPublic(S);
}

static bool isHeadKey(const Module &M, uint64_t Key) {
  return Key == switchKey(sym::Integer) ||
         (Key == switchKey(symbolOfKey(Key)) &&
          isPublicSymbol(M, symbolOfKey(Key)));
}

static bool hasValidOperands(const Module &M, const Program &P,
                             const Instruction &I, bool IsMatch) {
  Symbol S = Symbol::fromBits(I.A);
  switch (I.Op) {
  case Opcode::Switch:
    return llvm::all_of(I.Cases, [&](const Case &C) {
      return (C.Key & 1) || isHeadKey(M, C.Key);
    });
  case Opcode::Ask:
  case Opcode::Sieve:
    return isValidQuestion(I.A, I.In.size());
  case Opcode::Choose:
    return !I.C || I.In.size() > 1;
  case Opcode::Cut:
    return !I.C || I.In.size() > 2;
  case Opcode::Open:
    return isPublicSymbol(M, S) && S.isAC() &&
           I.C <= uint32_t(SignSplit::Always);
  case Opcode::Calc:
    return I.A <= uint32_t(LastCalculation);
  case Opcode::Consult:
    return isValidOperation(I.A, I.In.size(), I.B);
  case Opcode::Fire:
    return I.A < M.Rules.size();
  case Opcode::Const:
    return I.A < M.Constants.size();
  case Opcode::Build:
    return isPublicSymbol(M, S) &&
           (S.isAssociative() || S.shape() == I.In.size()) &&
           (!I.C || I.B < M.Rules.size());
  case Opcode::Pick:
    return I.C < UINT32_MAX - 1;
  case Opcode::Call:
    return !IsMatch && S.shape() == I.In.size() && S.hasFixedArity() &&
           I.B < M.Rules.size() &&
           std::ranges::binary_search(P.Functions, switchKey(S), {},
                                      &Case::Key);
  case Opcode::Reduce:
    return !IsMatch && I.B < M.Rules.size();
  case Opcode::Normalize:
    return (isRules(M, I.A) || isHome(M, I.A)) && I.B < M.Rules.size();
  case Opcode::Invoke:
  case Opcode::Attempt:
    return I.A < M.Rulesets.size();
  case Opcode::Offer:
  case Opcode::Yield:
    return IsMatch && I.A < M.Rules.size() &&
           I.In.size() == M.Rules[I.A].Variables.size() + 1;
  default:
    return I.Op <= LastOpcode;
  }
}

static bool isValid(const Module &M, const Program &P, bool IsMatch) {
  auto InRange = [&](const Case &C) { return C.Target < P.Code.size(); };
  return std::ranges::adjacent_find(P.Functions, std::greater_equal<>(),
                                    &Case::Key) == P.Functions.end() &&
         llvm::all_of(P.Functions,
                      [&](const Case &C) {
                        return InRange(C) && isHeadKey(M, C.Key);
                      }) &&
         (!P.Otherwise || (IsMatch && *P.Otherwise < P.Code.size())) &&
         llvm::all_of(P.Code,
                      [&](const Instruction &I) {
                        return hasValidOperands(M, P, I, IsMatch) &&
                               I.Fail < P.Code.size() &&
                               llvm::all_of(I.Cases, InRange) &&
                               (I.Cases.empty() || I.Op == Opcode::Switch ||
                                I.Op == Opcode::Dispatch);
                      }) &&
         liveRegisters(P);
}

static bool hasValidShape(const Module &M, const Ruleset &R) {
  switch (R.Kind) {
  case RulesetKind::Rules:
    return true;
  case RulesetKind::Decline:
  case RulesetKind::Stepwise:
  case RulesetKind::Functions:
    return R.Operands.empty();
  case RulesetKind::Function:
    return R.Operands.empty() && R.Home && isHome(M, size_t(*R.Home));
  case RulesetKind::Tidied:
    return R.Operands.size() == 2;
  case RulesetKind::Reverse:
    return R.Operands.size() == 1 || R.Operands.size() == 2;
  case RulesetKind::Search:
  case RulesetKind::Step:
    return R.Operands.size() == 1 && isRules(M, size_t(R.Operands[0]));
  case RulesetKind::Sequence:
  case RulesetKind::Choice:
    return !R.Operands.empty();
  default:
    return R.Kind <= LastRulesetKind && R.Operands.size() == 1;
  }
}

bool isValid(const Module &M) {
  auto IsRuleset = [&](RulesetId Id) { return size_t(Id) < M.Rulesets.size(); };
  for (const Ruleset &R : M.Rulesets) {
    if (!llvm::all_of(R.Operands, IsRuleset) ||
        llvm::any_of(
            R.Rules,
            [&](RuleId Member) { return size_t(Member) >= M.Rules.size(); }) ||
        R.Order > MonomialOrder::Textbook || R.Computes > LastDirectForm ||
        (R.Compares && !IsRuleset(*R.Compares)) || !hasValidShape(M, R) ||
        !isValid(M, R.Evaluate, false) || !isValid(M, R.Match, true) ||
        !isValid(M, R.Moves, true))
      return false;
  }
  const ModuleRoles &Roles = M.Roles;
  for (auto Id :
       {Roles.Solver, Roles.Definitions, Roles.Spelling, Roles.Continuation,
        Roles.Units, Roles.Meanings, Roles.Posing, Roles.Form, Roles.Cases,
        Roles.Widening, Roles.Boundary, Roles.Naming})
    if (Id && !IsRuleset(*Id))
      return false;
  for (auto Pair : {Roles.Answer, Roles.Line, Roles.Problem, Roles.ListProduct,
                    Roles.Derivative, Roles.Integral})
    if (Pair && (Pair->form() != 2 || Pair->index() < sym::FirstNamed))
      return false;
  if ((Roles.Meanings && M[*Roles.Meanings].Kind != RulesetKind::Rules) ||
      (Roles.Observer &&
       (!Roles.Observer->isFree() || !Roles.Observer->hasFixedArity() ||
        !Roles.Observer->shape())))
    return false;
  return llvm::all_of(M.Rules, [&](const Rule &R) { return isValid(M, R); }) &&
         llvm::all_of(
             M.Names,
             [&](const auto &Named) { return IsRuleset(Named.second); }) &&
         llvm::all_of(M.Mistakes,
                      [&](RulesetId Id) {
                        return IsRuleset(Id) &&
                               M[Id].Kind == RulesetKind::Stepwise;
                      }) &&
         llvm::all_of(M.Constants, isGround) &&
         llvm::all_of(M.Inputs, isGround) &&
         llvm::all_of(M.Tests, [&](const Test &T) {
           return IsRuleset(T.Runs) && isGround(T.Input) &&
                  isGround(T.Expected) && llvm::all_of(T.Conditions, isGround);
         });
}

} // namespace rulec
