// From blocks to the machine code of this processor.

#pragma once

#include "runtime/vm/native/Flow.h"

namespace rulec::native {

/// It can be loaded at any even address. Its start is a function that takes a
/// Context and an address, and runs from there until the next request.
struct Assembly {
  std::vector<uint8_t> Bytes;
  /// Where each function of the flow starts.
  std::vector<size_t> Entries;
  /// Where a function that the host has entered returns to.
  size_t Exit = 0;
  /// No call takes more of the stack.
  size_t FrameWords = 0;
};

/// Requires that registers are assigned. Nothing on a processor for which there
/// is no generator.
std::optional<Assembly> assemble(const Module &M, const Flow &Functions,
                                 std::string *Listing);

} // namespace rulec::native
