// Bytecode as the machine runs it: specialised, fused, and with addresses for
// labels. Unlike the bytecode, this form is never stored, so it is free to
// change.

#pragma once

#include "runtime/vm/image/HeldArguments.h"
#include "runtime/vm/native/Code.h"

#include "llvm/ADT/DenseMap.h"

#include <deque>

namespace rulec {

// A number is an arity, and N any arity. Make builds and returns; Tail calls
// and returns. Each handler also has a form that first counts a step.
// clang-format off
#define RULEC_HANDLERS(X)                                                      \
  X(Branch) X(Table) X(Lookup) X(Compare) X(Jump) X(Const)                     \
  X(Build1) X(Build2) X(BuildN) X(Make1) X(Make2)                              \
  X(Call1) X(Call2) X(Call3) X(CallN) X(Tail1) X(Tail2) X(Tail3) X(TailN)      \
  X(Reduce) X(TailReduce) X(Normalize) X(Return) X(ReturnConst)                \
  X(Join2) X(Survey) X(Needs) X(Open) X(Pick) X(Take) X(Rest) X(AskHead)       \
  X(Order) X(Let) X(Span) X(Item) X(Cut) X(Slice) X(Metered)                   \
  X(IfLarge) X(Walk) X(WalkOn) X(General) X(Dispatch) X(Pause) X(Halt)       \
  X(Native) X(Resume)
// clang-format on

enum class Handler : uint8_t {
#define RULEC_NAME(Name) Name, Fire##Name,
  RULEC_HANDLERS(RULEC_NAME)
#undef RULEC_NAME
};

struct Op;

/// The cases of a Switch or a Dispatch that has too many for the Op itself.
struct JumpTable {
  /// By symbol index from First on, or by candidate.
  uint32_t First = 0;
  std::vector<const Op *> Dense;
  llvm::DenseMap<uint64_t, const Op *> Sparse;
};

/// A key of a Switch as a key of Sparse, which reserves two values for itself.
inline uint64_t lookupKey(uint64_t Key) { return Key == UINT64_MAX ? 2 : Key; }

struct ThreadedProgram;

struct Op {
  Handler Code = Handler::Halt;
  /// What a Pause goes on to do.
  Handler Then = Handler::Halt;
  /// For Compare, the answer that goes on. For a Switch, whether a case has
  /// more than two arguments. For a Cut, whether it seeks the term In[2].
  bool Flag = false;
  uint32_t Dst = 0;
  /// The first inputs. Branch keeps its two symbols in the last two.
  uint32_t In[3] = {};
  /// The registers that are live before it, and the rule whose step it counts.
  uint32_t Live = 0;
  RuleId Fires{};
  /// Where it goes when it fails, or what it calls.
  const Op *Target = nullptr;
  /// Where Branch goes for its two symbols; the first is usually the next Op.
  const Op *Cases[2] = {};
  union {
    /// A constant, an offset, the header of the node to build, or the registers
    /// that a call clears.
    uint64_t Word = 0;
    const JumpTable *Table;
    const ThreadedProgram *Owner;
    const std::byte *Entry;
  };
  const Instruction *Source = nullptr;
};

/// On the stack a return address passes for a small integer.
inline Term returnAddress(const Op *Next) {
  return Term::fromBits(reinterpret_cast<uintptr_t>(Next) + 1);
}
inline const Op *returnTarget(Term Address) {
  return reinterpret_cast<const Op *>(Address.bits() - 1);
}

struct ThreadedProgram {
  ThreadedProgram(const Module &M, RulesetId Rules, const Program &P);
  ThreadedProgram(const ThreadedProgram &) = delete;
  ThreadedProgram &operator=(const ThreadedProgram &) = delete;

  /// The function for a head, or null.
  const Op *functionFor(Symbol S) const {
    return S.index() < Functions.size() ? Functions[S.index()] : Otherwise;
  }
  /// The function that normalises any term. An author's functions take their
  /// arguments as they are.
  const Op *walk() const { return HasFunctions ? reduce() : &Ops.end()[-2]; }

  /// The function that normalises a term whose arguments are normal.
  const Op *reduce() const { return &Ops.end()[-3]; }
  bool contains(const Op *Pc) const {
    return Pc >= Ops.data() && Pc <= &Ops.back();
  }
  /// Makes all calls go to these functions, and no longer to earlier ones.
  void redirect(ArrayRef<native::Code::Entry> To);

  RulesetId Rules;
  const Program &Source;
  std::vector<Op> Ops;
  std::vector<const Op *> Functions;
  const Op *Otherwise = nullptr;
  std::deque<JumpTable> Tables;
  /// No function uses more registers.
  uint32_t FrameSize = 0;
  HeldArguments Held;
  bool HasFunctions;
  /// Whether it has a rule that multiplies out a power.
  bool Expands = false;

  /// The steps that were interpreted in it; negative once it has been compiled.
  int64_t Heat = 0;
  /// Whether a term that it was given had a small integer.
  bool HasMetInteger;
  /// One for each function that is redirected. Its Target is the interpreted
  /// one, and Dst its symbol's index.
  std::deque<Op> NativeEntries;
};

} // namespace rulec
