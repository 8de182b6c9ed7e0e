// Between the interpreter and native code: how each hands over to the other.
// Neither calls the other, so the host's stack stays flat.

#include "runtime/builtins/Questions.h"
#include "runtime/vm/machine/Machine.h"

namespace rulec {

using native::Request;

/// A function that was called for native code returns to the second of these.
static const Op Resumption[2] = {{}, {.Code = Handler::Resume}};
static const Op ReturnFirst = {.Code = Handler::Return};

/// Code that keeps asking for help is slower than the interpreter.
void Machine::weighNativeCode() {
  constexpr uint64_t Window = 1 << 14, StepsForOneHandOver = 4;
  if (++HandOvers < Window)
    return;
  if (Meter.steps() - StepsAtLastWeighing < Window * StepsForOneHandOver)
    Code->giveUpNativeCode();
  HandOvers = 0;
  StepsAtLastWeighing = Meter.steps();
}

/// Returns the function that the interpreter must call, if any.
const Op *Machine::help(const Request &Asked) {
  const Instruction &I = Asked.Work;
  Term *In = State.Registers.data();
  if (I.Op == Opcode::Normalize) {
    In[0] = Large.plain(In[0]);
    return Code->evaluator(RulesetId(I.A)).walk();
  }
  if (I.Op == Opcode::Call)
    return Code->evaluator(Asked.Rules).functionFor(Symbol::fromBits(I.A));
  if (I.Op == Opcode::Reduce)
    return Code->evaluator(Asked.Rules).reduce();
  bool Holds = I.Op == Opcode::Ask && Question(I.A) == Question::Equal
                   ? Large.same(In[0], In[1]) == bool(I.B)
                   : execute(I, In);
  if (I.Op == Opcode::Ask)
    In[0] = Holds ? One : Zero;
  if (Memory.isFull())
    Meter.refund(std::exchange(State.Fuel, 0));
  return nullptr;
}

void Machine::makeRoom() {
  NativeStack.keepFree((StepMeter::MaxBatch + 2) * Code->NativeFrameWords);
  if (NativeStack.isFull()) {
    checkMemory(2 * (StackSize + NativeStack.words().size()) * sizeof(Term) +
                Memory.bytes());
    checkDeadline();
    NativeStack.grow();
  }
  std::tie(State.Heap, State.HeapLimit) =
      Memory.nursery().lend(native::MaxAllocationWords);
}

Machine::Position Machine::runNative(Position At) {
  const native::Code &Gate = *Code->gate();
  bool Enters = At.Pc->Code == Handler::Native;
  if (Enters && !HasNativeStack && !(HasNativeStack = NativeStack.reserve()))
    return {At.Pc->Target, At.Frame, At.Fuel};
  State.Fuel = At.Fuel;
  makeRoom();
  std::copy_n(At.Frame, Enters ? At.Pc->Live : 1, State.Registers.begin());
  Enters ? Gate.enter(State, At.Pc->Entry) : Gate.resume(State);
  for (;; makeRoom(), Gate.resume(State)) {
    Memory.nursery().takeBack(State.Heap);
    switch (const Request &Asked = *State.Asked; Asked.Why) {
    case Request::Done:
      weighNativeCode();
      At.Frame[0] = State.Registers[0];
      return {&ReturnFirst, At.Frame, State.Fuel};
    case Request::Step:
      State.Fuel = poll(RuleId(Asked.Work.A), &Asked, At.Frame);
      break;
    case Request::Room:
      if (Asked.Work.Op == Opcode::Call)
        Meter.note(RuleId(Asked.Work.B));
      if (State.Patience < 0)
        State.Patience = 4096, checkDeadline();
      collectIfDue(At.Frame);
      break;
    case Request::Help:
      weighNativeCode();
      const Op *Callee = help(Asked);
      if (!Callee)
        break;
      // After a tail call all that is left is to return, which the interpreter
      // can.
      if (!Gate.leavesForGood(State))
        *At.Frame++ = returnAddress(&Resumption[1]);
      if (At.Frame > StackLimit)
        Meter.note(RuleId(Asked.Work.B)),
            At.Frame = growStack(nullptr, At.Frame);
      std::copy_n(State.Registers.begin(), Asked.Work.In.size(), At.Frame);
      return {Callee, At.Frame, State.Fuel};
    }
  }
}

} // namespace rulec
