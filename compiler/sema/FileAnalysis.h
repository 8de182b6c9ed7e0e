// The analysis of one file. Names.cpp resolves its names, Rulesets.cpp defines
// its rulesets, Strategies.cpp its strategies, and Extensions.cpp adds to those
// of other files. Sema.cpp puts these in order.

#pragma once

#include "compiler/sema/Context.h"
#include "compiler/sema/Sema.h"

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

/// Each kind has names of its own. A view counts as a function.
enum EntityKind : uint8_t {
  RuleName,
  RulesetName,
  PredicateName,
  FunctionName
};

/// Whatever has a name, but for symbols and sorts.
struct Entity {
  EntityKind Kind;
  const ast::Header *Header;
  const ast::Rule *AsRule = nullptr;
  const Definition *AsRuleset = nullptr;
  /// The ruleset or the extension that a rule stands in, if any.
  const ast::Ruleset *Around = nullptr;
  /// What that ruleset has after `calc`.
  std::vector<std::string> Calculated;
  /// The reverse ruleset that it stands in, if any.
  const ast::Reverse *Inside = nullptr;
  bool IsStepwise = false, IsPrivate = false;
  FileAnalysis *File = nullptr;
  /// For a rule: one of the same name in another ruleset of its file.
  Entity *Namesake = nullptr;
  /// For a ruleset: the rules that stand in it.
  llvm::StringMap<Entity *> Members;
  /// For a predicate, a function or a view.
  std::vector<const ast::Case *> Cases;
  Callable Callee;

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
  std::array<llvm::StringMap<Entity *>, 4> Named;
  llvm::StringSet<> Symbols;
};

/// What the analyses of a module's files build up.
struct ModuleAnalysis : SharedAnalysis {
  Module M;
  std::deque<Entity> Entities;
  /// What each file so far shows to those that import it.
  std::deque<Scope> Exported;
  /// What the library declares never hides a role of the user's.
  ModuleRoles ByUser;
  /// Null unless an editor asks for them.
  std::vector<Reference> *References = nullptr;
};

class FileAnalysis final : public Namespace {
public:
  FileAnalysis(ModuleAnalysis &Whole, const ParsedFile &File,
               Diagnostics &Messages);
  FileAnalysis(const FileAnalysis &) = delete;
  FileAnalysis &operator=(const FileAnalysis &) = delete;

  /// Returns what files that import this one see.
  Scope run(bool IsRoot);
  /// Lists what `-r` can name. Requires that the file is the root, and has run.
  void listNames();

  std::optional<RulesetId> findApplied(const ast::Name &Name) override;
  std::optional<Callable> findPredicate(const ast::Name &Name) const override;
  std::optional<Callable> findFunction(const ast::Name &Name) override;
  bool hidesSymbol(StringRef Name) const override;
  StringRef unqualified(StringRef Name) const override;

private:
  static constexpr unsigned MaxNesting = 200;

  void import(const ast::Import &Written, const Scope &From);
  Entity &declare(Entity New, llvm::StringMap<Entity *> *Siblings = nullptr);
  void declareMembers(const ast::Ruleset &Written, bool IsStepwise,
                      llvm::StringMap<Entity *> &Members);
  void declareCase(const ast::Case &Written);
  void declareEntities();
  Scope exports(size_t FirstEntity) const;
  Entity *lookup(StringRef Name, std::initializer_list<EntityKind> Kinds) const;
  /// A ruleset or a rule.
  Entity *lookup(StringRef Name) const;
  /// As lookup(), but it reports a failure, and defines what it finds. Unless
  /// it MayRecur, that must not be what is being defined.
  Entity *find(const ast::Name &Name, bool MayRecur = false);
  void noteUse(const Entity &E, const ast::Name &Use) const;
  bool isUnique(const Entity &E, const ast::Name &Reference) const;
  RulesetId rulesetOf(Entity *E, const ast::Name &Reference);

  bool resolve(Entity &E, const ast::Name &Reference);
  void defineRuleset(Entity &E);
  void defineCases(Entity &E);
  /// Those that the guards of predicates are decided with.
  const std::vector<RuleId> &calculations(Position Where);
  void test(const ast::Test &Written);
  void addMeaning(const ast::Meaning &Written, Ruleset &To);
  void translate(ArrayRef<ast::Translation> Written);

  RulesetId add(Ruleset New) { return Context.add(std::move(New)); }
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

  void open(const Entity &E, Ruleset &Defined);
  void extend(const ast::Extension &Written, std::vector<Ruleset> &Added);
  void insertRules(RulesetId Open, const Ruleset &More,
                   std::vector<RulesetId> &Changed);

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

  ModuleAnalysis &Whole;
  Module &M;
  const ParsedFile &File;
  Scope Own, Visible;
  /// The imported modules, by the names that qualify theirs.
  llvm::StringMap<const Scope *> Modules;
  SemaContext Context;
  llvm::DenseMap<const ast::Rule *, Entity *> RuleEntities;
  std::vector<RuleId> Calculations;
  /// What the file's strategies tidy with, unless they say otherwise.
  const ast::Name *Tidying = nullptr;
  /// While a `then` clause is compiled: the variables that it sees.
  ArrayRef<std::string> Shared;
  /// And the rules of its reverse ruleset, which hide all others.
  const llvm::StringMap<Entity *> *Neighbours = nullptr;
  unsigned Depth = 0;
};

} // namespace rulec::sema
