// The steps of a run that has met a limit, cut down to what is worth reading.

#pragma once

#include "runtime/rewrite/Engine.h"

namespace rulec {

struct Breakoff {
  /// The steps that were taken after those that are kept.
  size_t Omitted = 0;
  /// If not zero, so many steps at the end lead back to the term before them,
  /// and kept doing so.
  size_t Cycle = 0;
};

/// Leaves the steps up to the end of the first round of a cycle, or else as
/// many as make a few screens. Each is then a line of its own.
Breakoff shorten(Answer &Unfinished, bool IsKnownToLoop);

} // namespace rulec
