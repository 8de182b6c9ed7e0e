// The analysis of one file. Sema.cpp resolves its names, Rulesets.cpp defines
// its rulesets and predicates, and Strategies.cpp its strategies.

#pragma once

#include "compiler/sema/Context.h"
#include "compiler/sema/Imports.h"

#include "llvm/ADT/DenseMap.h"

#include <deque>
#include <map>

namespace rulec::sema {

using Definition = std::variant<ast::Ruleset, ast::Reverse, ast::NamedStrategy>;

class FileAnalysis;
struct Instance;

/// A strategy as it is written, with the place that gives its names their
/// meaning.
struct Argument {
  const ast::Strategy *Written;
  FileAnalysis *File;
  /// Null unless it uses parameters.
  const Instance *Inside;

  auto operator<=>(const Argument &) const = default;
};

/// A strategy with parameters is compiled once for each list of arguments.
struct Instance {
  ArrayRef<ast::Name> Parameters;
  std::vector<Argument> Arguments;
  RulesetId Id;

  const Argument *find(StringRef Name) const;
};

/// A rule or a ruleset that has a name.
struct Entity {
  const ast::Header *Header;
  const ast::Rule *AsRule = nullptr;
  const Definition *AsRuleset = nullptr;
  /// The ruleset that a rule stands in, if any.
  const ast::Ruleset *Around = nullptr;
  FileAnalysis *File = nullptr;

  enum { Waiting, Started, Done } State = Waiting;
  std::vector<RuleId> Rules;
  /// It is there before the definition is, so that a ruleset can refer to
  /// itself. For a rule it is the ruleset of it alone, once one is needed.
  std::optional<RulesetId> Id;
  std::map<std::vector<Argument>, Instance> Instances;

  /// Null unless it is a strategy with parameters.
  const ast::NamedStrategy *generic() const;
};

/// A rule and a ruleset may share a name; a reference then means the ruleset.
struct Scope {
  llvm::StringMap<Entity *> Rules, Rulesets;
  /// With whether each is the library's.
  llvm::StringMap<std::pair<OwnPredicate, bool>> Predicates;
  llvm::StringSet<> Symbols;
};

class FileAnalysis {
public:
  FileAnalysis(Module &M, const ParsedFile &File, Diagnostics &Messages,
               std::deque<Entity> &Entities);
  FileAnalysis(const FileAnalysis &) = delete;
  FileAnalysis &operator=(const FileAnalysis &) = delete;

  /// Returns what files that import this one see.
  Scope run(ArrayRef<Scope> Exported, bool IsRoot, ModuleRoles &Roles);

private:
  static constexpr unsigned MaxNesting = 200;

  void import(const Scope &From);
  void declare(Entity New);
  void declareEntities();
  Entity *lookup(StringRef Name) const;
  /// As lookup(), but it reports a failure, and defines what it finds. Unless
  /// it MayRecur, that must not be what is being defined.
  Entity *find(const ast::Name &Name, bool MayRecur = false);
  bool resolve(Entity &E, const ast::Name &Reference);
  std::optional<RulesetId> findApplied(const ast::Name &Name);
  std::optional<OwnPredicate> findPredicate(StringRef Name) const;
  RulesetId rulesetOf(Entity *E, const ast::Name &Reference);
  void test(const ast::Test &Written);
  void translate(ArrayRef<ast::Translation> Written);

  RulesetId add(Ruleset New);
  RulesetId add(RulesetKind Kind, std::vector<RulesetId> Operands) {
    return add({.Kind = Kind, .Operands = std::move(Operands)});
  }
  static Ruleset alone(const Entity &Rule);
  void defineRule(Entity &E);
  /// A ruleset of the rules that a name stands for.
  Ruleset rulesOf(const ast::Name &Name);
  Ruleset rulesOf(const Ruleset &Set, const ast::Name &Reference) const;
  Ruleset joined(ArrayRef<Ruleset> Parts) const;
  Ruleset define(const ast::Ruleset &Written);
  Ruleset define(const ast::Reverse &Written);
  bool checkClauses(const ast::Reverse &Written) const;
  void declarePredicates();
  void definePredicates();

  Ruleset define(const ast::NamedStrategy &Written,
                 const Instance *Inside = nullptr);
  RulesetId strategy(const ast::Strategy &Written, const Instance *Inside,
                     bool InTraversal);
  RulesetId rules(const ast::Strategy &Written, const Instance *Inside);
  RulesetId combinator(const ast::Strategy &Written, const Instance *Inside,
                       bool InTraversal);
  RulesetId search(const ast::Strategy &Written, const Instance *Inside);
  RulesetId instantiate(Entity &Generic, const ast::Strategy &Call,
                        const Instance *Inside);
  RulesetId instantiate(Entity &Generic,
                        const std::vector<Argument> &Arguments);
  void checkGeneric(Entity &Generic);
  void checkRecursion(RulesetId Id, const ast::Name &Title) const;

  Module &M;
  const ParsedFile &File;
  std::deque<Entity> &Entities;
  Scope Own, Visible;
  SemaContext Context;
  llvm::DenseMap<const ast::Rule *, Entity *> RuleEntities;
  unsigned Depth = 0;
};

} // namespace rulec::sema
