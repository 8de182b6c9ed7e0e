// The machine's inner loop, in threaded code.
//
// A frame is a return address followed by registers. A call puts the new frame
// at its Dst, and the result comes back in place of the return address.

#include "runtime/builtins/Questions.h"
#include "runtime/vm/machine/Machine.h"

namespace rulec {

// This is one function because a computed jump cannot leave it.
// NOLINTBEGIN(bugprone-macro-parentheses): the macros make labels and jumps.
const Op *Machine::run(const Op *Pc, Term *&Result) {
#define RULEC_ADDRESS(Name) &&Name, &&Fire##Name,
  static const void *const Handlers[] = {RULEC_HANDLERS(RULEC_ADDRESS)};
#define GO(Next) goto *Handlers[size_t((Pc = (Next))->Code)]
#define HANDLER(Name)                                                          \
  Fire##Name : if (--Fuel < 0) [[unlikely]] goto Poll;                         \
  Name:
#define IN(I) Frame[Pc->In[I]]
#define RETURN(Value)                                                          \
  do {                                                                         \
    const Op *Next = returnTarget(Frame[-1]);                                  \
    Frame[-1] = (Value);                                                       \
    Frame -= Next[-1].Dst + 1;                                                 \
    GO(Next);                                                                  \
  } while (false)
#define STORE_OR_FAIL(Register)                                                \
  do {                                                                         \
    if (A == NoTerm)                                                           \
      GO(Pc->Target);                                                          \
    Frame[Register] = A;                                                       \
    GO(Pc + 1);                                                                \
  } while (false)
#define PUSH_FRAME()                                                           \
  do {                                                                         \
    Frame += Pc->Dst + 1;                                                      \
    Frame[-1] = returnAddress(Pc + 1);                                         \
    if (Frame > StackLimit) [[unlikely]]                                       \
      Frame = growStack(Pc, Frame);                                            \
  } while (false)

  Term *Frame = Result;
  Arena &Young = Memory.nursery();
  /// The steps that may pass before the meter sees one.
  int64_t Fuel = 0, Granted = 0;
  auto Refund = [&] {
    Granted -= Fuel;
    Meter.refund(std::exchange(Fuel, 0));
  };
  Term A, B, C;

  auto Build = [&](auto... Fields) {
    Node *N = Young.allocate(1 + sizeof...(Fields));
    N->Header = Pc->Word;
    uint64_t *Slot = N->words();
    ((*Slot++ = Fields.bits()), ...);
    return Term(N);
  };
  auto Gather = [&] {
    Term *End = Arguments.data();
    for (uint32_t Register : Pc->Source->In)
      *End++ = Frame[Register];
    return ArrayRef<Term>(Arguments.data(), End);
  };
  // Two words are read whatever the arity; an arena has room for that.
  auto UnpackTwo = [&](Term T) {
    Frame[Pc->Dst] = Term::fromBits(T.node()->words()[0]);
    Frame[Pc->Dst + 1] = Term::fromBits(T.node()->words()[1]);
  };
  GO(Pc);

Poll:
  Fuel = poll(Pc->Fires, Pc, Frame + Pc->Live);
  if (int64_t Taken = std::exchange(Granted, Fuel))
    Code->warm(Pc, Taken);
  goto *Handlers[size_t(Pc->Code) - 1];

  HANDLER(Branch) {
    A = IN(0);
    if (A.isSmall())
      GO(Pc->Target);
    uint32_t Head = A.node()->symbol().bits();
    UnpackTwo(A);
    if (Head == Pc->In[1])
      GO(Pc->Cases[0]);
    if (Head == Pc->In[2])
      GO(Pc->Cases[1]);
    GO(Pc->Target);
  }
  HANDLER(Table) {
    A = IN(0);
    size_t Slot = A.symbol().index() - Pc->Table->First;
    const Op *Found =
        Slot < Pc->Table->Dense.size() ? Pc->Table->Dense[Slot] : nullptr;
    if (!Found)
      GO(Pc->Target);
    UnpackTwo(A);
    if (Pc->Flag && A.symbol().hasFixedArity())
      llvm::copy(A.args(), Frame + Pc->Dst);
    GO(Found);
  }
  HANDLER(Lookup) {
    A = IN(0);
    const Op *Found = Pc->Table->Sparse.lookup(lookupKey(switchKey(A)));
    if (Found && A.symbol().hasFixedArity())
      llvm::copy(A.args(), Frame + Pc->Dst);
    GO(Found ? Found : Pc->Target);
  }
  HANDLER(Compare) {
    if (Large.same(IN(0), IN(1)) == Pc->Flag)
      GO(Pc + 1);
    GO(Pc->Target);
  }
  HANDLER(Order) {
    A = IN(0), B = IN(1);
    if (!A.isSmall() || !B.isSmall())
      goto General;
    if ((A.smallValue() < B.smallValue() + (Question(Pc->Source->A) ==
                                            Question::LessOrEqual)) == Pc->Flag)
      GO(Pc + 1);
    GO(Pc->Target);
  }
  HANDLER(IfLarge) {
    if (isHandle(IN(0)))
      GO(Pc + 1);
    GO(Pc->Target);
  }
  HANDLER(AskHead) {
    if (askHead(Question(Pc->Source->A), IN(0)) == Pc->Flag)
      GO(Pc + 1);
    GO(Pc->Target);
  }
  HANDLER(Survey) {
    Frame[Pc->Dst] = survey(IN(0));
    GO(Pc + 1);
  }
  HANDLER(Needs) {
    if ((Pc->Word & ~IN(0).bits()) || (Pc->Flag && !(IN(0).bits() >> 32)))
      GO(Pc->Target);
    GO(Pc + 1);
  }
  HANDLER(Open) {
    A = Operands.open(Frame[Pc->Dst], IN(0), *Pc->Source);
    STORE_OR_FAIL(Pc->Dst + 1);
  }
  HANDLER(Pick) {
    pause(Frame + Pc->Dst + 1, Pc->Source);
    A = Operands.pick(Frame[Pc->Dst], IN(0), IN(1), *Pc->Source);
    STORE_OR_FAIL(Pc->Dst + 1);
  }
  HANDLER(Take) {
    A = Operands.take(IN(0), IN(1));
    STORE_OR_FAIL(Pc->Dst);
  }
  HANDLER(Rest) {
    A = Operands.rest(IN(0));
    STORE_OR_FAIL(Pc->Dst);
  }
  HANDLER(Span) {
    size_t Size = itemsOf(IN(0)).size(), Wanted = Pc->Source->B;
    if (Wanted % 2 ? Size != Wanted / 2 : Size < Wanted / 2)
      GO(Pc->Target);
    Frame[Pc->Dst] = Term::small(int64_t(Size));
    GO(Pc + 1);
  }
  HANDLER(Item) {
    ArrayRef<Term> Items = itemsOf(IN(0));
    size_t Position = IN(1).smallValue() + Pc->Word;
    if (Position >= Items.size())
      reportInvalidCode();
    Frame[Pc->Dst] = Items[Position];
    GO(Pc + 1);
  }
  HANDLER(Cut) {
    pause(Frame + Pc->Dst + 1, Pc->Source);
    int64_t First = int64_t(uint32_t(IN(0).smallValue())) + Pc->Source->A,
            Next = First + uint32_t(Frame[Pc->Dst].smallValue()),
            Last = IN(1).smallValue() - Pc->Source->B;
    if (Pc->Source->C && isWindow(IN(2)))
      Next = Swept.advance(*Pc->Source, IN(2), IN(1).smallValue(), First, Next,
                           Last);
    else if (Pc->Flag)
      Next = seek(Frame[Pc[1].In[0]], Next, Last, Pc[1].Word, IN(2));
    if (Next > Last)
      GO(Pc->Target);
    Frame[Pc->Dst] = Term::small(Next - First + 1);
    Frame[Pc->Dst + 1] = Term::small(Next);
    GO(Pc + 1);
  }
  HANDLER(Slice) {
    Frame[Pc->Dst] = slice(*Pc->Source, Frame);
    goto Allocated;
  }
  HANDLER(Let) {
    Frame[Pc->Dst] = IN(0);
    GO(Pc + 1);
  }
  HANDLER(Jump) { GO(Pc->Target); }
  HANDLER(Const) {
    Frame[Pc->Dst] = Term::fromBits(Pc->Word);
    GO(Pc + 1);
  }

  HANDLER(Build1) {
    Frame[Pc->Dst] = Build(IN(0));
    GO(Pc + 1);
  }
  HANDLER(Build2) {
    Frame[Pc->Dst] = Build(IN(0), IN(1));
    GO(Pc + 1);
  }
  HANDLER(BuildN) {
    Symbol S = Symbol::fromBits(Pc->Source->A);
    Frame[Pc->Dst] = S.isConstant() ? M.Symbols.constant(S)
                                    : Builder(Young).raw(S, Gather());
    GO(Pc + 1);
  }
  HANDLER(Join2) {
    A = IN(0), B = IN(1);
    Symbol S = Symbol::fromBits(Pc->Source->A);
    if (Pc->Source->C && A.isSmall() && B.isSmall() && Fuel > 0 &&
        (S == sym::Add || !isSign(A))) {
      Int128 X = A.smallValue(),
             Value = S == sym::Add ? X + B.smallValue() : X * B.smallValue();
      if (Integer::fitsSmall(Value)) {
        --Fuel;
        Frame[Pc->Dst] = Term::small(int64_t(Value));
        GO(Pc + 1);
      }
    }
    Frame[Pc->Dst] = Large.join(S, {A, B});
    goto Allocated;
  }
  HANDLER(Make1) { RETURN(Build(IN(0))); }
  HANDLER(Make2) { RETURN(Build(IN(0), IN(1))); }

  HANDLER(Call1) {
    A = IN(0);
    PUSH_FRAME();
    Frame[0] = A;
    GO(Pc->Target);
  }
  HANDLER(Call2) {
    A = IN(0), B = IN(1);
    PUSH_FRAME();
    Frame[0] = A, Frame[1] = B;
    GO(Pc->Target);
  }
  HANDLER(Call3) {
    A = IN(0), B = IN(1), C = IN(2);
    PUSH_FRAME();
    Frame[0] = A, Frame[1] = B, Frame[2] = C;
    GO(Pc->Target);
  }
  HANDLER(CallN) {
    ArrayRef<Term> All = Gather();
    for (uint64_t Dead = Pc->Word; Dead; Dead &= Dead - 1)
      Frame[std::countr_zero(Dead)] = Zero;
    PUSH_FRAME();
    llvm::copy(All, Frame);
    GO(Pc->Target);
  }
  HANDLER(Tail1) {
    Frame[0] = IN(0);
    GO(Pc->Target);
  }
  HANDLER(Tail2) {
    A = IN(0), B = IN(1);
    Frame[0] = A, Frame[1] = B;
    GO(Pc->Target);
  }
  HANDLER(Tail3) {
    A = IN(0), B = IN(1), C = IN(2);
    Frame[0] = A, Frame[1] = B, Frame[2] = C;
    GO(Pc->Target);
  }
  HANDLER(TailN) {
    llvm::copy(Gather(), Frame);
    GO(Pc->Target);
  }
  HANDLER(Return) { RETURN(IN(0)); }
  HANDLER(ReturnConst) { RETURN(Term::fromBits(Pc->Word)); }

  HANDLER(Reduce) {
    A = Frame[Pc->Dst] = IN(0);
    if (!Pc->Owner->functionFor(A.symbol()))
      GO(Pc + 1);
    PUSH_FRAME();
    goto ReduceRoot;
  }
  HANDLER(TailReduce) {
    A = IN(0);
    goto ReduceRoot;
  }
ReduceRoot : {
  // Hands A, whose arguments are normal, to the function of its head.
  const Op *Function = Pc->Owner->functionFor(A.symbol());
  if (!Function)
    RETURN(A);
  if (A.symbol().hasFixedArity())
    llvm::copy(A.args(), Frame);
  else
    Frame[0] = A;
  GO(Function);
}

  HANDLER(Normalize) {
    A = Large.plain(IN(0));
    PUSH_FRAME();
    Frame[0] = A;
    GO(Code->evaluator(RulesetId(Pc->Source->A)).walk());
  }
  // A walk has its term and its place in registers 0 and 1. Its frame moves up
  // past each argument that is done, so that they end up where a call wants
  // them. The walk of an argument finds the parent three registers down.
  HANDLER(Walk) {
    A = Frame[0];
    if (Pc->Owner->Held.any() && returnTarget(Frame[-1]) == Pc + 1 &&
        Pc->Owner->Held.holds(Frame[-3].symbol(), Frame[-2].smallValue(), A))
      RETURN(A);
    if (A.isSmall() && !Pc->Owner->HasMetInteger) [[unlikely]]
      Code->meetInteger(Pc->Owner->Rules);
    if (A.args().empty())
      goto ReduceRoot;
    Frame[1] = Zero;
    PUSH_FRAME();
    Frame[0] = A[0];
    GO(Pc);
  }
  HANDLER(WalkOn) {
    A = Frame[0];
    size_t Done = Frame[1].smallValue() + 1;
    Frame[0] = Frame[2];
    ++Frame, --Pc;
    if (Done < A.args().size()) {
      Frame[0] = A, Frame[1] = Term::small(int64_t(Done));
      PUSH_FRAME();
      Frame[0] = A[Done];
      GO(Pc);
    }
    Frame -= Done;
    if (const Op *Function = Pc->Owner->functionFor(A.symbol());
        Function && A.symbol().keepsArguments())
      GO(Function);
    B = !A.symbol().keepsArguments() &&
                (Done >
                     (A.symbol().isList() ? MaxFlatItems : MaxFlatOperands) ||
                 !Large.empty())
            ? Large.join(A.symbol(), {Frame, Done})
            : Builder(Young).rebuild(A, {Frame, Done});
    // What is left beside an identity is normal already.
    if (A.symbol().hasIdentity() && !B.is(A.symbol()))
      RETURN(B);
    A = B;
    goto ReduceRoot;
  }

  HANDLER(Metered) {
    Refund();
    goto General;
  }
  HANDLER(General) {
    if (!execute(*Pc->Source, Frame))
      GO(Pc->Target);
    goto Allocated;
  }
Allocated:
  // One such instruction can allocate as much as a whole batch of plain steps.
  if (Memory.isFull())
    Refund();
  GO(Pc + 1);

  HANDLER(Dispatch) {
    A = Frame[Pc->Dst];
    if (!A.is(sym::Pair) ||
        size_t(A[0].smallValue()) >= Pc->Table->Dense.size())
      GO(Pc->Target);
    Frame[Pc->Dst] = A[1];
    GO(Pc->Table->Dense[A[0].smallValue()]);
  }
  HANDLER(Pause) {
    pause(Frame + Pc->Live);
    goto *Handlers[size_t(Pc->Then)];
  }
  HANDLER(Native) { goto Resume; }
  HANDLER(Resume) {
    Position After = runNative({Pc, Frame, Fuel});
    Frame = After.Frame, Fuel = After.Fuel;
    GO(After.Pc);
  }
  HANDLER(Halt) {
    Meter.refund(Fuel);
    Result = Frame;
    return Pc;
  }
}

// NOLINTEND(bugprone-macro-parentheses)

} // namespace rulec
