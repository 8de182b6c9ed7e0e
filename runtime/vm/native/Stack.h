// The stack that native code runs on.

#pragma once

#include "runtime/term/Evacuator.h"
#include "runtime/vm/native/Context.h"
#include "runtime/vm/native/Pages.h"

namespace rulec::native {

/// Addresses are set aside for all that the memory limit allows, so it never
/// moves. It grows downwards.
class Stack {
public:
  explicit Stack(Context &State) : State(State) {}

  /// False if the system has no addresses for it.
  bool reserve();
  /// Keeps this many words free below the limit from now on.
  void keepFree(size_t Words);
  bool isFull() const {
    return size_t(State.Stack - Bottom) < Margin + SignalWords;
  }
  void grow();
  void clear();

  MutableArrayRef<Term> words() const { return {State.Stack, Top}; }
  /// Moves what the stack reaches, and what has been put into old nodes.
  void collect(Evacuator &Mover, bool IsMajor);

private:
  /// The host's signal handlers run on it too.
  static constexpr size_t SignalWords = 32 << 10;

  Context &State;
  Pages Space;
  Term *Top = nullptr, *Bottom = nullptr;
  size_t Margin = 0;
  /// The holes that were open at the last collection. Only they can lead from
  /// an old node to a young one.
  std::vector<Term *> OldHoles;
};

} // namespace rulec::native
