// Showing automata, with every failure as an edge of its own.

#pragma once

#include "runtime/vm/image/Module.h"

namespace rulec {

enum class AutomatonStyle { Text, Dot };

/// The automaton of each of the given rulesets that has rules.
std::string printAutomata(const Module &M, ArrayRef<RulesetId> Rulesets,
                          AutomatonStyle Style);

} // namespace rulec
