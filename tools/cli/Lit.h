// The lit tests of an author's project.

#pragma once

#include "tools/cli/Command.h"

#include <set>

namespace rulec::cli {

/// If this process is part of a run of firedByLit(), it records what it fires.
void recordFiringsIfAsked();

/// Runs the lit tests in or above a module's folder, and returns the places of
/// the module's rules that they fire. Nothing if there are no such tests.
std::optional<std::set<Location>> firedByLit(const Module &M, StringRef Path);

} // namespace rulec::cli
