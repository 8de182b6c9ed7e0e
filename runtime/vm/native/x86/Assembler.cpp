#include "runtime/vm/native/Assembler.h"

#include "runtime/vm/native/x86/Operands.h"

#include <map>

namespace rulec::native {
namespace x86 {
namespace {

/// What all functions of a program share.
struct Unit {
  /// Return addresses are odd.
  void call(const Label &To) {
    constexpr size_t CallBytes = 5;
    if ((A.offset() + CallBytes) % 2 == 0)
      A.nop();
    A.call(To);
  }
  void note(const llvm::Twine &Text) {
    if (A.logger())
      A.comment(("; " + Text).str().c_str());
  }
  /// Makes the request that Leave hands to the host.
  void ask(const Request *Asks) { A.mov(Scratch, asmjit::Imm(Asks)); }
  void emitGates();

  const Module &M;
  const Flow &Whole;
  Assembler A;
  Label Leave = A.newLabel();
  std::map<uint32_t, Label> Entries;
  Assembly Out;
};

class FunctionAssembler {
public:
  FunctionAssembler(Unit &U, const Function &F)
      : U(U), A(U.A), F(F), Places(A, F) {}
  void run();

private:
  /// The way out of a check that fails, and back. It comes after the function.
  struct Detour {
    Label Start, Back;
    const Request *Asks;
    SmallVector<Operand, 8> Live;
  };
  struct Choice {
    uint32_t Head;
    BlockId To;
  };

  struct LaterChoices {
    Label Start;
    Operand Head;
    SmallVector<Choice, 4> Choices;
    BlockId Otherwise;
  };

  struct JumpTable {
    Label Start;
    std::vector<BlockId> Targets;
  };

  Label label(BlockId Id) const { return Labels[size_t(Id)]; }
  void go(BlockId To);
  void goIf(CondCode If, BlockId Then, BlockId Else);
  void leaveIf(CondCode If, const Request *Asks, const Operation &Before);
  void compare(const Gp &Left, const Operand &Right);

  void emit(ArrayRef<Operation> Rest);
  void emitBuild(ArrayRef<Operation> Rest);
  void emitArithmetic(bool IsSum, const Operation &O,
                      const Label &Overflow = {});
  void emitCall(const Operation &O);
  void emitPlace(const Gp &To, const Gp &Node, ValueTable::Range Among,
                 const Label &Beyond);
  void emitEntry(const Operation &O);
  bool emitJumpTable(const Gp &Subject, ArrayRef<Choice> Choices,
                     BlockId Otherwise);
  void emitTables();
  void emitSwitch(const Operation &O);
  void emitChoices(const Operand &Head, MutableArrayRef<Choice> Choices,
                   BlockId Otherwise);
  void emitBranch(const Operation &O);
  void emitDetour(const Detour &D);

