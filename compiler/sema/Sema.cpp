// Names are resolved on demand, so a file may use one before it declares it,
// and every ruleset is added to the module after the ones that it is made of.

#include "compiler/sema/Sema.h"

#include "compiler/sema/Attributes.h"
#include "compiler/sema/Rules.h"
#include "compiler/sema/Terms.h"

#include "llvm/ADT/SetVector.h"

#include <deque>
#include <set>

namespace rulec {
namespace {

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

} // namespace

/// A later import hides an earlier one, but the library never hides a user's
/// name, so that it can grow without changing what a file means.
void FileAnalysis::import(const Scope &From) {
  for (auto Table : {&Scope::Rules, &Scope::Rulesets}) {
    for (const auto &Entry : From.*Table) {
      Entity *&Slot = (Visible.*Table)[Entry.first()];
      if (!Slot || Slot->IsLibrary || !Entry.second->IsLibrary)
        Slot = Entry.second;
    }
  }
}

Entity &FileAnalysis::declare(Entity New) {
  New.IsLibrary = File.IsLibrary;
  Entity &E = Entities.emplace_back(std::move(New));
  const ast::Name &Title = E.Header->Title;
  auto Table = E.AsRule ? &Scope::Rules : &Scope::Rulesets;
  auto [First, IsNew] = (Own.*Table).try_emplace(Title.Text, &E);
  if (!IsNew) {
    const ast::Name &Other = First->second->Header->Title;
    bool IsLater = std::pair(Title.Where.Line, Title.Where.Column) >
                   std::pair(Other.Where.Line, Other.Where.Column);
    reportDuplicate(E.AsRule ? "rule" : "ruleset", IsLater ? Other : Title,
                    IsLater ? Title : Other, Context);
  }
  if (E.AsRule)
    RuleEntities[E.AsRule] = &E;
  return E;
}

Entity *FileAnalysis::find(const ast::Name &Name, bool Reports) {
  auto Tables = {&Own.Rulesets, &Own.Rules, &Visible.Rulesets, &Visible.Rules};
  for (const llvm::StringMap<Entity *> *Table : Tables)
    if (Entity *Found = Table->lookup(Name.Text))
      return resolve(*Found, Name) ? Found : nullptr;
  if (!Reports)
    return nullptr;
  std::vector<StringRef> Known;
  for (const llvm::StringMap<Entity *> *Table : Tables)
    llvm::append_range(Known, Table->keys());
  llvm::sort(Known);
  Context.error(Name.Where, "unknown rule or ruleset '" + Name.Text + "'" +
                                didYouMean(Name.Text, Known));
  return nullptr;
}

bool FileAnalysis::resolve(Entity &E, const ast::Name &Reference) {
  if (E.State == Entity::Done)
    return true;
  if (E.State == Entity::Started || Depth > 200) {
    Context.error(Reference.Where,
                  E.State == Entity::Started
                      ? "'" + Reference.Text + "' is defined in terms of itself"
                      : "definitions are nested more than 200 deep");
    return false;
  }
  E.State = Entity::Started;
  ++Depth;
  if (E.AsRule) {
    E.Rules = lowerRule(*E.AsRule, Context);
  } else {
    Ruleset Defined = std::visit(
        [&](const auto &Written) { return define(Written); }, *E.AsRuleset);
    applyHeader(*E.Header, Defined, Context);
    E.Id = add(std::move(Defined));
  }
  --Depth;
  E.State = Entity::Done;
  return true;
}

RulesetId FileAnalysis::add(Ruleset New) {
  New.IsAlgebraic =
      New.Computes ||
      llvm::any_of(New.Operands,
                   [&](RulesetId Id) { return M[Id].IsAlgebraic; }) ||
      llvm::any_of(New.Rules, [&](RuleId Id) {
        return llvm::any_of(M[Id].Guards, [](const Guard &G) {
          return G.Consults.has_value();
        });
      });
  M.Rulesets.push_back(std::move(New));
  return RulesetId(M.Rulesets.size() - 1);
}

/// An empty ruleset stands in for a name that was in error.
RulesetId FileAnalysis::rulesetOf(Entity *E) {
  if (!E)
    return add({});
  if (!E->Id)
    E->Id = add(
        {.Name = E->Header->Title.Text, .Rules = E->Rules, .IsImported = true});
  return *E->Id;
}

std::vector<RuleId> FileAnalysis::rulesOf(const ast::Name &Name) {
  Entity *E = find(Name);
  if (!E || E->AsRule)
    return E ? E->Rules : std::vector<RuleId>();
  if (M[*E->Id].Kind == RulesetKind::Rules)
    return M[*E->Id].Rules;
  Context.error(Name.Where, "'" + Name.Text +
                                "' is a strategy or a reverse ruleset, so it "
                                "has no rules to use here");
  return {};
}

std::optional<RulesetId> FileAnalysis::findApplied(const ast::Name &Name) {
  size_t Errors = Context.Messages.errorCount();
  Entity *E = find(Name, false);
  if (!E && Errors == Context.Messages.errorCount())
    return std::nullopt;
  if (E)
    rulesOf(Name);
  return rulesetOf(E);
}

Ruleset FileAnalysis::define(const ast::Ruleset &Written) {
  llvm::SetVector<RuleId, std::vector<RuleId>, std::set<RuleId>> Rules;
  for (const auto &Member : Written.Members) {
    std::vector<RuleId> More;
    if (const auto *Used = std::get_if<ast::Use>(&Member))
      More = rulesOf(Used->Target);
    else if (const auto *Calc = std::get_if<ast::Calc>(&Member))
      More = lowerCalc(*Calc, Context);
    else if (Entity *E = RuleEntities[&std::get<ast::Rule>(Member)];
             resolve(*E, E->Header->Title))
      More = E->Rules;
    Rules.insert(More.begin(), More.end());
  }
  return {.Rules = Rules.takeVector()};
}

bool FileAnalysis::checkClauses(const ast::Reverse &Written) const {
  const StringRef Order[] = {"given", "oracle", "target", "via", "then"};
  size_t Errors = Context.Messages.errorCount();
  const StringRef *Last = nullptr;
  for (const ast::Clause &Next : Written.Clauses) {
    const StringRef *Place = llvm::find(Order, Next.Keyword.Text);
    if (Last && Place < Last)
      Context.error(Next.Keyword.Where,
                    "'" + *Place + "' must come before '" + *Last + "'");
    else if (Place == Last && *Place != "oracle")
      Context.error(Next.Keyword.Where,
                    "a reverse ruleset has only one '" + *Place + "' clause");
    Last = Place;
  }
  for (StringRef Needed : {"given", "target", "via"})
    if (llvm::none_of(Written.Clauses, [&](const ast::Clause &C) {
          return C.Keyword.Text == Needed;
        }))
      Context.error(Written.Title.Where, "reverse ruleset '" +
                                             Written.Title.Text + "' has no '" +
                                             Needed + "' clause");
  return Errors == Context.Messages.errorCount();
}

Ruleset FileAnalysis::define(const ast::Reverse &Written) {
  Ruleset Result{.Kind = RulesetKind::Reverse};
  if (checkClauses(Written))
    Result.Rules = lowerGiven(Written, Context);
  for (const ast::Clause &Next : Written.Clauses)
    if (Next.Term.Operands.empty())
      Result.Operands.push_back(strategy(Next.Body, false));
  return Result;
}

Ruleset FileAnalysis::define(const ast::NamedStrategy &Written) {
  RulesetId Body = strategy(Written.Body, false);
  // A body of its own takes the name; one that has a name is referred to.
  if (size_t(Body) + 1 < M.Rulesets.size() || !M[Body].Name.empty())
    return {.Kind = RulesetKind::Sequence, .Operands = {Body}};
  Ruleset Result = std::move(M[Body]);
  M.Rulesets.pop_back();
  return Result;
}

RulesetId FileAnalysis::combinator(const ast::Strategy &Written,
                                   bool InTraversal) {
  using enum RulesetKind;
  static const std::pair<StringRef, RulesetKind> Combinators[] = {
      {"repeat", Repeat},       {"once", Once},
      {"topdown", TopDown},     {"bottomup", BottomUp},
      {"innermost", Innermost}, {"outermost", Outermost},
      {"arguments", Arguments}, {"left", Left},
      {"right", Right},         {"here", Step}};
  const auto &[Name, Where] = Written.Token;
  const auto *Found = std::ranges::find(
      Combinators, Name, [](auto &Entry) { return Entry.first; });
  if (Found == std::end(Combinators)) {
    Context.error(
        Where, "unknown strategy '" + Name + "'" +
                   didYouMean(Name, llvm::to_vector<8>(llvm::make_first_range(
                                        llvm::makeArrayRef(Combinators)))));
    return add({});
  }
  RulesetId Operand =
      strategy(Written.Operands[0], InTraversal || Found->second != Repeat);
  if (Found->second == Step)
    return Operand;
  // That is what a ruleset does by itself, and the machine does it faster.
  if (Found->second == Innermost && M[Operand].Kind == Step)
    return M[Operand].Operands[0];
  return add(Found->second, {Operand});
}

/// In a traversal, rules take one step where they are; elsewhere they
/// normalise.
RulesetId FileAnalysis::strategy(const ast::Strategy &Written,
                                 bool InTraversal) {
  using Form = ast::Strategy::Form;
  if (Written.Kind == Form::Combinator)
    return combinator(Written, InTraversal);
  if (Written.Kind == Form::Reference || Written.Kind == Form::Union) {
    ast::Ruleset Union;
    for (const ast::Strategy &Member : Written.Operands) {
      if (Member.Kind == Form::Reference)
        Union.Members.emplace_back(ast::Use{Member.Token});
      else
        Context.error(
            Member.Token.Where,
            "',' joins rules and rulesets; join strategies with 'then' or '|'");
    }
    RulesetId Id = Written.Kind == Form::Union ? add(define(Union))
                                               : rulesetOf(find(Written.Token));
    return InTraversal && M[Id].Kind == RulesetKind::Rules
               ? add(RulesetKind::Step, {Id})
               : Id;
  }
  Ruleset Result{.Kind = Written.Kind == Form::Sequence ? RulesetKind::Sequence
                         : Written.Kind == Form::Choice ? RulesetKind::Choice
                         : Written.Kind == Form::When   ? RulesetKind::When
                                                        : RulesetKind::Phase};
  for (const ast::Strategy &Operand : Written.Operands)
    Result.Operands.push_back(strategy(Operand, InTraversal));
  if (Written.Kind == Form::When)
    Result.Rules = lowerWhen(Written, Context);
  if (Written.Kind == Form::Phase)
    Result.Phase = Written.Token.Text;
  return add(std::move(Result));
}

void FileAnalysis::test(const ast::Test &Written) {
  Variables None;
  M.Tests.push_back(
      {File.Text->locate(Written.Runs.Where), rulesetOf(find(Written.Runs)),
       lowerTerm(Written.Input, TermUse::Ground, None, Context),
       lowerTerm(Written.Expected, TermUse::Ground, None, Context),
       lowerGroundConditions(Written.Conditions, Context)});
}

Scope FileAnalysis::run(ArrayRef<Scope> Exported, bool IsRoot) {
  for (size_t Imported : File.Imports)
    import(Exported[Imported]);
  declareSymbols(File.Tree.Symbols, Context);

  size_t First = Entities.size();
  for (const ast::Rule &Written : File.Tree.Rules)
    declare({.Header = &Written, .AsRule = &Written});
  for (const Definition &Written : File.Tree.Rulesets) {
    declare(
        {.Header = std::visit([](const ast::Header &H) { return &H; }, Written),
         .AsRuleset = &Written});
    if (const auto *Plain = std::get_if<ast::Ruleset>(&Written))
      for (const auto &Member : Plain->Members)
        if (const auto *Rule = std::get_if<ast::Rule>(&Member))
          declare({.Header = Rule, .AsRule = Rule});
  }
  for (Entity &E : llvm::drop_begin(Entities, First)) {
    resolve(E, E.Header->Title);
    if (E.AsRuleset)
      M[*E.Id].IsImported = !IsRoot;
  }
  if (IsRoot)
    for (const ast::Test &Written : File.Tree.Tests)
      test(Written);

  for (Entity &E : llvm::drop_begin(Entities, First))
    if (!isPrivate(*E.Header))
      (E.AsRule ? Visible.Rules : Visible.Rulesets)[E.Header->Title.Text] = &E;
  return std::move(Visible);
}

Module analyze(ArrayRef<ParsedFile> Files, Diagnostics &Messages) {
  Module M;
  M.Symbols.addElementaryFunctions();
  std::deque<Entity> Entities;
  std::vector<Scope> Exported;
  for (const ParsedFile &File : Files)
    Exported.push_back(FileAnalysis(M, File, Messages, Entities)
                           .run(Exported, &File == &Files.back()));
  for (const Entity &E : Entities)
    if (E.AsRuleset &&
        Exported.back().Rulesets.lookup(E.Header->Title.Text) == &E)
      M.Names.emplace_back(E.Header->Title.Text, *E.Id);
  return M;
}

} // namespace rulec
