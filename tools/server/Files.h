// The files of tools/worksheet, which are part of the program.

#pragma once

#include "runtime/oracle/LLVM.h"

#include <optional>

namespace rulec::server {

struct File {
  const char *Type;
  StringRef Bytes;
};

std::optional<File> fileAt(StringRef Path);

} // namespace rulec::server
