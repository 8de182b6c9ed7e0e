// The analysis of one file. Sema.cpp resolves its names, and Rulesets.cpp
// defines its rulesets and strategies.

#pragma once

#include "compiler/sema/Context.h"
#include "compiler/sema/Imports.h"

#include "llvm/ADT/DenseMap.h"

#include <deque>

namespace rulec::sema {

using Definition = std::variant<ast::Ruleset, ast::Reverse, ast::NamedStrategy>;

/// A rule or a ruleset that has a name.
struct Entity {
  const ast::Header *Header;
  const ast::Rule *AsRule = nullptr;
  const Definition *AsRuleset = nullptr;
  bool IsLibrary = false;

  enum { Waiting, Started, Done } State = Waiting;
  std::vector<RuleId> Rules;
  /// For a rule, the ruleset of it alone, once one is needed.
  std::optional<RulesetId> Id;
};

/// A rule and a ruleset may share a name; a reference then means the ruleset.
struct Scope {
  llvm::StringMap<Entity *> Rules, Rulesets;
};

class FileAnalysis {
public:
  FileAnalysis(Module &M, const ParsedFile &File, Diagnostics &Messages,
               std::deque<Entity> &Entities)
      : M(M), File(File),
        Entities(Entities), Context{M, *File.Text, Messages,
                                    [this](const ast::Name &Name) {
                                      return findApplied(Name);
                                    }} {}

  /// Returns what files that import this one see.
  Scope run(ArrayRef<Scope> Exported, bool IsRoot);

private:
  void import(const Scope &From);
  Entity &declare(Entity New);
  Entity *find(const ast::Name &Name, bool Reports = true);
  bool resolve(Entity &E, const ast::Name &Reference);
  std::optional<RulesetId> findApplied(const ast::Name &Name);
  RulesetId rulesetOf(Entity *E);
  std::vector<RuleId> rulesOf(const ast::Name &Name);

  RulesetId add(Ruleset New);
  RulesetId add(RulesetKind Kind, std::vector<RulesetId> Operands) {
    return add({.Kind = Kind, .Operands = std::move(Operands)});
  }
  Ruleset define(const ast::Ruleset &Written);
  Ruleset define(const ast::Reverse &Written);
  Ruleset define(const ast::NamedStrategy &Written);
  bool checkClauses(const ast::Reverse &Written) const;
  RulesetId strategy(const ast::Strategy &Written, bool InTraversal);
  RulesetId combinator(const ast::Strategy &Written, bool InTraversal);
  void test(const ast::Test &Written);

  Module &M;
  const ParsedFile &File;
  std::deque<Entity> &Entities;
  SemaContext Context;
  Scope Own, Visible;
  llvm::DenseMap<const ast::Rule *, Entity *> RuleEntities;
  unsigned Depth = 0;
};

} // namespace rulec::sema
