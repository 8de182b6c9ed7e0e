// From bytecode to blocks. On the way, small functions are inlined, a function
// that ends in a call of itself becomes a loop, and so does one that only puts
// constructors around that call: it builds them first, and leaves a hole.

#include "runtime/builtins/Questions.h"
#include "runtime/term/Signs.h"
#include "runtime/vm/native/Flow.h"
#include "runtime/vm/native/Outline.h"
#include "runtime/vm/native/Tables.h"

#include <numeric>

namespace rulec::native {
namespace {

/// A register of the bytecode. An argument is loaded when it is first needed.
struct Slot {
  Value Origin = Value::None;
  std::optional<uint32_t> Field;
  Value Loaded = Value::None;
};
using Frame = SmallVector<Slot, 8>;

/// Where the value of a function goes: to a block, into a hole, or to the
/// caller.
struct Destination {
  std::optional<BlockId> Continuation;
  Value Root = Value::None, Hole = Value::None;
};

/// One copy of a function's code.
struct Expansion {
  Symbol Head;
  BlockId Top;
  Destination To;
  std::map<uint32_t, std::pair<BlockId, Frame>> Pending;
  Frame Registers;
  bool HasFired = false;
};

struct NotFromTheCompiler {};

class Lowering {
public:
  Lowering(const Module &M, RulesetId Rules, const Program &P,
           ArrayRef<uint32_t> Live, Outline &Shape, Flow &Out)
      : M(M), Rules(Rules), P(P), Live(Live), Shape(Shape), Out(Out) {}
  Function run(Symbol Head);

private:
  Value fresh(std::optional<Term> Constant = {}) {
    F.Known.push_back({Constant});
    return Value(F.Known.size() - 1);
  }
  BlockId block(size_t Parameters = 0);
  void start(BlockId Id) { F.Order.push_back(Current = Id); }
  void put(Operation O) { F[Current].Body.push_back(std::move(O)); }
  Value produce(Operation O);
  void jump(BlockId To, Values Arguments = {}) {
    put({.Is = Kind::Jump, .In = std::move(Arguments), .Next = {To}});
  }
  void branch(Test If, Values In, BlockId Then, BlockId Else) {
    put({.Is = Kind::Branch,
         .In = std::move(In),
         .Word = uint64_t(If),
         .Next = {Then, Else}});
  }
  void require(Test If, Values In, BlockId Else);
  const Request *request(Request::Reason Why, Instruction Work);
  Value help(const Instruction &I, const Values &In) {
    return produce(
        {.Is = Kind::Call, .In = In, .Asks = request(Request::Help, I)});
  }

  Value read(Slot &Register);
  BlockId edge(Expansion &E, uint32_t Target, Frame Registers);
  void expand(Symbol Head, BlockId Top, const Values &Arguments,
              Destination To);
  /// Each returns whether control goes on to the next instruction.
  bool lower(Expansion &E, uint32_t At);
  bool lowerCall(Expansion &E, uint32_t At, const Values &In);
  void lowerTable(Expansion &E, TableOfRules Table);
  void lowerSwitch(Expansion &E, const Instruction &I, Value Subject);
  void lowerAsk(const Instruction &I, const Values &In, BlockId Pass,
                BlockId Fail);
  Value lowerBuild(const Instruction &I, const Values &In);
  Value lowerJoin(const Instruction &I, const Values &In);
  Value lowerReduce(const Instruction &I, Value T, bool IsLast);
  void lowerWrapped(Expansion &E, uint32_t At, uint32_t Wrapper,
                    Values Arguments);
  void finish(const Destination &To, Value Result);
  void pauseUnlessFired(const Expansion &E);

