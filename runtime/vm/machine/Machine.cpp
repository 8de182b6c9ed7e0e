// Everything around the interpreter: entering and leaving, the rarer
// instructions, and what happens between steps.

#include "runtime/vm/machine/Machine.h"

#include "runtime/builtins/Operations.h"
#include "runtime/builtins/Questions.h"
#include "runtime/prove/Conditions.h"
#include "runtime/support/Budget.h"

#include <cmath>

namespace rulec {

/// The bottom frame returns to the second of these as if the first had called
/// it.
static const Op Bottom[2] = {};

Machine::Machine(const Module &M, Execution Tier, Machine *Caller)
    : M(M), Code(Caller ? Caller->Code : std::make_shared<Programs>(M, Tier)),
      Meter(Caller ? Caller->Meter : OwnMeter) {}

void Machine::restart(uint64_t MaxSteps) {
  OwnMeter.restart(MaxSteps);
  Assumed.clear();
  AssumedNodes.clear();
  NativeStack.clear();
  HandOvers = StepsAtLastWeighing = 0;
  if (StackSize > 1 << 16) {
    Stack.reset();
    StackSize = 0;
  }
}

void Machine::allowExpansionOf(size_t InputBytes) {
  // A step on a long sum takes as long as the oracle does for this many words.
  constexpr uint64_t WordsPerStep = 64;
  ExpansionSteps =
      int64_t(currentBudget().PolynomialWords / WordsPerStep + 4 * InputBytes);
}

Terms Machine::takeAssumptions() { return Assumed.takeVector(); }

Term *Machine::growStack(const Op *Pc, Term *Frame) {
  if (Pc && Pc->Source)
    Meter.note(RuleId(Pc->Source->B));
  size_t Offset = Frame - Stack.get(),
         Reserve = 2 * (Code->FrameSize + StackMargin);
  size_t Size = std::max(StackSize + StackSize / 2, 2 * Reserve);
  checkMemory(2 * Size * sizeof(Term) + Memory.bytes());
  checkDeadline();
  auto *Block =
      static_cast<Term *>(std::realloc(Stack.get(), Size * sizeof(Term)));
  if (!Block)
    throw std::bad_alloc();
  (void)Stack.release();
  Stack.reset(Block);
  StackSize = Size;
  StackLimit = Block + Size - Reserve;
  return Block + Offset;
}

void Machine::enter(const Workspace &W) {
  Memory.clear();
  Large.clear();
  Swept.clear();
  Cycles.restart();
  NativeStack.clear();
  Inner.emplace(W.in(Memory.nursery()));
  size_t Reserve = 2 * (Code->FrameSize + StackMargin);
  if (StackSize < 2 * Reserve)
    growStack(nullptr, Stack.get());
  StackLimit = Stack.get() + StackSize - Reserve;
  *Stack = returnAddress(&Bottom[1]);
}

Term Machine::normalize(RulesetId Rules, Term T, const Workspace &W) {
  ThreadedProgram &Own = Code->get(Rules, Programs::Evaluate);
  Expands = Own.Expands;
  enter(W);
  Term *Frame = Stack.get() + 1;
  Frame[0] = T;
  uint64_t Before = Meter.steps();
  run(Own.walk(), Frame);
  // Many short runs make a program hot too.
  Code->warm(Own,
             int64_t(std::min(Meter.steps() - Before, StepMeter::MaxBatch)));
  *Stack = Large.plain(*Stack);
  Memory.release(*Stack, W.Make.arena());
  return *Stack;
}

const Instruction *Machine::runAtRoot(const ThreadedProgram &Own, Term T,
                                      const Workspace &W, Term *&Frame) {
  const Op *Function = Own.functionFor(T.symbol());
  if (!Function)
    return nullptr;
  Expands = Own.Expands;
  enter(W);
  Frame = Stack.get() + 1;
  bool Unpacks = T.symbol().hasFixedArity() && Function != Own.Otherwise;
  llvm::copy(Unpacks ? T.args() : ArrayRef<Term>(T), Frame);
  return run(Function, Frame)->Source;
}

std::vector<Match> Machine::moves(RulesetId Rules, Term T, const Workspace &W) {
  Term *Frame = nullptr;
  Offers.clear();
  OfferedNodes = &W.Make.arena();
  runAtRoot(Code->get(Rules, Programs::Moves), T, W, Frame);
  OfferedNodes = nullptr;
  return std::move(Offers);
}

void Machine::offer(RuleId Rule, ArrayRef<Term> Values) {
  if (!OfferedNodes)
    reportInvalidCode();
  Meter.record(Rule);
  Builder Out(*OfferedNodes);
  Term All = Out.copy(Inner->Make.raw(sym::Tuple, Values));
  Offers.push_back({Rule,
                    All[0],
                    {All.args().begin() + 1, All.args().end()},
                    takeAssumptions()});
}

bool Machine::invoke(RulesetId Callee, Term Argument, Term *Results) {
  if (!Invoke)
    throw TermFault("a rule calls a strategy, which needs an engine");
  CallResult Called = Invoke(Callee, Argument, *Inner);
  Builder Make = Inner->Make;
  Results[0] = Make.copy(Called.Value);
  for (Term &Condition : Called.Conditions)
    Condition = Make.copy(Condition);
  Results[1] = Make.raw(sym::Tuple, Called.Conditions);
  return !Called.GaveUp;
}

std::optional<Match> Machine::match(RulesetId Rules, Term T,
                                    const Workspace &W) {
  Term *Frame = nullptr;
  const Instruction *Yield =
      runAtRoot(Code->get(Rules, Programs::Match), T, W, Frame);
  if (!Yield)
    return std::nullopt;
  Terms Values;
  for (uint32_t Register : Yield->In)
    Values.push_back(Large.plain(Frame[Register]));
  Memory.release(Values, W.Make.arena());
  return Match{RuleId(Yield->A),
               Values[0],
               {Values.begin() + 1, Values.end()},
               takeAssumptions()};
}

void Machine::collectIfDue(Term *Top) {
  if (!Memory.isFull())
    return;
  checkDeadline();
  Memory.collect({Stack.get(), Top}, NativeStack.words().size(),
                 [&](Evacuator &Mover, bool IsMajor) {
                   NativeStack.collect(Mover, IsMajor);
                   Swept.collect(Mover);
                   Large.collect(Mover, IsMajor);
                 });
}

void Machine::blameRuleAt(const Instruction *I) {
  if (I && currentBudget().secondsLeft() <= 0)
    if (std::optional<RuleId> Tried = Code->ruleAt(I))
      Meter.blame(*Tried);
}

void Machine::pauseLonger(Term *Top, const Instruction *At) try {
  checkDeadline();
  collectIfDue(Top);
} catch (const LimitReached &) {
  blameRuleAt(At);
  throw;
}

int64_t Machine::poll(RuleId Fires, const void *Place, Term *Top) {
  Meter.record(Fires);
  collectIfDue(Top);
  if (Large.empty() &&
      Cycles.repeats(Place, {Stack.get(), Top}, NativeStack.words()))
    Meter.reportCycle();
  int64_t Batch = Memory.isStressed() ? 0 : Meter.grant();
  if (Expands && Large.holdsSum() && (ExpansionSteps -= Batch + 1) < 0)
    checkPolynomialWords(INFINITY);
  return Batch;
}

void Machine::assume(Term T) {
  for (Term Condition : operandsOf(sym::Tuple, T))
    if (!isTrivial(Condition) && !Assumed.count(Condition))
      Assumed.insert(Builder(AssumedNodes).copy(Condition));
}

bool Machine::consultOracle(const Instruction &I, ArrayRef<Term> In,
                            Term *Results) {
  bool IsTimed = !Meter.firings().empty();
  auto Start = IsTimed ? Budget::Clock::now() : Budget::Clock::time_point();
  llvm::Expected<Terms> Answer = consult(Operation(I.A), In, I.B, *Inner);
  if (IsTimed)
    OracleTime += Budget::Clock::now() - Start;
  if (!Answer)
    return llvm::consumeError(Answer.takeError()), false;
  std::copy_n(Answer->begin(), I.B, Results);
  return true;
}

Term Machine::sieve(const Instruction &I, ArrayRef<Term> In) {
  Terms Arguments, Kept;
  Symbol Op = Operands.appendLeft(In[0], Kept);
  Arguments.push_back(Zero);
  for (Term Other : In.drop_front())
    Arguments.push_back(Large.plain(Other));
  // Several operands together can be the term that free_of looks for.
  bool Decides = !I.C || I.B || !Arguments.back().is(Op);
  llvm::erase_if(Kept, [&](Term Operand) {
    Arguments[0] = Large.plain(Operand);
    return Decides && ask(Question(I.A), Arguments, *Inner) != bool(I.B);
  });
  return I.C && Kept.empty() ? NoTerm : Inner->Make.raw(sym::Tuple, Kept);
}

/// A list of candidates is a chain of pairs that ends in zero.
static Term sortCandidates(Term List, Builder Make) {
  SmallVector<int64_t, 16> Candidates;
  for (; List.is(sym::Pair); List = List[1])
    Candidates.push_back(List[0].smallValue());
  std::ranges::sort(Candidates, std::greater<>());
  List = Zero;
  for (int64_t Candidate : Candidates)
    if (List == Zero || List[0].smallValue() != Candidate)
      List = Make.raw(sym::Pair, {Term::small(Candidate), List});
  return List;
}

/// Whether an instruction looks deeper into its inputs than at their heads.
static bool needsPlainTerms(const Instruction &I) {
  return I.Op == Opcode::Ask || I.Op == Opcode::Consult || invokes(I.Op) ||
         I.Op == Opcode::Offer || I.Op == Opcode::Assume ||
         I.Op == Opcode::Arrange;
}

bool Machine::execute(const Instruction &I, Term *Frame) try {
  if (I.Op == Opcode::Choose)
    pause(Frame + I.Dst + 1);
  if (I.Op == Opcode::Probe) {
    size_t Token = I.In.empty() ? 0 : Frame[I.In[0]].smallValue();
    Frame[I.Dst] = Term::small(int64_t(
        Meter.Times ? Meter.Times->note(RuleId(I.A), Stage(I.B), Token) : 0));
    return true;
  }
  Terms In;
  for (uint32_t Register : I.In)
    In.push_back(!Large.empty() && needsPlainTerms(I)
                     ? Large.plain(Frame[Register])
                     : Frame[Register]);
  ArrayRef<Term> Later = arrayRef(In).drop_front();
  Builder Make = Inner->Make;
  Term *Out = Frame + I.Dst;
  auto Store = [](Term &To, Term Value) {
    return Value != NoTerm && (To = Value, true);
  };

  switch (I.Op) {
  case Opcode::Ask:
    return ask(Question(I.A), In, *Inner) == bool(I.B);
  case Opcode::Choose:
    return Store(Out[1], Operands.choose(*Out, In[0], Later, I));
  case Opcode::Sieve:
    return Store(*Out, sieve(I, In));
  case Opcode::Left:
    return Operands.hasRest(In[0]) == bool(I.A);
  case Opcode::Large:
    return isHandle(In[0]) && (!I.A || Large[In[0]].HasRefusedRepeat);
  case Opcode::Settle:
    if (isHandle(In[0]))
      Large[In[0]].settle();
    return true;
  case Opcode::Calc:
    return Operands.calculate(Calculation(I.A), In[0], *Inner, Out);
  case Opcode::Invoke:
    return invoke(RulesetId(I.A), In[0], Out), true;
  case Opcode::Attempt:
    return invoke(RulesetId(I.A), In[0], Out);
  case Opcode::Offer:
    return offer(RuleId(I.A), In), false;
  case Opcode::Skip:
    return Store(*Out, skip(I, In));
  case Opcode::Insert:
    return Store(*Out, insert(I, In));
  case Opcode::Consult:
    return consultOracle(I, In, Out);
  case Opcode::Mark:
    return Store(Frame[I.In[0]],
                 Make.raw(sym::Pair, {Term::small(I.A), In[0]}));
  case Opcode::Sort:
    return Store(Frame[I.In[0]], sortCandidates(In[0], Make));
  case Opcode::Assume:
    return assume(In[0]), true;
  case Opcode::Build:
    return Store(*Out, Large.join(Symbol::fromBits(I.A), In));
  case Opcode::Splice:
    return Store(*Out, Operands.splice(In[0], Later));
  case Opcode::Arrange:
    return Store(*Out, Inner->present(In[0]));
  default:
    llvm_unreachable("the instruction has a handler of its own");
  }
} catch (const LimitReached &) {
  blameRuleAt(&I);
  throw;
}

} // namespace rulec
