// A module's programs in the form in which they run. Each is threaded on first
// use, and compiled to native code once it is hot.

#pragma once

#include "runtime/support/Limits.h"
#include "runtime/vm/machine/Threaded.h"

#include <forward_list>

namespace rulec {

/// The machines that run one thread's calls within each other share it.
class Programs {
public:
  enum Purpose : uint8_t { Evaluate, Match, Moves };

  Programs(const Module &M, Execution Tier) : M(M), Tier(Tier) {}

  ThreadedProgram &get(RulesetId Rules, Purpose For) {
    if (All.empty() || !All[size_t(Rules)][For])
      thread(Rules, For);
    return *All[size_t(Rules)][For];
  }
  /// One that is called by a program which get() has given.
  ThreadedProgram &evaluator(RulesetId Rules) {
    return *All[size_t(Rules)][Evaluate];
  }
  /// The rule whose tests an instruction is among.
  std::optional<RuleId> ruleAt(const Instruction *I) const;

  /// Counts steps that were interpreted in a program, or in the one that has
  /// Pc.
  void warm(ThreadedProgram &Code, int64_t Steps);
  void warm(const Op *Pc, int64_t Steps);
  void meetInteger(RulesetId Rules);
  /// From now on all is interpreted, unless native code was asked for.
  void giveUpNativeCode();
  /// Null, or native code through which any other can be entered.
  const native::Code *gate() const {
    return Compiled.empty() ? nullptr : Compiled[0].get();
  }

  /// No function has more registers, and no native call more words.
  size_t FrameSize = 0, NativeFrameWords = 0;
  /// What the programs look up the operands of large terms by.
  SmallVector<OperandIndex, 4> Indexes = {OperandIndex::Whole};

private:
  void thread(RulesetId Rules, Purpose For);
  void keepIndex(OperandIndex Index);
  void compile(RulesetId Rules);

  const Module &M;
  Execution Tier;
  /// Empty until a rule is run, since many answers are graded without one.
  std::vector<std::array<std::unique_ptr<ThreadedProgram>, 3>> All;
  /// Those of the module's programs that were stored.
  std::forward_list<Program> Decoded;
  /// The rulesets whose Evaluate programs are threaded.
  std::vector<RulesetId> Evaluators;
  std::vector<std::unique_ptr<native::Code>> Compiled;
};

} // namespace rulec
