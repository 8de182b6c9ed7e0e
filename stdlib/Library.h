// The standard library, as it is embedded in a program.

#pragma once

#include "runtime/support/LLVM.h"

namespace rulec {

struct StandardModule {
  StringRef Name;
  /// Its source, its syntax tree and its code. A chapter has no image.
  StringRef Text, Tree, Image;
};

ArrayRef<StandardModule> standardModules();
/// The texts of release 0.2.0, for its traces and for the files that use its
/// names.
ArrayRef<StandardModule> frozenModules();

} // namespace rulec
