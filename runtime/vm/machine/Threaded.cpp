#include "runtime/vm/machine/Threaded.h"

#include "runtime/builtins/Questions.h"
#include "llvm/ADT/BitVector.h"

namespace rulec {
namespace {

class Threader {
public:
  Threader(const Module &M, const Program &P, ThreadedProgram &Out)
      : M(M), P(P), Out(Out), IsLabel(P.Code.size()), Index(P.Code.size()) {}
  void run();

private:
  void findLabels();
  bool fusesWithNext(size_t At) const;
  uint64_t deadAfter(size_t At) const;
  std::optional<uint32_t> soughtBy(size_t At) const;
  const Op *label(uint32_t Target) const { return &Out.Ops[Index[Target]]; }
  void translate(const Instruction &I, bool Returns, Op &O);
  void translateSwitch(const Instruction &I, Op &O);

  const Module &M;
  const Program &P;
  ThreadedProgram &Out;
  bool HasLists = false;
  llvm::BitVector IsLabel;
  /// The Op that each instruction becomes part of.
  std::vector<uint32_t> Index;
};

} // namespace

void Threader::findLabels() {
  for (const Case &Function : P.Functions)
    IsLabel.set(Function.Target);
  if (P.Otherwise)
    IsLabel.set(*P.Otherwise);
  for (const Instruction &I : P.Code) {
    HasLists |= I.Op == Opcode::Slice;
    if (traitsOf(I.Op).CanFail)
      IsLabel.set(I.Fail);
    for (const Case &C : I.Cases)
      IsLabel.set(C.Target);
  }
}

/// A Fire joins what follows it, and a Return joins what makes its value.
bool Threader::fusesWithNext(size_t At) const {
  if (At + 1 == P.Code.size() || IsLabel[At + 1])
    return false;
  const Instruction &I = P.Code[At], &Next = P.Code[At + 1];
  if (I.Op == Opcode::Fire)
    return Next.Op != Opcode::Fire && !traitsOf(Next.Op).IsLoop;
  if (Next.Op != Opcode::Return || Next.In[0] != I.Dst)
    return false;
  return I.Op == Opcode::Const || I.Op == Opcode::Call ||
         I.Op == Opcode::Reduce ||
         (I.Op == Opcode::Build && Symbol::fromBits(I.A).keepsArguments() &&
          I.In.size() <= 2);
}

/// The first registers below a call that nothing reads after it. A window in
/// one of them would keep its whole buffer for as long as the recursion lasts.
uint64_t Threader::deadAfter(size_t At) const {
  constexpr uint32_t Width = 63;
  uint64_t Dead = (uint64_t(1) << std::min(P.Code[At].Dst, Width)) - 1;
  for (const Instruction &I :
       arrayRef(P.Code).drop_front(At + 1).take_front(Width)) {
    for (uint32_t Register : I.In)
      Dead &= ~(uint64_t(1) << std::min(Register, Width));
    if (I.Op == Opcode::Return)
      return Dead;
    if (traitsOf(I.Op).CanFail)
      break;
  }
  return 0;
}

/// For a Cut that first of all compares an operand with a register: that
/// register.
std::optional<uint32_t> Threader::soughtBy(size_t At) const {
  if (P.Code[At].Op != Opcode::Cut || P.Code[At].C || At + 2 >= P.Code.size())
    return std::nullopt;
  const Instruction &Cut = P.Code[At], &Item = P.Code[At + 1],
                    &Test = P.Code[At + 2];
  if (Item.Op != Opcode::Item || Item.In[0] >= Cut.Dst ||
      Item.In[1] != Cut.Dst + 1 || Item.B || Test.Op != Opcode::Ask ||
      Question(Test.A) != Question::Equal || !Test.B || Test.Fail != At)
    return std::nullopt;
  auto [Other, Own] = std::minmax(Test.In[0], Test.In[1]);
  return Own == Item.Dst && Other < Cut.Dst ? std::optional(Other)
                                            : std::nullopt;
}

void Threader::translateSwitch(const Instruction &I, Op &O) {
  uint32_t Low = UINT32_MAX, High = 0;
  bool HasIntegers = false;
  for (const Case &C : I.Cases) {
    Symbol S = symbolOfKey(C.Key);
    HasIntegers |= S == sym::Integer;
    O.Flag |= fieldsOf(S) > 2;
    Low = std::min(Low, S.index());
    High = std::max(High, S.index());
  }
  if (!HasIntegers && !O.Flag && I.Cases.size() - 1 < 2) {
    O.Code = Handler::Branch;
    for (size_t K : {0, 1}) {
      const Case &C = K ? I.Cases.back() : I.Cases.front();
      O.In[K + 1] = symbolOfKey(C.Key).bits();
      O.Cases[K] = label(C.Target);
    }
    return;
  }
  JumpTable &Table = Out.Tables.emplace_back();
  O.Table = &Table;
  bool IsDense =
      !HasIntegers && !I.Cases.empty() && High - Low < 4 * I.Cases.size() + 128;
  O.Code = IsDense ? Handler::Table : Handler::Lookup;
  if (IsDense) {
    Table.First = Low;
    Table.Dense.resize(High - Low + 1);
  }
  for (const Case &C : I.Cases)
    (IsDense ? Table.Dense[symbolOfKey(C.Key).index() - Low]
             : Table.Sparse[lookupKey(C.Key)]) = label(C.Target);
}

/// The handler for this many inputs among those for 1, 2, ... and any number.
static Handler byArity(size_t Inputs, std::initializer_list<Handler> Handlers) {
  return Handlers.begin()[std::min(Inputs - 1, Handlers.size() - 1)];
}

void Threader::translate(const Instruction &I, bool Returns, Op &O) {
  using enum Handler;
  O.Source = &I;
  O.Dst = I.Dst;
  std::copy_n(I.In.begin(), std::min(I.In.size(), std::size(O.In)), O.In);
  O.Target = traitsOf(I.Op).CanFail ? label(I.Fail) : nullptr;
  O.Code = General;
  Symbol S = Symbol::fromBits(I.A);
  switch (I.Op) {
  case Opcode::Switch:
    return translateSwitch(I, O);
  case Opcode::Dispatch:
    O.Code = Dispatch;
    O.Table = &Out.Tables.emplace_back();
    for (const Case &C : I.Cases)
      Out.Tables.back().Dense.push_back(label(C.Target));
    return;
  case Opcode::Ask:
    O.Code = Question(I.A) == Question::Equal ? Compare
             : isComparison(Question(I.A))    ? Order
             : looksAtHeadOnly(Question(I.A)) ? AskHead
                                              : General;
    O.Flag = I.B;
    return;
  case Opcode::Open:
  case Opcode::Pick:
    O.Code = I.Op == Opcode::Open ? Open : Pick;
    O.In[1] = I.In.back();
    return;
  case Opcode::Let:
  case Opcode::Slice:
    O.Code = I.Op == Opcode::Let ? Let : Slice;
    return;
  case Opcode::Span:
  case Opcode::Item:
  case Opcode::Cut:
    O.Code = I.Op == Opcode::Span ? Span : I.Op == Opcode::Item ? Item : Cut;
    O.Word = uint64_t(I.A) - I.B;
    if (std::optional<uint32_t> Wanted = soughtBy(&I - P.Code.data()))
      O.Flag = true, O.In[2] = *Wanted;
    return;
  case Opcode::Invoke:
  case Opcode::Attempt:
  case Opcode::Offer:
    O.Code = Metered;
    return;
  case Opcode::Large:
    O.Code = I.A ? General : IfLarge;
    return;
  case Opcode::Survey:
    O.Code = Survey;
    return;
  case Opcode::Needs:
    O.Code = Needs;
    O.Word = (uint64_t(I.B) << 31 | I.A) << 1;
    O.Flag = I.C;
    return;
  case Opcode::Take:
  case Opcode::Rest:
    O.Code = I.Op == Opcode::Take ? Take : Rest;
    return;
  case Opcode::Fire:
    O.Target = &O + 1;
    [[fallthrough]];
  case Opcode::Jump:
    O.Code = Jump;
    return;
  case Opcode::Begin:
  case Opcode::Const:
    O.Code = Returns ? ReturnConst : Const;
    O.Word = (I.Op == Opcode::Const ? M.Constants[I.A] : Zero).bits();
    return;
  case Opcode::Build:
    O.Word = Node::header(S, Space::Young);
    if (!S.keepsArguments() && I.In.size() == 2)
      O.Code = Join2;
    else if (S.keepsArguments())
      O.Code = Returns ? byArity(I.In.size(), {Make1, Make2})
                       : byArity(I.In.size(), {Build1, Build2, BuildN});
    return;
  case Opcode::Call:
    O.Code = Returns ? byArity(I.In.size(), {Tail1, Tail2, Tail3, TailN})
                     : byArity(I.In.size(), {Call1, Call2, Call3, CallN});
    if (HasLists && !Returns && (O.Word = deadAfter(&I - P.Code.data())))
      O.Code = CallN;
    O.Target = Out.functionFor(S);
    return;
  case Opcode::Reduce:
    O.Code = Returns ? TailReduce : Reduce;
    O.Owner = &Out;
    return;
  case Opcode::Normalize:
    O.Code = Normalize;
    return;
  case Opcode::Return:
  case Opcode::Yield:
    O.Code = I.Op == Opcode::Return ? Return : Halt;
    return;
  default:
    return;
  }
}

void Threader::run() {
  findLabels();
  uint32_t Count = 0;
  for (size_t At = 0; At < P.Code.size(); ++At) {
    Index[At] = Count;
    Count += !fusesWithNext(At);
  }
  Out.Ops.resize(Count + 3);
  Out.Ops[Count] = {.Code = Handler::TailReduce, .Owner = &Out};
  // A walk keeps its term and its place in two registers while it calls itself.
  Out.Ops[Count + 1] = {.Code = Handler::Walk, .Dst = 2, .Owner = &Out};
  Out.Ops[Count + 2] = {.Code = Handler::WalkOn, .Owner = &Out};

  Out.Otherwise = P.Otherwise ? label(*P.Otherwise) : nullptr;
  for (const Case &Function : P.Functions) {
    size_t Index = symbolOfKey(Function.Key).index();
    Out.Functions.resize(std::max(Out.Functions.size(), Index + 1),
                         Out.Otherwise);
    Out.Functions[Index] = label(Function.Target);
  }

  std::vector<uint32_t> Live = liveRegisters(P).value();
  bool HasFired = false;
  for (size_t At = 0; At < P.Code.size(); ++At) {
    Op &O = Out.Ops[Index[At]];
    O.Live = Live[At];
    bool Fires = P.Code[At].Op == Opcode::Fire;
    HasFired = Fires || (HasFired && !IsLabel[At]);
    O.Fires = RuleId(P.Code[At].A);
    At += Fires && fusesWithNext(At);
    bool Returns = fusesWithNext(At);
    translate(P.Code[At], Returns, O);
    At += Returns;
    O.Code = Handler(uint8_t(O.Code) + Fires);
    // Guards can call functions for ever without a step that the meter sees.
    if (P.Code[At].Op == Opcode::Return && !HasFired)
      O.Then = std::exchange(O.Code, Handler::Pause);
  }
  Out.FrameSize = Live.empty() ? 0 : std::ranges::max(Live);
}

ThreadedProgram::ThreadedProgram(const Module &M, RulesetId Rules,
                                 const Program &P)
    : Rules(Rules), Source(P), Held(M, M[Rules]),
      HasFunctions(M[Rules].isFunction()),
      HasMetInteger(Held.any() || HasFunctions) {
  Threader(M, P, *this).run();
}

void ThreadedProgram::redirect(ArrayRef<native::Code::Entry> To) {
  for (const Op &Entry : std::exchange(NativeEntries, {}))
    Functions[Entry.Dst] = Entry.Target;
  for (auto [Head, Start] : To)
    Functions[Head.index()] =
        &NativeEntries.emplace_back(Op{.Code = Handler::Native,
                                       .Dst = Head.index(),
                                       .Live = parametersOf(Head),
                                       .Target = functionFor(Head),
                                       .Entry = Start});
  for (Op &O : Ops)
    if (O.Source && O.Source->Op == Opcode::Call)
      O.Target = functionFor(Symbol::fromBits(O.Source->A));
}

} // namespace rulec
