// What the parts of semantic analysis share while they work on one file.

#pragma once

#include "compiler/syntax/Ast.h"
#include "runtime/image/Module.h"

namespace rulec {

struct SemaContext {
  Module &M;
  const Source &File;
  Diagnostics &Messages;
  /// The ruleset that a term applies by this name. Nothing if there is no such
  /// name; an error is reported if it cannot be applied.
  std::function<std::optional<RulesetId>(const ast::Name &)> FindApplied;

  Builder builder() const { return M.Nodes; }
  void error(Position Where, const llvm::Twine &Message) const {
    Messages.error(File, Where, Message);
  }
};

} // namespace rulec
