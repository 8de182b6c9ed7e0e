// What native code and its host share.
//
// Native code runs on a stack of its own and never calls the host. When it
// needs something it leaves with a request, and is resumed afterwards. So no
// exception passes through it, and the depth of a term is no matter.

#pragma once

#include "runtime/vm/image/Module.h"

namespace rulec::native {

struct Request {
  enum Reason : uint8_t {
    /// The function that was entered has its result in register 0.
    Done,
    /// The fuel has run out at a step of rule Work.A.
    Step,
    /// The heap or the stack is full, or it is time to look at the clock.
    /// Work.B
    /// is the rule that runs.
    Room,
    /// Work is to be done on the first registers, and its value put in register
    /// 0. A question is answered by 1 or 0.
    Help,
  } Why = Done;
  RulesetId Rules{};
  Instruction Work;
};

/// What is to be compiled.
struct Source {
  const Module &M;
  RulesetId Rules;
  const Program &P;
  /// If not, and the program makes none, no term is tested for being a small
  /// integer.
  bool IsGivenIntegers = true;
};

constexpr uint32_t MaxRegisters = 512;
/// No more is allocated without a look at the heap's limit.
constexpr size_t MaxAllocationWords = 256;

struct Context {
  uint64_t *Heap = nullptr, *HeapLimit = nullptr;
  /// Every word on the stack is a term, a hole, or a return address, which is
  /// odd and so passes for a small integer.
  Term *Stack = nullptr, *StackLimit = nullptr;
  /// The steps that may pass before the meter sees one, and the returns without
  /// a step that may pass before the host does.
  int64_t Fuel = 0, Patience = 0;
  const Request *Asked = nullptr;
  void *HostStack = nullptr;
  /// The first ones are in the processor while native code runs.
  std::array<Term, MaxRegisters> Registers;
};

/// A hole is the address of an argument that is still to be computed, plus
/// this. Until then the argument holds its own number.
constexpr uint64_t HoleTag = 2;
inline bool isHole(Term Word) { return (Word.bits() & 3) == HoleTag; }

} // namespace rulec::native