  Unit &U;
  Assembler &A;
  const Function &F;
  Operands Places;
  std::vector<Label> Labels;
  std::optional<BlockId> Following;
  std::vector<Detour> Detours;
  std::vector<LaterChoices> Postponed;
  std::vector<JumpTable> Jumps;
  std::vector<Label> TableLabels;
  /// The words that the last look at the heap allows, and those taken since.
  size_t Reserved = 0, Allocated = 0;
};

} // namespace

void Unit::emitGates() {
  constexpr Gpq HostsOwn[] = {rbx, rbp, r12, r13, r14, r15};
  constexpr std::pair<Gpq, size_t> Shared[] = {
      {HeapTop, offsetof(Context, Heap)},
      {Fuel, offsetof(Context, Fuel)},
      {rsp, offsetof(Context, Stack)}};
  note("from the host");
  A.endbr64();
  for (const Gpq &Register : HostsOwn)
    A.push(Register);
  A.mov(State, rdi);
  A.mov(Scratch, rsi);
  A.mov(inContext(offsetof(Context, HostStack)), rsp);
  for (const auto &[Register, Offset] : Shared)
    A.mov(Register, inContext(Offset));
  for (size_t K = 0; K < std::size(InProcessor); ++K)
    A.mov(InProcessor[K], inMemory(K));
  A.jmp(Scratch);

  note("to the host");
  if (A.offset() % 2 == 0)
    A.nop();
  Out.Exit = A.offset();
  ask(&Whole.Requests[0]);
  A.bind(Leave);
  A.mov(inContext(offsetof(Context, Asked)), Scratch);
  for (size_t K = 0; K < std::size(InProcessor); ++K)
    A.mov(inMemory(K), InProcessor[K]);
  for (const auto &[Register, Offset] : Shared)
    A.mov(inContext(Offset), Register);
  A.mov(rsp, inContext(offsetof(Context, HostStack)));
  for (const Gpq &Register : llvm::reverse(HostsOwn))
    A.pop(Register);
  A.ret();
}

static Mem headOf(const Gp &Node) { return dword_ptr(Node, 4); }
static int32_t offsetOfArgument(uint64_t Index) {
  return int32_t(8 + 8 * Index);
}

void FunctionAssembler::go(BlockId To) {
  if (To != Following)
    A.jmp(label(To));
}

void FunctionAssembler::goIf(CondCode If, BlockId Then, BlockId Else) {
  if (Then == Following)
    If = negateCond(If), std::swap(Then, Else);
  A.j(If, label(Then));
  go(Else);
}

void FunctionAssembler::leaveIf(CondCode If, const Request *Asks,
                                const Operation &Before) {
  Detours.push_back({A.newLabel(), A.newLabel(), Asks, Places.unsaved(Before)});
  U.Out.FrameWords = std::max(U.Out.FrameWords,
                              Places.depth() + Detours.back().Live.size() + 1);
  A.j(If, Detours.back().Start);
  A.bind(Detours.back().Back);
}

void FunctionAssembler::emitDetour(const Detour &D) {
  A.bind(D.Start);
  for (const Operand &Place : D.Live)
    A.emit(Inst::kIdPush, Place);
  U.ask(D.Asks);
  U.call(U.Leave);
  for (const Operand &Place : llvm::reverse(D.Live))
    A.emit(Inst::kIdPop, Place);
  A.jmp(D.Back);
}

void FunctionAssembler::compare(const Gp &Left, const Operand &Right) {
  bool IsWide = Right.isImm() && !Right.as<asmjit::Imm>().isInt32();
  if (IsWide)
    Places.move(Spare, Right);
  A.emit(Inst::kIdCmp, Left, IsWide ? Spare : Right);
}

/// Nodes that are built one after the other share one look at the limit.
void FunctionAssembler::emitBuild(ArrayRef<Operation> Rest) {
  const Operation &O = Rest[0];
  if (Allocated == Reserved) {
    Allocated = Reserved = 0;
    for (const Operation &Next :
         Rest.take_while(std::mem_fn(&Operation::isPure))) {
      size_t Words = Next.Is == Kind::Build ? 1 + Next.In.size() : 0;
      if (Reserved + Words > MaxAllocationWords)
        break;
      Reserved += Words;
    }
    A.cmp(HeapTop, inContext(offsetof(Context, HeapLimit)));
    leaveIf(CondCode::kA, &U.Whole.Requests[1], O);
  }
  U.note("build " + U.M.Symbols.name(Symbol::fromBits(O.Word >> 32)));
  auto Offset = int32_t(8 * Allocated);
  Places.move(qword_ptr(HeapTop, Offset), asmjit::Imm(O.Word));
  for (size_t K = 0; K < O.In.size(); ++K)
    Places.move(qword_ptr(HeapTop, Offset + offsetOfArgument(K)),
                Places.of(O.In[K]));
  Gp Result = Places.target(O.Result);
  Offset ? A.lea(Result, ptr(HeapTop, Offset)) : A.mov(Result, HeapTop);
  Places.define(O.Result, Result);
  if ((Allocated += 1 + O.In.size()) == Reserved)
    A.add(HeapTop, 8 * Reserved);
}

/// Leaves twice the result in Scratch, which is its term but for the lowest
/// bit.
void FunctionAssembler::emitArithmetic(bool IsSum, const Operation &O,
                                       const Label &Overflow) {
  Places.move(Scratch, Places.of(O.In[0]));
  Places.move(Spare, Places.of(O.In[1]));
  A.dec(Scratch);
  if (IsSum)
    A.dec(Spare), A.add(Scratch, Spare);
  else
    A.sar(Spare, 1), A.imul(Scratch, Spare);
  if (Overflow.isValid())
    A.jo(Overflow);
}

void FunctionAssembler::emitCall(const Operation &O) {
  O.Is == Kind::Call ? Places.prepare(O) : Places.pass(O.In);
  U.Out.FrameWords = std::max(U.Out.FrameWords, Places.depth() + 1);
  if (O.Asks)
    U.note(llvm::Twine("ask for ") + traitsOf(O.Asks->Work.Op).Name),
        U.ask(O.Asks);
  else
    U.note("call " + U.M.Symbols.name(Symbol::fromBits(O.Word)));
  Label To = O.Asks ? U.Leave : U.Entries.at(O.Word);
  if (O.Is == Kind::TailCall)
    return Places.drop(), void(A.jmp(To));
  U.call(To);
  Places.define(O.Result, InProcessor[0]);
}

/// A few heads are compared in turn, and more are halved first.
void FunctionAssembler::emitChoices(const Operand &Head,
                                    MutableArrayRef<Choice> Choices,
                                    BlockId Otherwise) {
  if (Choices.size() > 5) {
    std::ranges::sort(Choices, {}, &Choice::Head);
    size_t Half = Choices.size() / 2;
    Label Upper = A.newLabel();
    A.emit(Inst::kIdCmp, Head, asmjit::Imm(int32_t(Choices[Half].Head)));
    A.jae(Upper);
    std::optional<BlockId> Last = std::exchange(Following, std::nullopt);
    emitChoices(Head, Choices.take_front(Half), Otherwise);
    A.bind(Upper);
    Following = Last;
    return emitChoices(Head, Choices.drop_front(Half), Otherwise);
  }
  // The case that follows is tested first, and the others out of its way.
  std::ranges::stable_partition(
      Choices, [&](const Choice &Own) { return Own.To == Following; });
  if (Choices.size() > 1 && Choices[0].To == Following) {
    Label Others = A.newLabel();
    A.emit(Inst::kIdCmp, Head, asmjit::Imm(int32_t(Choices[0].Head)));
    A.jne(Others);
    Postponed.push_back(
        {Others, Head, llvm::to_vector<4>(Choices.drop_front()), Otherwise});
    return;
  }
  for (const Choice &Own : Choices) {
    A.emit(Inst::kIdCmp, Head, asmjit::Imm(int32_t(Own.Head)));
    if (&Own == &Choices.back())
      return goIf(CondCode::kE, Own.To, Otherwise);
    A.je(label(Own.To));
  }
}

/// The place of a node's symbol in a range.
void FunctionAssembler::emitPlace(const Gp &To, const Gp &Node,
                                  ValueTable::Range Among,
                                  const Label &Beyond) {
  A.mov(To.r32(), headOf(Node));
  A.shr(To.r32(), 8);
  A.and_(To.r32(), Symbol::MaxIndex);
  A.sub(To.r32(), Among.First);
  A.cmp(To.r32(), Among.Count);
  A.jae(Beyond);
}

void FunctionAssembler::emitEntry(const Operation &O) {
  U.note("look the result up");
  Label Missed = A.newLabel(), Done = A.newLabel();
  for (size_t K = 0; K < O.In.size(); ++K) {
    ValueTable::Range Among = F.Tables[O.Word].Ranges[K];
    Gp Subject = Places.load(O.In[K], Scratch);
    A.test(Subject.r8(), 1);
    A.jnz(Missed);
    emitPlace(K ? Scratch : Spare, Subject, Among, Missed);
    if (K)
      A.imul(Spare, Spare, Among.Count), A.add(Spare, Scratch);
  }
  A.lea(Scratch, ptr(TableLabels[O.Word]));
  A.mov(Scratch, qword_ptr(Scratch, Spare, 3));
  A.jmp(Done);
  A.bind(Missed);
  A.mov(Scratch, Zero.bits());
  A.bind(Done);
  Places.define(O.Result, Scratch);
}

/// For many heads that lie close together.
bool FunctionAssembler::emitJumpTable(const Gp &Subject,
                                      ArrayRef<Choice> Choices,
                                      BlockId Otherwise) {
  constexpr size_t MinChoices = 8, MaxSpread = 8;
  auto IndexOf = [](const Choice &Own) {
    return Symbol::fromBits(Own.Head).index();
  };
  auto [Low, High] = std::ranges::minmax(Choices, {}, IndexOf);
  ValueTable::Range Among{IndexOf(Low), IndexOf(High) - IndexOf(Low) + 1};
  if (Choices.size() < MinChoices || Among.Count > MaxSpread * Choices.size())
    return false;
  JumpTable &Table = Jumps.emplace_back(
      JumpTable{A.newLabel(), std::vector(Among.Count, Otherwise)});
  for (const Choice &Own : Choices)
    Table.Targets[IndexOf(Own) - Among.First] = Own.To;
  emitPlace(Spare, Subject, Among, label(Otherwise));
  A.lea(Scratch, ptr(Table.Start));
  A.movsxd(Spare, dword_ptr(Scratch, Spare, 2));
  A.add(Scratch, Spare);
  A.jmp(Scratch);
  return true;
}

void FunctionAssembler::emitTables() {
  for (auto [Table, Start] : llvm::zip(F.Tables, TableLabels)) {
    A.align(asmjit::AlignMode::kZero, 8);
    A.bind(Start);
    for (Term Entry : Table.Entries)
      A.embedUInt64(Entry.bits());
  }
  for (const auto &[Start, Targets] : Jumps) {
    A.align(asmjit::AlignMode::kZero, 4);
    A.bind(Start);
    for (BlockId To : Targets)
      A.embedLabelDelta(label(To), Start, 4);
  }
}

void FunctionAssembler::emitSwitch(const Operation &O) {
  Gp Subject = Places.load(O.In[0], Scratch);
  SmallVector<Choice, 8> Choices;
  for (auto [Key, To] : llvm::zip(O.Keys, O.Next)) {
    if (Key & 1)
      compare(Subject, asmjit::Imm(Key)), A.je(label(To));
    else
      Choices.push_back({symbolOfKey(Key).bits(), To});
  }
  if (Choices.empty())
    return go(O.Next.back());
  if (U.Whole.HasIntegers) {
    A.test(Subject.r8(), 1);
    A.jnz(label(O.Next.back()));
  }
  if (!emitJumpTable(Subject, Choices, O.Next.back()))
    emitChoices(headOf(Subject), Choices, O.Next.back());
}

void FunctionAssembler::emitBranch(const Operation &O) {
  auto Go = [&](CondCode If) { goIf(If, O.Next[0], O.Next[1]); };
  switch (Test If = Test(O.Word)) {
  case Test::Identical:
  case Test::Less:
  case Test::LessOrEqual:
    compare(Places.load(O.In[0], Scratch), Places.of(O.In[1]));
    return Go(If == Test::Identical ? CondCode::kE
              : If == Test::Less    ? CondCode::kL
                                    : CondCode::kLE);
  case Test::Small:
  case Test::Nodes:
    for (Value V : O.In) {
      if (F[V].Constant && F[V].Constant->isSmall() == (If == Test::Small))
        continue;
      A.test(Places.load(V, Scratch).r8(), 1);
      A.j(If == Test::Small ? CondCode::kZ : CondCode::kNZ, label(O.Next[1]));
    }
    return go(O.Next[0]);
  case Test::SameHead:
    A.mov(Scratch.r32(), headOf(Places.load(O.In[0], Scratch)));
    A.cmp(Scratch.r32(), headOf(Places.load(O.In[1], Spare)));
    return Go(CondCode::kE);
  case Test::Sum:
  case Test::Product:
    // With a bit to spare, so that the least integer is no special case.
    emitArithmetic(If == Test::Sum, O, label(O.Next[1]));
    A.add(Scratch, Scratch);
    return Go(CondCode::kNO);
  case Test::HasFuel:
    A.test(Fuel, Fuel);
    return Go(CondCode::kG);
  }
}

void FunctionAssembler::emit(ArrayRef<Operation> Rest) {
  const Operation &O = Rest[0];
  if (O.Is == Kind::Jump || O.Is == Kind::Switch || O.Is == Kind::Branch)
    Places.restore(O);
  switch (O.Is) {
  case Kind::Field:
  case Kind::Hole: {
    Mem Argument =
        qword_ptr(Places.load(O.In[0], Scratch), offsetOfArgument(O.Word));
    Gp Result = Places.target(O.Result);
    O.Is == Kind::Field ? A.mov(Result, Argument)
                        : A.lea(Result, Argument.cloneAdjusted(HoleTag));
    return Places.define(O.Result, Result);
  }
  case Kind::Entry:
    return emitEntry(O);
  case Kind::Build:
    return emitBuild(Rest);
  case Kind::Sum:
  case Kind::Product:
    emitArithmetic(O.Is == Kind::Sum, O);
    A.inc(Scratch);
    return Places.define(O.Result, Scratch);
  case Kind::Fill:
    U.note("fill the hole");
    return Places.move(
        qword_ptr(Places.load(O.In[0], Spare), -int32_t(HoleTag)),
        Places.of(O.In[1]));
  case Kind::Call:
  case Kind::TailCall:
    return emitCall(O);
  case Kind::Step:
    U.note("step " + U.M[RuleId(O.Asks->Work.A)].Name);
    A.sub(Fuel, 1);
    return leaveIf(CondCode::kL, O.Asks, O);
  case Kind::Spend:
    return void(A.dec(Fuel));
  case Kind::CheckStack:
    A.cmp(rsp, inContext(offsetof(Context, StackLimit)));
    return leaveIf(CondCode::kB, O.Asks, O);
  case Kind::Pause:
    A.sub(inContext(offsetof(Context, Patience)), 1);
    return leaveIf(CondCode::kL, O.Asks, O);
  case Kind::Jump:
    Places.pass(O.In, F[O.Next[0]].Parameters);
    return go(O.Next[0]);
  case Kind::Switch:
    return emitSwitch(O);
  case Kind::Branch:
    return emitBranch(O);
  case Kind::Return:
    Places.pass(O.In);
    Places.drop();
    return void(A.ret());
  }
}

void FunctionAssembler::run() {
  for (size_t K = 0; K < F.Blocks.size(); ++K)
    Labels.push_back(A.newLabel());
  for (size_t K = 0; K < F.Tables.size(); ++K)
    TableLabels.push_back(A.newLabel());
  A.align(asmjit::AlignMode::kCode, 32);
  U.note("function " + U.M.Symbols.name(F.Head));
  A.bind(U.Entries.at(F.Head.bits()));
  U.Out.Entries.push_back(A.offset());
  std::vector<BlockId> Order = layOut(F);
  for (size_t K = 0; K < Order.size(); ++K) {
    Following =
        K + 1 < Order.size() ? std::optional(Order[K + 1]) : std::nullopt;
    A.bind(label(Order[K]));
    for (ArrayRef<Operation> Rest = F[Order[K]].Body; !Rest.empty();
         Rest = Rest.drop_front())
      emit(Rest);
  }
  for (LaterChoices &Own : Postponed) {
    A.bind(Own.Start);
    emitChoices(Own.Head, Own.Choices, Own.Otherwise);
  }
  llvm::for_each(Detours, [&](const Detour &D) { emitDetour(D); });
  emitTables();
}

} // namespace x86

namespace {
struct FaultFlag : asmjit::ErrorHandler {
  void handleError(asmjit::Error, const char *,
                   asmjit::BaseEmitter *) override {
    IsSet = true;
  }
  bool IsSet = false;
};
} // namespace

std::optional<Assembly> assemble(const Module &M, const Flow &Functions,
                                 std::string *Listing) {
  asmjit::CodeHolder Code;
  asmjit::StringLogger Logger;
  FaultFlag Fault;
  Logger.setIndentation(asmjit::FormatIndentationGroup::kCode, 2);
  if (Code.init(asmjit::Environment::host()))
    return std::nullopt;
  Code.setErrorHandler(&Fault);
  Code.setLogger(Listing ? &Logger : nullptr);
  x86::Unit U{M, Functions, asmjit::x86::Assembler(&Code)};
  for (const Function &F : Functions.Functions)
    U.Entries[F.Head.bits()] = U.A.newLabel();
  U.emitGates();
  for (const Function &F : Functions.Functions)
    x86::FunctionAssembler(U, F).run();
  if (Fault.IsSet)
    return std::nullopt;
  if (Listing)
    *Listing += Logger.data();
  const asmjit::CodeBuffer &Text = Code.textSection()->buffer();
  U.Out.Bytes.assign(Text.begin(), Text.end());
  return std::move(U.Out);
}

} // namespace rulec::native
