// What the functions of a program are like, as far as lowering must know.

#pragma once

#include "runtime/vm/image/Module.h"

#include <map>

namespace rulec::native {

class Outline {
public:
  struct Routine {
    uint32_t Start = 0, Size = 0;
    /// It has only instructions that are lowered.
    bool IsPlain = true;
    /// The addresses of its calls.
    SmallVector<uint32_t, 4> Calls;
    /// See inlinedSize().
    bool IsWeighed = false;
    std::optional<uint32_t> InlinedSize;
  };

  explicit Outline(const Program &P);

  /// Whether a small integer can arise in it from terms that have none.
  bool makesIntegers(const Module &M) const;

  /// Null if the symbol has no function of its own.
  const Routine *find(Symbol Head) const;
  /// The instructions of it and of all that it calls, if it is worth inlining:
  /// they are few, and it calls only such functions, or itself at its end.
  std::optional<uint32_t> inlinedSize(Symbol Head, unsigned Depth = 0);

  /// Whether the value of the instruction at At is returned at once.
  bool isReturned(uint32_t At) const;
  /// If all that follows the call at At is to build constructors around its
  /// value and return them: the address of the one that takes the value.
  std::optional<uint32_t> wrapperOf(uint32_t At) const;

private:
  Routine survey(uint32_t Start) const;

  const Program &P;
  std::map<uint32_t, Routine> Routines;
  std::vector<bool> IsLabel;
};

} // namespace rulec::native
