// What `run` says of its work, on standard error.

#pragma once

#include "runtime/rewrite/Engine.h"

#include <deque>

namespace rulec::cli {

void reportStats(const Module &M, std::deque<Engine> &Workers,
                 std::chrono::duration<double> Time);
void reportProfile(const Module &M, std::deque<Engine> &Workers);

} // namespace rulec::cli
