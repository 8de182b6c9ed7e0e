// Names are resolved on demand, so a file may use one before it declares it.

#include "compiler/sema/Sema.h"

#include "compiler/sema/Attributes.h"
#include "compiler/sema/FileAnalysis.h"
#include "compiler/sema/Guards.h"
#include "compiler/sema/Roles.h"

namespace rulec {

using namespace sema;

FileAnalysis::FileAnalysis(Module &M, const ParsedFile &File,
                           Diagnostics &Messages, std::deque<Entity> &Entities)
    : M(M), File(File),
      Entities(Entities), Context{
                              M,
                              *File.Text,
                              Messages,
                              std::bind_front(&FileAnalysis::findApplied, this),
                              std::bind_front(&FileAnalysis::findPredicate,
                                              this),
                              {},
                              File.IsLibrary ? &Visible.Symbols : nullptr} {}

/// A later import hides an earlier one, but the library never hides a user's
/// name, so that it can grow without changing what a file means.
void FileAnalysis::import(const Scope &From) {
  for (auto Table : {&Scope::Rules, &Scope::Rulesets}) {
    for (const auto &Entry : From.*Table) {
      Entity *&Slot = (Visible.*Table)[Entry.first()];
      if (!Slot || Slot->File->File.IsLibrary ||
          !Entry.second->File->File.IsLibrary)
        Slot = Entry.second;
    }
  }
  for (const auto &Entry : From.Predicates)
    if (auto &Slot = Visible.Predicates.try_emplace(Entry.first(), Entry.second)
                         .first->second;
        Slot.second || !Entry.second.second)
      Slot = Entry.second;
  for (StringRef Name : From.Symbols.keys())
    Visible.Symbols.insert(Name);
}

void FileAnalysis::declare(Entity New) {
  New.File = this;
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
  else if (!E.generic())
    E.Id = add({.Name = Title.Text, .Kind = RulesetKind::Sequence});
}

void FileAnalysis::declareEntities() {
  for (const ast::Rule &Written : File.Tree.Rules)
    declare({.Header = &Written, .AsRule = &Written});
  for (const Definition &Written : File.Tree.Rulesets) {
    declare(
        {.Header = std::visit([](const ast::Header &H) { return &H; }, Written),
         .AsRuleset = &Written});
    if (const auto *Plain = std::get_if<ast::Ruleset>(&Written))
      for (const auto &Member : Plain->Members)
        if (const auto *Rule = std::get_if<ast::Rule>(&Member))
          declare({.Header = Rule, .AsRule = Rule, .Around = Plain});
  }
}

Entity *FileAnalysis::lookup(StringRef Name) const {
  for (const auto *Table :
       {&Own.Rulesets, &Own.Rules, &Visible.Rulesets, &Visible.Rules})
    if (Entity *Found = Table->lookup(Name))
      return Found;
  return nullptr;
}

Entity *FileAnalysis::find(const ast::Name &Name, bool MayRecur) {
  if (Entity *Found = lookup(Name.Text))
    return (MayRecur && Found->State == Entity::Started) ||
                   resolve(*Found, Name)
               ? Found
               : nullptr;
  std::vector<StringRef> Known;
  for (const auto *Table :
       {&Own.Rulesets, &Own.Rules, &Visible.Rulesets, &Visible.Rules})
    llvm::append_range(Known, Table->keys());
  llvm::sort(Known);
  Context.error(Name.Where, "unknown rule or ruleset '" + Name.Text + "'" +
                                didYouMean(Name.Text, Known));
  return nullptr;
}

bool FileAnalysis::resolve(Entity &E, const ast::Name &Reference) {
  if (E.State == Entity::Done || E.generic())
    return true;
  if (E.State == Entity::Started || Depth > MaxNesting) {
    Context.error(Reference.Where,
                  E.State == Entity::Started
                      ? "'" + Reference.Text + "' is defined in terms of itself"
                      : "definitions are nested more than 200 deep");
    return false;
  }
  E.State = Entity::Started;
  ++Depth;
  if (E.AsRule) {
    defineRule(E);
  } else {
    Ruleset Defined = std::visit(
        [&](const auto &Written) { return define(Written); }, *E.AsRuleset);
    if (has(E.Header->Attributes, "minor") && !Defined.firesRules())
      Context.error(
          E.Header->Title.Where,
          "only rules are marked 'minor'; for a strategy, write 'minor(...)'");
    else if (has(E.Header->Attributes, "minor"))
      llvm::sort(Defined.MinorRules = Defined.Rules);
    applyHeader(*E.Header, Defined, Context);
    if (const auto *Given = findAttribute(E.Header->Attributes, "compares")) {
      const ast::Name &Name =
          Given->Values.empty() ? Given->Key : Given->Values[0];
      Defined.Compares = rulesetOf(find(Name, /*MayRecur=*/true), Name);
    }
    M[*E.Id] = std::move(Defined);
  }
  --Depth;
  E.State = Entity::Done;
  return true;
}

/// An empty ruleset stands in for a name that was in error.
RulesetId FileAnalysis::rulesetOf(Entity *E, const ast::Name &Reference) {
  if (E && E->generic())
    Context.error(Reference.Where,
                  "'" + Reference.Text +
                      "' needs its arguments, as in 'strategy own = " +
                      Reference.Text + "(...);'");
  if (!E || E->generic())
    return add({});
  if (!E->Id)
    E->Id = add(alone(*E));
  return *E->Id;
}

std::optional<RulesetId> FileAnalysis::findApplied(const ast::Name &Name) {
  Entity *E = lookup(Name.Text);
  return E ? std::optional(rulesetOf(E, Name)) : std::nullopt;
}

std::optional<OwnPredicate> FileAnalysis::findPredicate(StringRef Name) const {
  for (const Scope *In : {&Own, &Visible})
    if (auto Found = In->Predicates.find(Name); Found != In->Predicates.end())
      return Found->second.first;
  return std::nullopt;
}

void FileAnalysis::test(const ast::Test &Written) {
  Variables None;
  M.Tests.push_back(
      {File.Text->locate(Written.Runs.Where),
       rulesetOf(find(Written.Runs), Written.Runs),
       lowerTerm(Written.Input.Operands, TermUse::Ground, None, Context),
       lowerTerm(Written.Expected.Operands, TermUse::Ground, None, Context),
       lowerConditions(Written.Conditions, TermUse::Ground, None, Context)});
}

void FileAnalysis::translate(ArrayRef<ast::Translation> Written) {
  llvm::StringMap<const ast::Name *> Seen;
  for (const auto &[Language, English, Text] : Written) {
    if (auto [First, IsNew] =
            Seen.try_emplace(Language.Text + " " + English.Text, &English);
        !IsNew)
      reportDuplicate("translation of", *First->second, English, Context);
    M.Translations.push_back({Language.Text, English.Text, Text.Text});
  }
}

Scope FileAnalysis::run(ArrayRef<Scope> Exported, bool IsRoot,
                        ModuleRoles &Roles) {
  for (size_t Imported : File.Imports)
    import(Exported[Imported]);
  declareSymbols(File.Tree.Symbols, Context);
  for (const ast::Symbol &Written : File.Tree.Symbols) {
    Visible.Symbols.insert(Written.Title.Text);
    takeRole(Written, Roles, Context);
  }
  size_t First = Entities.size();
  declareEntities();
  declarePredicates();

  definePredicates();
  for (Entity &E : llvm::drop_begin(Entities, First)) {
    resolve(E, E.Header->Title);
    if (E.generic())
      checkGeneric(E);
    else if (E.AsRuleset)
      M[*E.Id].IsImported = !IsRoot;
  }
  if (IsRoot)
    for (const ast::Test &Written : File.Tree.Tests)
      test(Written);
  translate(File.Tree.Translations);

  Scope Public = Visible;
  for (Entity &E : llvm::drop_begin(Entities, First)) {
    if (E.AsRuleset && E.Id) {
      checkRecursion(*E.Id, E.Header->Title);
      takeRole(*E.Header, *E.Id, Roles, Context);
    }
    if (!isPrivate(*E.Header))
      (E.AsRule ? Public.Rules : Public.Rulesets)[E.Header->Title.Text] = &E;
  }
  for (const ast::Predicate &Clause : File.Tree.Predicates)
    if (!isPrivate(Clause))
      Public.Predicates.insert_or_assign(
          Clause.Title.Text, Own.Predicates.find(Clause.Title.Text)->second);
  return Public;
}

Module analyze(ArrayRef<ParsedFile> Files, Edition Meaning,
               Diagnostics &Messages) {
  Module M;
  M.Meaning = Meaning;
  M.Symbols.addElementaryFunctions();
  std::deque<Entity> Entities;
  std::deque<FileAnalysis> Analyses;
  std::vector<Scope> Exported;
  // What the library declares never hides a name of the user's.
  ModuleRoles ByUser;
  for (const ParsedFile &File : Files)
    Exported.push_back(Analyses.emplace_back(M, File, Messages, Entities)
                           .run(Exported, &File == &Files.back(),
                                File.IsLibrary ? M.Roles : ByUser));
  for (const Entity &E : Entities)
    if (E.AsRuleset && E.Id &&
        Exported.back().Rulesets.lookup(E.Header->Title.Text) == &E)
      M.Names.emplace_back(E.Header->Title.Text, *E.Id);
  assignRoles(M, ByUser);
  return M;
}

} // namespace rulec
