// Names are resolved on demand, so a file may use one before it declares it,
// and every ruleset is added to the module after the ones that it is made of.

#include "compiler/sema/Sema.h"

#include "compiler/sema/Attributes.h"
#include "compiler/sema/FileAnalysis.h"
#include "compiler/sema/Rules.h"
#include "compiler/sema/Terms.h"

namespace rulec {

using namespace sema;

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
