// The standard library, as it is embedded in a program.

#pragma once

#include "runtime/oracle/LLVM.h"

namespace rulec {

struct StandardModule {
  StringRef Name;
  /// For importing it, and for running it without the compiler. A chapter
  /// has no image.
  StringRef Text, Image;
};

ArrayRef<StandardModule> standardModules();

} // namespace rulec
