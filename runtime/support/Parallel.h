// Fork-join parallelism inside one large computation.

#pragma once

#include "llvm/ADT/STLFunctionalExtras.h"

#include <cstddef>

namespace rulec {

/// Calls Task(0) ... Task(Count - 1) on up to Jobs threads, the caller's among
/// them, all under the caller's budget. An exception from a task is rethrown
/// once every thread has stopped.
void forEachInParallel(unsigned Jobs, size_t Count,
                       llvm::function_ref<void(size_t)> Task);

/// Jobs if about this many word operations repay starting threads, else 1.
inline unsigned jobsFor(double Work, unsigned Jobs) {
  return Work > 5e5 ? Jobs : 1;
}

} // namespace rulec
