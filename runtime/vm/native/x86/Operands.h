// Where values are on x86-64, and how they get elsewhere.

#pragma once

#include "runtime/vm/native/Flow.h"

#include <asmjit/x86.h>

namespace rulec::native::x86 {

using namespace asmjit::x86;
using asmjit::Label;
using asmjit::Operand;

constexpr Gpq State = r15, HeapTop = r14, Fuel = r13, Scratch = rax,
              Spare = r11;
constexpr Gpq InProcessor[] = {rdi, rsi, rdx, rcx, r8, r9, r10, rbx, rbp, r12};

inline Mem inContext(size_t Offset) {
  return qword_ptr(State, int32_t(Offset));
}
inline Mem inMemory(size_t Register) {
  return inContext(offsetof(Context, Registers) + Register * sizeof(Term));
}

/// What a call has saved stays on the stack to the end of its block, so that
/// the next call need not save it again.
class Operands {
public:
  Operands(Assembler &A, const Function &F) : A(A), F(F) {}

  static Operand ofRegister(uint32_t Register);
  Operand of(Value V) const;
  /// The processor's register that has V, which is Free if V is elsewhere.
  Gp load(Value V, const Gp &Free);
  /// The register to compute V in, and the move to its place afterwards.
  Gp target(Value V) const;
  void define(Value V, const Gp &From) {
    move(ofRegister(F[V].Register), From);
  }
  void move(const Operand &To, const Operand &From);
  /// As if all at once. Without To they go to the first registers.
  void pass(ArrayRef<Value> From, ArrayRef<Value> To = {});

  /// Puts on the stack what is live after a call, and passes its arguments.
  void prepare(const Operation &Call);
  /// Empties the stack, and puts back what O still needs.
  void restore(const Operation &O);
  void drop();
  /// The places of those that O needs and that are not on the stack.
  SmallVector<Operand, 8> unsaved(const Operation &O) const;
  size_t depth() const { return Saved.size(); }

private:
  Mem slot(size_t Index) const {
    return qword_ptr(rsp, int32_t(8 * (Saved.size() - 1 - Index)));
  }
  void drop(size_t Words);

  Assembler &A;
  const Function &F;
  Values Saved;
  /// Those of them that are in their registers too.
  Values JustSaved;
};

} // namespace rulec::native::x86
