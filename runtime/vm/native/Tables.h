// Rules such as those of a multiplication table are looked up. Branching on
// their arguments would mostly be mispredicted.

#pragma once

#include "runtime/vm/native/Flow.h"

namespace rulec::native {

struct TableOfRules {
  /// Those with the terms whose heads choose the entry.
  SmallVector<uint32_t, 2> Registers;
  ValueTable Values;
};

/// The cases of a Switch, or of those right behind it, that take one step to a
/// name. Nothing if there are few of them, or if the table would be mostly
/// empty.
std::optional<TableOfRules> tableAt(const Module &M, const Program &P,
                                    const Instruction &Switch);

} // namespace rulec::native