  const Module &M;
  RulesetId Rules;
  const Program &P;
  ArrayRef<uint32_t> Live;
  Outline &Shape;
  Flow &Out;
  Function F;
  BlockId Current{};
  /// The instructions of other functions that have been copied into it.
  size_t Inlined = 0;
  /// The top of the copy that fills a hole, once it is needed.
  std::optional<BlockId> FillingTop;
  /// The head and the arguments of the nodes that the function builds.
  std::map<Value, std::pair<Symbol, Values>> Built;
};

} // namespace

BlockId Lowering::block(size_t Parameters) {
  Block New;
  while (New.Parameters.size() < Parameters)
    New.Parameters.push_back(fresh());
  F.Blocks.push_back(std::move(New));
  return BlockId(F.Blocks.size() - 1);
}

Value Lowering::produce(Operation O) {
  Value Result = O.Result = fresh();
  put(std::move(O));
  return Result;
}

void Lowering::require(Test If, Values In, BlockId Else) {
  BlockId Then = block();
  branch(If, std::move(In), Then, Else);
  start(Then);
}

const Request *Lowering::request(Request::Reason Why, Instruction Work) {
  std::iota(Work.In.begin(), Work.In.end(), 0);
  Work.Dst = 0;
  return &Out.Requests.emplace_back(Request{Why, Rules, std::move(Work)});
}

Value Lowering::read(Slot &Register) {
  if (Register.Field && Register.Loaded == Value::None)
    Register.Loaded =
        produce({Kind::Field, {Register.Origin}, *Register.Field});
  return Register.Field ? Register.Loaded : Register.Origin;
}

/// Registers form a stack, so those that are live at a label hold the same on
/// every way to it.
BlockId Lowering::edge(Expansion &E, uint32_t Target, Frame Registers) {
  Registers.resize(Live[Target]);
  auto Known = E.Pending.find(Target);
  if (Known == E.Pending.end())
    return (E.Pending[Target] = {block(), std::move(Registers)}).first;
  for (auto [Kept, Own] : llvm::zip(Known->second.second, Registers)) {
    if (Kept.Origin != Own.Origin || Kept.Field != Own.Field)
      throw NotFromTheCompiler();
    if (Kept.Loaded != Own.Loaded)
      Kept.Loaded = Value::None;
  }
  return Known->second.first;
}

/// The Switch itself comes after this. It has the other cases, and the steps
/// that the meter must see.
void Lowering::lowerTable(Expansion &E, TableOfRules Table) {
  Operation Entry{Kind::Entry, {}, F.Tables.size()};
  for (uint32_t Register : Table.Registers)
    Entry.In.push_back(read(E.Registers[Register]));
  F.Tables.push_back(std::move(Table.Values));
  Value Name = produce(std::move(Entry));
  BlockId Found = block(), Missed = block();
  branch(Test::Identical, {Name, fresh(Zero)}, Missed, Found);
  start(Found);
  require(Test::HasFuel, {}, Missed);
  put({Kind::Spend});
  finish(E.To, Name);
  start(Missed);
}

void Lowering::lowerSwitch(Expansion &E, const Instruction &I, Value Subject) {
  auto Made = Built.find(Subject);
  std::optional<Term> Constant = F[Subject].Constant;
  auto Enter = [&](const Case &C) {
    Frame Registers(E.Registers.begin(), E.Registers.begin() + I.Dst);
    for (uint32_t K = 0; K < fieldsOf(symbolOfKey(C.Key)); ++K)
      Registers.push_back(Constant              ? Slot{fresh((*Constant)[K])}
                          : Made != Built.end() ? Slot{Made->second.second[K]}
                                                : Slot{Subject, K});
    return edge(E, C.Target, std::move(Registers));
  };
  if (Constant || Made != Built.end()) {
    uint64_t Key =
        Constant ? switchKey(*Constant) : switchKey(Made->second.first);
    auto Taken = std::ranges::find(I.Cases, Key, &Case::Key);
    return jump(Taken == I.Cases.end() ? edge(E, I.Fail, E.Registers)
                                       : Enter(*Taken));
  }
  if (std::optional<TableOfRules> Table = tableAt(M, P, I))
    lowerTable(E, std::move(*Table));
  Operation Choice{Kind::Switch, {Subject}};
  for (const Case &C : I.Cases) {
    Choice.Keys.push_back(C.Key);
    Choice.Next.push_back(Enter(C));
  }
  Choice.Next.push_back(edge(E, I.Fail, E.Registers));
  put(std::move(Choice));
}

/// The common cases are answered in place, and the host is asked the rest.
void Lowering::lowerAsk(const Instruction &I, const Values &In, BlockId Pass,
                        BlockId Fail) {
  auto Asked = Question(I.A);
  BlockId Yes = I.B ? Pass : Fail, No = I.B ? Fail : Pass;
  if (Asked == Question::Equal) {
    BlockId Distinct = block();
    branch(Test::Identical, In, Yes, Distinct);
    start(Distinct);
    if (Out.HasIntegers)
      require(Test::Nodes, In, No);
    require(Test::SameHead, In, No);
  } else if (isComparison(Asked) || looksAtHeadOnly(Asked)) {
    BlockId Large = block();
    require(Test::Small, In, Large);
    if (isComparison(Asked))
      branch(Asked == Question::LessOrEqual ? Test::LessOrEqual : Test::Less,
             In, Yes, No);
    else if (Asked == Question::IsNatural)
      branch(Test::LessOrEqual, {fresh(Zero), In[0]}, Yes, No);
    else
      jump(askHead(Asked, One) ? Yes : No);
    start(Large);
  }
  Value Answer = help(I, In);
  branch(Test::Identical, {Answer, fresh(One)}, Pass, Fail);
}

/// A sum or product of small integers is worked out as the interpreter does it.
Value Lowering::lowerJoin(const Instruction &I, const Values &In) {
  bool IsSum = Symbol::fromBits(I.A) == sym::Add,
       Negates = !IsSum && F[In[0]].Constant == MinusSign;
  if (In.size() != 2 ||
      (!I.C && !(Negates && Symbol::fromBits(I.A) == sym::Mul)))
    return help(I, In);
  BlockId General = block(), Done = block(1);
  require(Test::Small, In, General);
  if (Negates) {
    // The sign goes into a positive numeral without a step.
    require(Test::Less, {fresh(Zero), In[1]}, General);
  } else {
    if (!IsSum) {
      BlockId Unsigned = block();
      branch(Test::Identical, {In[0], fresh(MinusSign)}, General, Unsigned);
      start(Unsigned);
    }
    require(IsSum ? Test::Sum : Test::Product, In, General);
    require(Test::HasFuel, {}, General);
    put({Kind::Spend});
  }
  jump(Done, {produce({IsSum ? Kind::Sum : Kind::Product, In})});
  start(General);
  jump(Done, {help(I, In)});
  start(Done);
  return F[Done].Parameters[0];
}

Value Lowering::lowerBuild(const Instruction &I, const Values &In) {
  Symbol S = Symbol::fromBits(I.A);
  if (S.isConstant())
    return fresh(M.Symbols.constant(S));
  if (!S.keepsArguments() || !S.hasFixedArity())
    return lowerJoin(I, In);
  Value Node = produce({Kind::Build, In, Node::header(S, Space::Young)});
  Built[Node] = {S, In};
  return Node;
}

Value Lowering::lowerReduce(const Instruction &I, Value T, bool IsLast) {
  BlockId Done = block(1);
  if (!Shape.find(sym::Integer) && !P.Otherwise) {
    BlockId General = block();
    require(Test::Small, {T}, General);
    IsLast ? finish({}, T) : jump(Done, {T});
    start(General);
  }
  if (IsLast)
    return put({.Is = Kind::TailCall,
                .In = {T},
                .Asks = request(Request::Help, I)}),
           Value::None;
  jump(Done, {help(I, {T})});
  start(Done);
  return F[Done].Parameters[0];
}

void Lowering::finish(const Destination &To, Value Result) {
  if (To.Continuation)
    return jump(*To.Continuation, {Result});
  if (To.Hole != Value::None)
    put({Kind::Fill, {To.Hole, std::exchange(Result, To.Root)}});
  put({Kind::Return, {Result}});
}

/// Guards can call functions for ever without a step.
void Lowering::pauseUnlessFired(const Expansion &E) {
  if (!E.HasFired)
    put({.Is = Kind::Pause, .Asks = &Out.Requests[1]});
}

void Lowering::lowerWrapped(Expansion &E, uint32_t At, uint32_t Wrapper,
                            Values Arguments) {
  const auto &Operands = P.Code[Wrapper].In;
  int64_t Index = llvm::find(Operands, P.Code[At].Dst) - Operands.begin();
  E.Registers.resize(P.Code[At].Dst);
  E.Registers.push_back({fresh(Term::small(Index))});
  Value Hole = Value::None;
  while (P.Code[++At].Op != Opcode::Return) {
    lower(E, At);
    if (At == Wrapper)
      Hole =
          produce({Kind::Hole, {E.Registers.back().Origin}, uint64_t(Index)});
  }
  Value Root = read(E.Registers[P.Code[At].In[0]]);
  if (E.To.Hole != Value::None)
    put({Kind::Fill, {E.To.Hole, std::exchange(Root, E.To.Root)}});
  Arguments.append({Root, Hole});
  if (!FillingTop)
    FillingTop = block(Arguments.size());
  jump(*FillingTop, Arguments);
}

bool Lowering::lowerCall(Expansion &E, uint32_t At, const Values &In) {
  constexpr size_t MaxInlined = 600;
  const Instruction &I = P.Code[At];
  Symbol Callee = Symbol::fromBits(I.A);
  bool IsLast = Shape.isReturned(At);
  if (IsLast)
    pauseUnlessFired(E);
  if (Callee == E.Head && IsLast) {
    Values Arguments = In;
    if (E.Top == FillingTop)
      Arguments.append({E.To.Root, E.To.Hole});
    return jump(E.Top, Arguments), false;
  }
  if (std::optional<uint32_t> Wrapper =
          Callee == E.Head && E.HasFired && !E.To.Continuation
              ? Shape.wrapperOf(At)
              : std::nullopt)
    return lowerWrapped(E, At, *Wrapper, In), false;

  Value Result = Value::None;
  if (std::optional<uint32_t> Size = Shape.inlinedSize(Callee);
      Size && Inlined + *Size <= MaxInlined) {
    Inlined += Shape.find(Callee)->Size;
    Destination To = IsLast ? E.To : Destination{block(1)};
    // Only a loop needs parameters; else what is known of the arguments stays
    // so.
    bool Loops = llvm::any_of(Shape.find(Callee)->Calls, [&](uint32_t Own) {
      return P.Code[Own].A == I.A;
    });
    BlockId Top = block(Loops ? In.size() : 0);
    jump(Top, Loops ? In : Values());
    expand(Callee, Top, Loops ? F[Top].Parameters : In, To);
    if (IsLast)
      return false;
    start(*To.Continuation);
    Result = F[Current].Parameters[0];
  } else {
    const Outline::Routine *Own = Shape.find(Callee);
    Operation Call{Kind::Call, In, I.A,
                   Own && Own->IsPlain ? nullptr : request(Request::Help, I)};
    if (IsLast && !E.To.Continuation && E.To.Hole == Value::None) {
      Call.Is = Kind::TailCall;
      return put(std::move(Call)), false;
    }
    // The stack has room for a frame for each step that the fuel allows.
    if (!E.HasFired)
      put({.Is = Kind::CheckStack, .Asks = request(Request::Room, I)});
    Result = produce(std::move(Call));
  }
  E.Registers.resize(I.Dst);
  E.Registers.push_back({Result});
  return true;
}

bool Lowering::lower(Expansion &E, uint32_t At) {
  const Instruction &I = P.Code[At];
  Values In;
  for (uint32_t Register : I.In)
    In.push_back(read(E.Registers[Register]));
  auto Write = [&](Value Result) {
    E.Registers.resize(I.Dst);
    return E.Registers.push_back({Result}), true;
  };
  switch (I.Op) {
  case Opcode::Switch:
    return lowerSwitch(E, I, In[0]), false;
  case Opcode::Ask: {
    BlockId Pass = edge(E, At + 1, E.Registers);
    return lowerAsk(I, In, Pass, edge(E, I.Fail, E.Registers)), false;
  }
  case Opcode::Jump:
    return jump(edge(E, I.Fail, E.Registers)), false;
  case Opcode::Fire:
    put({.Is = Kind::Step, .Asks = request(Request::Step, I)});
    return E.HasFired = true;
  case Opcode::Assume:
    return help(I, In), true;
  case Opcode::Const:
    return Write(fresh(M.Constants[I.A]));
  case Opcode::Let:
    return Write(In[0]);
  case Opcode::Build:
    return Write(lowerBuild(I, In));
  case Opcode::Reduce:
    if (Shape.isReturned(At) && !E.To.Continuation && E.To.Hole == Value::None)
      return pauseUnlessFired(E), lowerReduce(I, In[0], true), false;
    return Write(lowerReduce(I, In[0], false));
  case Opcode::Normalize:
  case Opcode::Arrange:
    return Write(help(I, In));
  case Opcode::Call:
    return lowerCall(E, At, In);
  case Opcode::Return:
    pauseUnlessFired(E);
    return finish(E.To, In[0]), false;
  default:
    llvm_unreachable("the outline says that the function is plain");
  }
}

/// All jumps go forwards, so the lowest label has been reached in every way.
void Lowering::expand(Symbol Head, BlockId Top, const Values &Arguments,
                      Destination To) {
  Expansion E{Head, Top, To};
  for (Value Argument : Arguments)
    E.Registers.push_back({Argument});
  start(Top);
  for (uint32_t At = Shape.find(Head)->Start;;) {
    bool GoesOn = lower(E, At++);
    if (GoesOn && !E.Pending.contains(At))
      continue;
    if (GoesOn)
      jump(edge(E, At, E.Registers));
    if (E.Pending.empty())
      return;
    auto Label = E.Pending.extract(E.Pending.begin());
    start(Label.mapped().first);
    At = Label.key();
    E.Registers = std::move(Label.mapped().second);
    E.HasFired = false;
  }
}

Function Lowering::run(Symbol Head) {
  F.Head = Head;
  BlockId Entry = block(parametersOf(Head));
  expand(Head, Entry, F[Entry].Parameters, {});
  if (FillingTop) {
    Values Arguments = F[*FillingTop].Parameters;
    Value Hole = Arguments.pop_back_val(), Root = Arguments.pop_back_val();
    expand(Head, *FillingTop, Arguments, {std::nullopt, Root, Hole});
  }
  return std::move(F);
}

std::optional<Flow> lower(const Source &From) try {
  const auto &[M, Rules, P, IsGivenIntegers] = From;
  Outline Shape(P);
  Flow Out{.HasIntegers = IsGivenIntegers || Shape.makesIntegers(M)};
  std::vector<uint32_t> Live = liveRegisters(P).value();
  for (const Case &Own : P.Functions)
    if (Symbol Head = symbolOfKey(Own.Key); Shape.find(Head)->IsPlain)
      Out.Functions.push_back(
          Lowering(M, Rules, P, Live, Shape, Out).run(Head));
  return Out;
} catch (const NotFromTheCompiler &) {
  return std::nullopt;
}

} // namespace rulec::native
