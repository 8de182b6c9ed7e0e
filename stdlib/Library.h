// The standard library, as it is embedded in a program.

#pragma once

#include "runtime/support/LLVM.h"

namespace rulec {

struct StandardModule {
  StringRef Name;
  /// For importing it, and for running it without the compiler. A chapter
  /// has no image.
  StringRef Text, Image;
};

ArrayRef<StandardModule> standardModules();
/// The texts of release 0.2.0, for the traces that it wrote.
ArrayRef<StandardModule> frozenModules();

} // namespace rulec
