// The machine that runs a module's programs.

#pragma once

#include "runtime/algebra/Workspace.h"
#include "runtime/support/Budget.h"
#include "runtime/support/Limits.h"
#include "runtime/term/Equality.h"
#include "runtime/vm/machine/CycleDetector.h"
#include "runtime/vm/machine/Heap.h"
#include "runtime/vm/machine/Programs.h"
#include "runtime/vm/machine/StepMeter.h"
#include "runtime/vm/machine/Sweeps.h"
#include "runtime/vm/machine/Views.h"
#include "runtime/vm/native/Stack.h"

#include <chrono>

namespace rulec {

/// A rule that applies at the root of a term.
struct Match {
  RuleId Rule;
  Term Result;
  /// A term for each of the rule's variables.
  Terms Bindings;
  Terms Assumes;
};

/// What a call of a strategy gives.
struct CallResult {
  Term Value;
  Terms Conditions;
  bool GaveUp = false;
};

/// One thread's machine. It has its own stack and heap, so terms of any depth
/// are safe. Terms that are passed in are left alone, and what is returned is
/// built in the workspace, sharing with them.
class Machine {
public:
  /// A machine that runs a call for another one shares that one's programs and
  /// meter.
  explicit Machine(const Module &M, Execution Tier = {},
                   Machine *Caller = nullptr);

  /// Runs the strategies that rules call. The result is copied at once.
  std::function<CallResult(RulesetId, Term, const Workspace &)> Invoke;

  Term normalize(RulesetId Rules, Term T, const Workspace &W);
  /// The first of a ruleset's rules that applies. It does not count as a step.
  std::optional<Match> match(RulesetId Rules, Term T, const Workspace &W);

  /// Every way in which any of them does. Requires Ruleset::Moves.
  std::vector<Match> moves(RulesetId Rules, Term T, const Workspace &W);

  /// Whether any of them starts with this symbol.
  bool mayMatch(RulesetId Rules, Symbol Head) {
    return Code->get(Rules, Programs::Match).functionFor(Head);
  }

  /// Starts on another term.
  void restart(uint64_t MaxSteps);
  /// Multiplying out by rules may take more steps the larger the input is.
  void allowExpansionOf(size_t InputBytes);
  StepMeter &meter() { return Meter; }
  Heap &heap() { return Memory; }
  bool hasNativeCode() const { return Code->gate(); }

  /// The distinct terms assumed since the last call. They last until restart().
  Terms takeAssumptions();
  /// The time spent in `oracle` clauses, if the meter counts firings.
  std::chrono::nanoseconds OracleTime{};

private:
  /// Room for the arguments that a call or a Switch writes above a frame.
  static constexpr size_t StackMargin = Symbol::MaxArity + 8;

  void enter(const Workspace &W);
  /// Runs the function for T. Returns the Yield that it ends in, if it does.
  const Instruction *runAtRoot(const ThreadedProgram &Own, Term T,
                               const Workspace &W, Term *&Frame);

  /// The interpreter. Returns the Op that ends the run, and its frame.
  const Op *run(const Op *Pc, Term *&Frame);
  /// An instruction that has no handler of its own; false if it fails.
  bool execute(const Instruction &I, Term *Frame);
  /// If time is up, tells the meter which rule the instruction is trying.
  void blameRuleAt(const Instruction *I);
  bool consultOracle(const Instruction &I, ArrayRef<Term> Operands,
                     Term *Results);
  void assume(Term T);
  Term sieve(const Instruction &I, ArrayRef<Term> In);
  /// False if the callee gives up.
  bool invoke(RulesetId Callee, Term Argument, Term *Results);
  void offer(RuleId Rule, ArrayRef<Term> Values);

  ArrayRef<Term> itemsOf(Term List) {
    if (!List.symbol().isList())
      reportInvalidCode();
    return Large.lists().items(List);
  }
  Term slice(const Instruction &I, const Term *Frame);
  Term skip(const Instruction &I, ArrayRef<Term> In);
  Term insert(const Instruction &I, ArrayRef<Term> In);
  /// The first position from Next on that may have Wanted at an offset, or else
  /// one beyond Last.
  int64_t seek(Term List, int64_t Next, int64_t Last, size_t Offset,
               Term Wanted);

  /// Counts a step that the meter wants to see, and returns the next batch.
  int64_t poll(RuleId Fires, const void *Place, Term *Top);
  void collectIfDue(Term *Top);
  /// In a search, which can go on for long without a step.
  void pause(Term *Top, const Instruction *At = nullptr) {
    if (Memory.isFull() || ++Searched % 4096 == 0)
      pauseLonger(Top, At);
  }
  void pauseLonger(Term *Top, const Instruction *At);
  /// Returns where Frame is afterwards.
  Term *growStack(const Op *Pc, Term *Frame);

  /// The interpreter's state.
  struct Position {
    const Op *Pc;
    Term *Frame;
    int64_t Fuel;
  };
  /// Enters or resumes native code, until it needs the interpreter.
  Position runNative(Position At);
  const Op *help(const native::Request &Asked);
  void makeRoom();
  void weighNativeCode();

  const Module &M;
  std::shared_ptr<Programs> Code;
  native::Context State;
  native::Stack NativeStack{State};
  bool HasNativeStack = false;
  uint64_t HandOvers = 0, StepsAtLastWeighing = 0;

  /// Return addresses are marked as small integers, so all of it is terms.
  MallocPtr<Term> Stack;
  size_t StackSize = 0;
  /// The highest frame that has room.
  Term *StackLimit = nullptr;

  /// Holds the inputs of an instruction that has many.
  std::array<Term, Symbol::MaxArity> Arguments;

  Heap Memory;
  Bags Large{Memory, Code->Indexes};
  Sweeps Swept;
  Views Operands{Memory, Large};
  std::optional<Workspace> Inner;
  StepMeter OwnMeter, &Meter;
  /// The moves found so far, and where their terms go.
  std::vector<Match> Offers;
  Arena *OfferedNodes = nullptr;
  CycleDetector Cycles;
  uint64_t Searched = 0;
  /// Whether the running ruleset multiplies out, and for how many more steps it
  /// may work on long sums.
  bool Expands = false;
  int64_t ExpansionSteps = INT64_MAX;

  Arena AssumedNodes;
  TermSet Assumed;
};

} // namespace rulec
