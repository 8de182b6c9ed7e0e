#include "tools/rulec/Command.h"

namespace rulec::cli {

std::optional<Module> loadModule(StringRef Name) {
  Diagnostics Messages;
  std::optional<Module> M = findModule(Name, Messages);
  report(Messages);
  return M;
}

std::optional<RulesetId> findRuleset(const Module &M, StringRef Name) {
  llvm::Expected<RulesetId> Id = M.findRuleset(Name);
  if (Id)
    return *Id;
  fail(toString(Id.takeError()));
  return std::nullopt;
}

} // namespace rulec::cli
