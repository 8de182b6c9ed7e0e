// Collecting the unnamed rules of another format into a module.

#pragma once

#include "compiler/source/Source.h"
#include "runtime/vm/image/Module.h"

#include "llvm/ADT/StringMap.h"

namespace rulec {

class PlainSystem {
public:
  explicit PlainSystem(Diagnostics &Messages) : Messages(Messages) {}

  Module M;

  /// The term for a variable of R. A new one is added only if Binds.
  std::optional<Term> variable(Rule &R, StringRef Name, bool Binds);
  /// Checks a rule and names it after its head: add_1, add_2 and so on.
  void add(Rule R, const Source &In, Position Where);
  Module finish(StringRef Name, const Source &In);

private:
  Diagnostics &Messages;
  llvm::StringMap<unsigned> RulesByHead;
};

/// Whether a name is written as the numeral for a natural number is.
bool spellsNumber(StringRef Name);

/// A name that the rule language can spell, as close to Name as may be.
std::string spellable(StringRef Name);

} // namespace rulec
