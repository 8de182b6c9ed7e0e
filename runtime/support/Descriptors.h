// Reading and writing file descriptors, which need not be blocking ones.

#pragma once

#include "runtime/support/LLVM.h"

#include "llvm/Support/Error.h"

namespace rulec {

/// Waits for some bytes, and returns how many came; zero at the end.
llvm::Expected<size_t> readSome(int Descriptor, MutableArrayRef<char> Into);
/// Appends to Out until it has this size or the input ends.
llvm::Error readUpTo(int Descriptor, size_t Size, std::string &Out);

std::error_code writeAll(int Descriptor, StringRef Bytes);

inline std::error_code lastError() { return {errno, std::generic_category()}; }

} // namespace rulec
