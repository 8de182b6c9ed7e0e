// What changes for a term inside a binder.

#pragma once

#include "runtime/algebra/Workspace.h"
#include "runtime/term/Binders.h"

namespace rulec {

/// A workspace in which further names are bound. Facts about the free names
/// that they hide do not hold there.
class UnderBinders {
public:
  UnderBinders(const Workspace &Outer, ArrayRef<Term> Further)
      : W(Outer), Names(Outer.Bound.begin(), Outer.Bound.end()) {
    llvm::append_range(Names, Further);
    llvm::copy_if(Outer.Facts, std::back_inserter(Facts),
                  [&](Term Fact) { return !mentionsAny(Fact, Further); });
    W.Bound = Names;
    W.Facts = Facts;
  }
  UnderBinders(const UnderBinders &) = delete;
  UnderBinders &operator=(const UnderBinders &) = delete;

  Workspace W;

private:
  Terms Names, Facts;
};

} // namespace rulec
