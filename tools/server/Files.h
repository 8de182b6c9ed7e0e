// The files of tools/server/worksheet, which are part of the program.

#pragma once

#include "runtime/support/LLVM.h"

#include <optional>

namespace rulec::server {

struct File {
  const char *Type;
  StringRef Bytes;
};

std::optional<File> fileAt(StringRef Path);

} // namespace rulec::server
