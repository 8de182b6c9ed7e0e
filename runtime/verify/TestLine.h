// Running a `test` line of a module.

#pragma once

#include "runtime/engine/Engine.h"

namespace rulec {

/// With a trace and without, inside the engine's guarded(). An error shows both
/// results and the derivation.
llvm::Error runTest(Engine &Core, const Test &Case);

} // namespace rulec
