// What the parts of semantic analysis share while they work on one file.

#pragma once

#include "compiler/syntax/Ast.h"
#include "runtime/vm/image/Module.h"

#include "llvm/ADT/StringSet.h"

namespace rulec {

/// An author's predicate holds of some arguments if its ruleset rewrites its
/// symbol with them to `true`.
struct OwnPredicate {
  Symbol Head;
  RulesetId Clauses;
};

struct SemaContext {
  Module &M;
  const Source &File;
  Diagnostics &Messages;
  /// The ruleset that a term applies by this name. Nothing if there is no such
  /// name; an error is reported if it cannot be applied.
  std::function<std::optional<RulesetId>(const ast::Name &)> FindApplied;
  std::function<std::optional<OwnPredicate>(StringRef)> FindPredicate;

  /// The names of this file's private symbols.
  llvm::StringSet<> Private;
  /// In the library, the names that it and its imports declare. Users' other
  /// symbols mean nothing to it.
  const llvm::StringSet<> *Known = nullptr;

  /// The name of a private symbol, which has the file's in front.
  std::string qualified(StringRef Name) const;
  /// What the symbol table calls a name of this file.
  std::string spelling(StringRef Name) const {
    return Private.contains(Name) ? qualified(Name) : Name.str();
  }
  /// The declared and elementary symbols of a name.
  SmallVector<Symbol, 2> lookup(StringRef Name) const;
  /// The one of them that takes this many arguments, or else the built-in one.
  std::optional<Symbol> function(StringRef Name, size_t Arguments) const;

  Builder builder() const { return M.Nodes; }
  void error(Position Where, const llvm::Twine &Message) const {
    Messages.error(File, Where, Message);
  }
};

} // namespace rulec
