// What the parts of semantic analysis share while they work on one file.

#pragma once

#include "compiler/syntax/Ast.h"
#include "runtime/vm/image/Module.h"

#include "llvm/ADT/StringSet.h"

#include <map>

namespace rulec {

/// A predicate, a function or a view. Its cases are rules for Head, a symbol
/// whose name no term can spell.
struct Callable {
  Symbol Head;
  RulesetId Cases{};
  bool IsView = false;
};

/// What the names in a file's terms and guards stand for.
class Namespace {
public:
  /// The ruleset that a term applies by this name. Nothing if there is no such
  /// name; an error is reported if it cannot be applied.
  virtual std::optional<RulesetId> findApplied(const ast::Name &Name) = 0;
  virtual std::optional<Callable>
  findPredicate(const ast::Name &Name) const = 0;
  /// Or a view, unless another declaration hides it.
  virtual std::optional<Callable> findFunction(const ast::Name &Name) = 0;
  /// Whether a user's ruleset has this name, and hides the library's symbol.
  virtual bool hidesSymbol(StringRef Name) const = 0;
  /// Without its module, if that has such a symbol or sort.
  virtual StringRef unqualified(StringRef Name) const = 0;

protected:
  ~Namespace() = default;
};

/// What the analysis of one file leaves for later ones, beside the module.
struct SharedAnalysis {
  /// The function that makes the calculations of all others.
  std::optional<RulesetId> Arithmetic;
  /// The forms of each view, by the index of its head. Each rewrites a pattern
  /// to that head with the view's parameters.
  std::map<uint32_t, std::vector<RuleId>> Views;
  /// The symbols that only the later chapters of `school` declare. Release
  /// 0.2.0 lacked them, so a file may have a ruleset of such a name.
  llvm::StringSet<> LaterSymbols;
  /// The functions made of loops, by their text and the variables they see.
  std::map<std::pair<const ast::Operand *, std::vector<std::string>>, Callable>
      Loops;
};

struct SemaContext {
  Module &M;
  SharedAnalysis &Shared;
  const Source &File;
  Diagnostics &Messages;
  Namespace &Names;

  /// The names of this file's private symbols.
  llvm::StringSet<> Private;
  /// In the library, the names that it and its imports declare. Users' other
  /// symbols mean nothing to it.
  const llvm::StringSet<> *Known = nullptr;
  /// Whether the file declares sorts, and so must declare its constants.
  bool IsSorted = false;
  /// A test may have unknowns all the same.
  bool AllowsUnknowns = false;
  /// In a meaning, a term of any sort may stand for a number.
  bool IgnoresSorts = false;

  /// The name of a private symbol, which has the file's in front.
  std::string qualified(StringRef Name) const;
  /// What the symbol table calls a name of this file.
  std::string spelling(StringRef Name) const {
    return Private.contains(Name) ? qualified(Name)
                                  : Names.unqualified(Name).str();
  }
  /// The declared and elementary symbols of a name.
  SmallVector<Symbol, 2> lookup(StringRef Name) const;
  /// The one of them that takes this many arguments, or else the built-in one.
  std::optional<Symbol> function(StringRef Name, size_t Arguments) const;

  Builder builder() const { return M.Nodes; }
  Term variable(size_t Number) const {
    return builder().raw(sym::Variable, Term::small(int64_t(Number)));
  }
  /// Head applied to Arguments, of which there may be none.
  Term apply(Symbol Head, ArrayRef<Term> Arguments) const {
    return Head.isConstant() ? M.Symbols.constant(Head)
                             : builder().raw(Head, Arguments);
  }
  Term call(RulesetId Callee, Term Argument) const {
    return builder().raw(sym::Apply, {Term::small(int64_t(Callee)), Argument});
  }
  RulesetId add(Ruleset New) const;
  RuleId add(Rule New) const;

  void error(Position Where, const llvm::Twine &Message) const {
    Messages.error(File, Where, Message);
  }
};

} // namespace rulec
