// Between the interpreter and native code: when a ruleset is compiled, and how
// each hands over to the other. Neither calls the other, so the host's stack
// stays flat.

#include "runtime/algebra/Questions.h"
#include "runtime/machine/Machine.h"

namespace rulec {

using native::Request;

/// A function that was called for native code returns to the second of these.
static const Op Resumption[2] = {{}, {.Code = Handler::Resume}};
static const Op ReturnFirst = {.Code = Handler::Return};

void Machine::compile(RulesetId Rules) {
  ThreadedProgram &Code = *Programs[size_t(Rules)][size_t(Purpose::Evaluate)];
  Code.Heat = INT64_MIN;
  if (!NativeStack.reserve() ||
      !(Code.Native = native::Code::compile(M, Rules, Code.Source)))
    return;
  NativeStack.keepFree((StepMeter::MaxBatch + 2) * Code.Native->frameWords());
  Code.callNativeCode(true);
  Compiled.push_back(Rules);
}

/// Compiling pays after some hundred steps for each instruction.
void Machine::warm(const Op *Pc, int64_t Steps) {
  for (RulesetId Rules : Evaluators) {
    ThreadedProgram &Code = *Programs[size_t(Rules)][size_t(Purpose::Evaluate)];
    if (Code.contains(Pc) &&
        (Code.Heat += Steps) > int64_t(20'000 + 100 * Code.Ops.size()))
      return compile(Rules);
  }
}

/// Code that keeps asking for help is slower than the interpreter.
void Machine::weighNativeCode() {
  constexpr uint64_t Window = 1 << 14, StepsForOneHandOver = 4;
  if (Tier != Execution::Automatic || ++HandOvers < Window)
    return;
  if (Meter.steps() - StepsAtLastWeighing < Window * StepsForOneHandOver)
    for (RulesetId Rules : Compiled)
      Programs[size_t(Rules)][size_t(Purpose::Evaluate)]->callNativeCode(false);
  HandOvers = 0;
  StepsAtLastWeighing = Meter.steps();
}

/// Returns the function that the interpreter must call, if any.
const Op *Machine::help(const Request &Asked) {
  const Instruction &I = Asked.Work;
  Term *In = State.Registers.data();
  if (I.Op == Opcode::Normalize) {
    In[0] = Large.plain(In[0]);
    return threaded(RulesetId(I.A), Purpose::Evaluate).walk();
  }
  if (I.Op == Opcode::Call)
    return threaded(Asked.Rules, Purpose::Evaluate)
        .functionFor(Symbol::fromBits(I.A));
  if (I.Op == Opcode::Reduce)
    return threaded(Asked.Rules, Purpose::Evaluate).reduce();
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
  const native::Code &Gate =
      *Programs[size_t(Compiled[0])][size_t(Purpose::Evaluate)]->Native;
  State.Fuel = At.Fuel;
  weighNativeCode();
  makeRoom();
  bool Enters = At.Pc->Code == Handler::Native;
  std::copy_n(At.Frame, Enters ? At.Pc->Live : 1, State.Registers.begin());
  Enters ? Gate.enter(State, At.Pc->Entry) : Gate.resume(State);
  for (;; makeRoom(), Gate.resume(State)) {
    Memory.nursery().takeBack(State.Heap);
    switch (const Request &Asked = *State.Asked; Asked.Why) {
    case Request::Done:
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
      const Op *Callee = help(Asked);
      if (!Callee) {
        weighNativeCode();
        break;
      }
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
