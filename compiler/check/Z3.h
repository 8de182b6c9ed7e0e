// Z3, as a separate process.

#pragma once

#include "runtime/support/LLVM.h"

#include <string>

namespace rulec {

class Z3 {
public:
  /// Effort scales the solver's own limit of work.
  explicit Z3(double Effort);

  /// What it prints for a script; nothing if it is not installed or fails.
  std::string operator()(StringRef Script) const;
  bool isInstalled() const { return !Program.empty(); }

private:
  std::string Program;
  double Effort;
};

} // namespace rulec
