#include "compiler/codegen/Codegen.h"

#include "compiler/codegen/Branches.h"
#include "compiler/codegen/TermCode.h"
#include "runtime/support/Budget.h"

#include <set>

namespace rulec {
namespace {

using Label = Emitter::Label;

/// Lowers one automaton to one of a ruleset's programs.
class Lowering {
public:
  Lowering(ModuleCode &Shared, RulesetId Id, Automaton &A, bool Evaluates,
           const InlinedBranches *Inlined = nullptr)
      : M(Shared.module()), Id(Id), A(A), Evaluates(Evaluates),
        Inlined(Inlined), Out(Result.Code),
        Code(Shared, Id, A, Out, Evaluates) {}

  Program run();

private:
  uint32_t function(const State &Start, std::optional<Symbol> Head);
  void lower(const State &S, Label &Fail);
  void lowerSwitch(const State &S, Label &Fail);
  void lowerQuery(const State &S, Label &Fail);
  bool lowerTestOfConstant(const Query &Q, Label &Fail);
  void lowerTry(const State &S, Label &Fail);
  void lowerSelect(const State &S, Label &Fail);
  void lowerFire(const State &S, Label &Fail);
  uint32_t rightSide(const State &S);
  uint32_t input(const Query &Q, Term T);
  RuleId originOf(RuleId Rule) const {
    return Inlined ? Inlined->originOf(Rule) : Rule;
  }

