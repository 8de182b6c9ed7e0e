// Writing plain rules as a .rules file.

#pragma once

#include "runtime/vm/image/Module.h"

namespace rulec {

/// The symbols that the rules and the module's inputs use, and a ruleset of the
/// rules. Names that the language cannot spell are changed. The rules have no
/// optional parts and apply no ruleset.
std::string writeRules(const Module &M, StringRef Name, ArrayRef<Rule> Rules);

} // namespace rulec