  const Module &M;
  RulesetId Id;
  Automaton &A;
  bool Evaluates;
  const InlinedBranches *Inlined;
  Program Result;
  Emitter Out;
  TermCode Code;
  /// The register with the candidates of the Select being lowered.
  uint32_t Candidates = 0;
  /// The most instructions that have been charged for.
  uint32_t Charged = 0;
};

} // namespace

void Lowering::lowerSwitch(const State &S, Label &Fail) {
  uint32_t Subject = Code.build(S.Subject), Address = Out.here();
  Out.emit({.Op = Opcode::Switch, .Dst = Out.depth(), .In = {Subject}}, Fail);
  Emitter::Snapshot Before = Out.snapshot();
  for (auto [Key, Next] : llvm::zip(S.Keys, S.Next)) {
    Out.restore(Before);
    Out.at(Address).Cases.push_back({Key, Out.here()});
    if (Symbol Head = symbolOfKey(Key); Head.hasFixedArity()) {
      for (size_t I = 0; I < Head.shape(); ++I)
        Code.bind(A.Pool.field(S.Subject, Head, I), Out.push());
      Code.bind(A.Pool.withFields(S.Subject, Head), Subject, S.Subject);
    }
    lower(Next, Fail);
  }
}

/// A predicate looks at a variable's term as it stands.
uint32_t Lowering::input(const Query &Q, Term T) {
  if (!Q.GuardOf)
    return Code.build(T);
  Code.Owner = originOf(*Q.GuardOf);
  bool Compares = Q.Op == Opcode::Ask && isComparison(Question(Q.A));
  return A.Pool.isValue(T) && !Compares ? Code.build(T) : Code.decide(T);
}

/// A guard such as "even(?n) == true" needs only the head of the normal form.
bool Lowering::lowerTestOfConstant(const Query &Q, Label &Fail) {
  if (Q.Op != Opcode::Ask || Question(Q.A) != Question::Equal || !Q.B ||
      !Q.In[1].isName() || !Code.isInert(Q.In[1]))
    return false;
  uint32_t Value = input(Q, Q.In[0]);
  Out.emit({.Op = Opcode::Switch,
            .Dst = Out.depth(),
            .In = {Value},
            .Cases = {{switchKey(Q.In[1]), Out.here() + 1}}},
           Fail);
  return true;
}

void Lowering::lowerQuery(const State &S, Label &Fail) {
  const Query &Q = S.Asked;
  if (lowerTestOfConstant(Q, Fail))
    return lower(S.Next[0], Fail);
  Instruction I{.Op = Q.Op, .A = Q.A, .B = Q.B, .C = Q.C};
  if (Q.Op == Opcode::Probe)
    I.A = uint32_t(originOf(RuleId(Q.A)));
  for (Term T : Q.In)
    I.In.push_back(input(Q, T));
  I.Dst = Out.depth();
  bool IsLoop = traitsOf(Q.Op).IsLoop;
  if (IsLoop)
    Out.emit({.Op = Opcode::Begin, .Dst = I.Dst});
  Label Again{.Address = Out.here()};
  if (traitsOf(Q.Op).CanFail)
    Out.emit(std::move(I), Fail);
  else
    Out.emit(std::move(I));
  for (Term Value : Q.Out)
    Code.bind(Value, Out.push());
  lower(S.Next[0], IsLoop ? Again : Fail);
}

void Lowering::lowerTry(const State &S, Label &Fail) {
  if (S.Next.empty())
    return Out.emit({.Op = Opcode::Jump}, Fail);
  for (const State &Alternative : arrayRef(S.Next).drop_back()) {
    Label Next;
    lower(Alternative, Next);
    if (!Out.place(Next))
      return;
  }
  lower(S.Next.back(), Fail);
}

void Lowering::lowerSelect(const State &S, Label &Fail) {
  Emitter::Snapshot Before = Out.snapshot();
  uint32_t List = Candidates = Out.produce({.Op = Opcode::Begin});
  Label Filtered;
  lower(S.Next[0], Filtered);
  Out.place(Filtered);
  Out.restore(Before);
  Out.emit({.Op = Opcode::Sort, .In = {List}});
  Label Again{.Address = Out.here()};
  Out.emit({.Op = Opcode::Dispatch, .Dst = List}, Fail);
  for (const State &Candidate : llvm::drop_begin(S.Next)) {
    Out.restore(Before);
    Out.push();
    Out.at(*Again.Address).Cases.push_back({0, Out.here()});
    lower(Candidate, Again);
  }
}

uint32_t Lowering::rightSide(const State &S) {
  const Rule &R = M[S.Rule];

  // A value may be a product's sign, which only a walk of the product can tell.
  bool WalksWhole =
      Evaluates && R.Calculates && A.Pool.Held.holdsSigns(sym::Mul);
  auto Compute = [&](Term T, Symbol Within) {
    if (!Evaluates || A.Pool.HasFunctions || (WalksWhole && S.Remainder))
      return Code.build(T);
    return R.Calculates && Code.rewritesNumerals()
               ? Code.normalize(Code.build(T), Id)
               : Code.evaluateOperand(T, Within);
  };
  if (!S.Remainder)
    return Compute(S.Right, sym::Apply);
  Symbol Op = R.head();
  Term Left = *S.Remainder;
  Instruction Splice =
      Op.isList() ? Instruction{.Op = Opcode::Insert,
                                .In = {Code.build(Left[0]), Code.build(Left[1]),
                                       Code.build(Left[3])},
                                .A = uint32_t(Left[4].smallValue())}
                  : Instruction{.Op = Opcode::Splice, .In = {Code.build(Left)}};
  for (Term Operand : operandsOf(Op, S.Right))
    Splice.In.push_back(Compute(Operand, Op));
  uint32_t Whole = Out.produce(std::move(Splice));
  if (WalksWhole)
    return Code.normalize(Whole, Id);
  return Evaluates ? Code.reduce(Whole, Op) : Whole;
}

void Lowering::lowerFire(const State &S, Label &Fail) {
  uint32_t Start = Out.here(), Base = Out.depth();
  Code.Owner = originOf(S.Rule);
  if (Evaluates && (!Inlined || Inlined->isStep(S.Rule)))
    Out.emit({.Op = Opcode::Fire, .A = uint32_t(Code.Owner)});
  for (Term Assumed : S.Assumes)
    Out.emit({.Op = Opcode::Assume, .In = {Code.build(Assumed)}});
  Instruction End{.Op = Evaluates ? Opcode::Return : Opcode::Yield,
                  .In = {rightSide(S)}};
  if (!Evaluates) {
    End.A = uint32_t(S.Rule);
    for (Term Value : S.Bindings)
      End.In.push_back(Code.build(Value));
  }
  if (A.Pool.FindsAll) {
    End.Op = Opcode::Offer;
    return Out.emit(std::move(End), Fail);
  }
  Out.emit(std::move(End));
  Out.compact(Start, Base);
}

void Lowering::lower(const State &S, Label &Fail) {
  uint32_t Before = std::exchange(Charged, std::max(Charged, Out.here()));
  chargeCompiler((Charged - Before) * 2 * sizeof(Instruction));
  switch (S.Kind) {
  case State::Form::Switch:
    return lowerSwitch(S, Fail);
  case State::Form::Query:
    return lowerQuery(S, Fail);
  case State::Form::Try:
    return lowerTry(S, Fail);
  case State::Form::Select:
    return lowerSelect(S, Fail);
  case State::Form::Mark:
    Out.emit({.Op = Opcode::Mark, .In = {Candidates}, .A = S.Candidate});
    return Out.emit({.Op = Opcode::Jump}, Fail);
  case State::Form::Fire:
    return lowerFire(S, Fail);
  }
}

uint32_t Lowering::function(const State &Start, std::optional<Symbol> Head) {
  uint32_t Address = Out.here();
  Term Subject = A.Pool.subject();
  Out.restore({});
  Code.Head = Head;
  if (Head && Head->hasFixedArity())
    for (size_t I = 0; I < Head->shape(); ++I)
      Code.bind(A.Pool.field(Subject, *Head, I), Out.push());
  else
    Out.remember(Emitter::asItStands(Subject), Out.push());
  if (Evaluates && Head && Head->isAC()) {
    Label IsFlat, IsNormal;
    Out.emit({.Op = Opcode::Large, .In = {0}}, IsFlat);
    lower(A.LargeStarts.at(switchKey(*Head)), IsNormal);
    if (Out.place(IsNormal)) {
      Out.emit({.Op = Opcode::Settle, .In = {0}});
      Out.emit({.Op = Opcode::Return, .In = {0}});
    }
    Out.place(IsFlat);
  }
  Label NoRule;
  lower(Start, NoRule);
  if (Out.place(NoRule))
    Out.emit({.Op = Opcode::Return,
              .In = {Evaluates ? Code.build(Subject)
                               : Out.produce({.Op = Opcode::Begin})}});
  return Address;
}

Program Lowering::run() {
  for (const auto &[Key, Start] : A.Starts)
    Result.Functions.push_back({Key, function(Start, symbolOfKey(Key))});
  if (A.Otherwise)
    Result.Otherwise = function(*A.Otherwise, std::nullopt);
  return std::move(Result);
}

/// The rulesets of which every match is asked for: typical mistakes, the moves
/// of a search, and those that a `then` clause names.
static std::set<RulesetId> searchedRulesets(const Module &M) {
  std::set<RulesetId> Searched(M.Mistakes.begin(), M.Mistakes.end()), InThen;
  std::vector<RulesetId> Pending;
  for (const Ruleset &Set : M.Rulesets) {
    if (Set.Kind == RulesetKind::Search)
      Searched.insert(Set.Operands[0]);
    if (Set.Kind == RulesetKind::Reverse)
      llvm::append_range(Pending, llvm::drop_begin(Set.Operands));
  }
  for (size_t Next = 0; Next < Pending.size(); ++Next) {
    const Ruleset &Set = M[Pending[Next]];
    if (Set.firesRules())
      Searched.insert(Pending[Next]);
    else if ((Set.Name.empty() || Set.Kind == RulesetKind::Step) &&
             InThen.insert(Pending[Next]).second)
      llvm::append_range(Pending, Set.Operands);
  }
  return Searched;
}

static void lowerFirstMatch(ModuleCode &Shared, RulesetId Id) {
  PassingCharges ForAutomaton;
  Module &M = Shared.module();
  RulesetKind Kind = M[Id].Kind;
  InlinedBranches Inlined(M, Id);
  Automaton A = buildAutomaton(M, M[Id], false, Shared.IsProfiled);
  if (Kind != RulesetKind::Functions)
    M[Id].Match = Lowering(Shared, Id, A, false).run();
  if (Inlined.differs()) {
    Automaton Faster =
        buildAutomaton(M, Inlined.rules(), false, Shared.IsProfiled);
    M[Id].Evaluate = Lowering(Shared, Id, Faster, true, &Inlined).run();
  } else if (Kind == RulesetKind::Rules || Kind == RulesetKind::Functions) {
    M[Id].Evaluate = Lowering(Shared, Id, A, true).run();
  }
}

/// Adds one ruleset for the code of all functions that have none. It always has
/// the arithmetic.
static void houseFunctions(Module &M) {
  Ruleset Home{
      .Name = "functions", .Kind = RulesetKind::Functions, .IsImported = true};
  bool IsNeeded = false;
  for (Ruleset &Set : M.Rulesets) {
    if (Set.Kind != RulesetKind::Function || (Set.Home && !Set.Name.empty()))
      continue;
    llvm::append_range(Home.Rules, Set.Rules);
    IsNeeded |= !Set.Home;
    Set.Home = Set.Home.value_or(RulesetId(M.Rulesets.size()));
  }
  if (IsNeeded)
    M.Rulesets.push_back(std::move(Home));
}

static void lowerEveryMatch(ModuleCode &Shared, RulesetId Id) {
  PassingCharges ForAutomaton;
  Module &M = Shared.module();
  Automaton A = buildAutomaton(M, M[Id], true, Shared.IsProfiled);
  M[Id].Moves = Lowering(Shared, Id, A, false).run();
}

static void generateCode(Module &M, bool IsProfiled) {
  constexpr size_t MaxInstructions = 8'000'000;
  houseFunctions(M);
  deriveProperties(M);
  std::set<RulesetId> Searched = searchedRulesets(M);
  ModuleCode Shared(M);
  Shared.IsProfiled = IsProfiled;
  size_t Instructions = 0;
  // Lowering adds the rulesets that decide guards.
  for (size_t Index = 0; Index < M.Rulesets.size(); ++Index) {
    auto Id = RulesetId(Index);
    if (M[Id].Rules.empty() || M[Id].Kind == RulesetKind::Function)
      continue;
    if (M[Id].Match.empty() && M[Id].Evaluate.empty())
      lowerFirstMatch(Shared, Id);
    if (Searched.contains(Id) && M[Id].Moves.empty())
      lowerEveryMatch(Shared, Id);
    // Each ruleset has code of its own for the rules that it takes from others.
    size_t Own = M[Id].Match.Code.size() + M[Id].Evaluate.Code.size();
    if ((Instructions += Own) > MaxInstructions)
      throw LimitReached("the module is too large: the limit is " +
                         std::to_string(MaxInstructions) + " instructions");
    chargeCompiler((Own + M[Id].Moves.Code.size()) * 2 * sizeof(Instruction));
  }
  M.forEachTerm([](Term T) { hashOf(T); });
}

void generateCode(Module &M) { generateCode(M, false); }

void addProbes(Module &M) {
  for (Ruleset &Set : M.Rulesets)
    Set.Match = Set.Evaluate = Set.Moves = {};
  generateCode(M, true);
}

} // namespace rulec
