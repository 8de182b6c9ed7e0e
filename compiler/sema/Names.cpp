// What a file declares, imports and exports, and what its names stand for.

#include "runtime/support/Names.h"
#include "compiler/sema/Attributes.h"
#include "compiler/sema/FileAnalysis.h"
#include "compiler/sema/Functions.h"
#include "compiler/sema/Symbols.h"
#include "runtime/support/Unicode.h"

#include "llvm/Support/Path.h"

namespace rulec::sema {

/// A later import hides an earlier one, but the library never hides a user's
/// name, so that it can grow without changing what a file means.
void FileAnalysis::import(const ast::Import &Written, const Scope &From) {
  if (!Written.Alias.Text.empty()) {
    checkPlainName(Written.Alias, Context);
    if (std::exchange(Modules[Written.Alias.Text], &From))
      Context.error(Written.Alias.Where, "'" + Written.Alias.Text +
                                             "' names another module already");
    return;
  }
  Modules.try_emplace(llvm::sys::path::stem(Written.Target.Text), &From);
  for (auto [Theirs, Ours] : llvm::zip(From.Named, Visible.Named)) {
    for (const auto &Entry : Theirs) {
      Entity *&Slot = Ours[Entry.first()];
      if (!Slot || Slot->File->File.IsLibrary ||
          !Entry.second->File->File.IsLibrary)
        Slot = Entry.second;
    }
  }
  for (StringRef Name : From.Symbols.keys())
    Visible.Symbols.insert(Name);
}

/// Rules need differ only from their Siblings.
Entity &FileAnalysis::declare(Entity New, llvm::StringMap<Entity *> *Siblings) {
  New.File = this;
  New.IsPrivate = isPrivate(*New.Header);
  Entity &E = Whole.Entities.emplace_back(std::move(New));
  const ast::Name &Title = E.Header->Title;
  checkPlainName(Title, Context);
  noteUse(E, Title);
  Entity *&First = Own.Named[E.Kind].try_emplace(Title.Text, &E).first->second;
  if (Entity *Rival = Siblings
                          ? Siblings->try_emplace(Title.Text, &E).first->second
                          : First;
      Rival != &E)
    reportDuplicate(E.AsRule ? "rule" : "ruleset", Rival->Header->Title, Title,
                    Context);
  else if (First != &E)
    First->Namesake = &E, E.Namesake = First;
  if (E.AsRule)
    RuleEntities[E.AsRule] = &E;
  else if (E.AsRuleset && !E.generic())
    E.Id = add({.Name = Title.Text, .Kind = RulesetKind::Sequence});
  return E;
}

void FileAnalysis::declareMembers(const ast::Ruleset &Written, bool IsStepwise,
                                  llvm::StringMap<Entity *> &Members) {
  std::vector<std::string> Calculated;
  for (const auto &Member : Written.Members)
    if (const auto *Calc = std::get_if<ast::Calc>(&Member);
        Calc && !llvm::is_contained(Calculated, Calc->Operator.Text))
      Calculated.push_back(Calc->Operator.Text);
  for (const auto &Member : Written.Members)
    if (const auto *Rule = std::get_if<ast::Rule>(&Member))
      declare({.Kind = RuleName,
               .Header = Rule,
               .AsRule = Rule,
               .Around = &Written,
               .Calculated = Calculated,
               .IsStepwise = IsStepwise},
              &Members);
}

/// A predicate's arguments are lazy, so that its calculations leave them as
/// they are.
static Callable declarePredicate(const ast::Case &Written,
                                 const SemaContext &Context) {
  Symbol Head = Context.M.Symbols.intern(
      Context.qualified(Written.Title.Text) + "?",
      std::min<size_t>(Written.Arguments.size(), Symbol::MaxArity));
  Context.M.Symbols.setLazyArguments(Head, UINT32_MAX);
  return {Head,
          Context.add(Ruleset{.Name = Written.Title.Text, .IsImported = true})};
}

static void declareSignature(const ast::Case &Written, Symbol Head,
                             const SemaContext &Context) {
  SmallVector<ast::Name, 4> Sorts;
  for (const ast::Expr &Argument : Written.Arguments)
    Sorts.push_back({Argument.text().str(), Argument.where()});
  Sorts.push_back(Written.ResultSort);
  SymbolDetails Own = *Context.M.Symbols.details(Head);
  if (std::exchange(Own.Sorts, signatureOf(Sorts, Context)))
    Context.error(Written.Title.Where,
                  "'" + Written.Title.Text + "' has its sorts already");
  Context.M.Symbols.setDetails(Head, std::move(Own));
}

void FileAnalysis::declareCase(const ast::Case &Written) {
  const auto &[Name, Where] = Written.Title;
  EntityKind Kind =
      Written.Kind == ast::Case::Of::Predicate ? PredicateName : FunctionName;
  bool IsView = Written.Kind == ast::Case::Of::View;
  checkKeys(Written.Attributes, {"private"}, Context);
  Entity *E = Own.Named[Kind].lookup(Name);
  if (!E) {
    E = &declare({.Kind = Kind, .Header = &Written});
    E->Callee =
        Kind == PredicateName
            ? declarePredicate(Written, Context)
            : declareFunction(Name, Written.Arguments.size(), Where, Context);
    E->Callee.IsView = IsView;
    if (Kind == FunctionName && Own.Symbols.contains(Name))
      Context.error(Where, "'" + Name +
                               "' is a symbol already; a function declares its "
                               "sorts as in 'function " +
                               Name + "(SORT): SORT;'");
  }
  noteUse(*E, Written.Title);
  // A predicate is private only if all its cases are.
  E->IsPrivate = Kind == PredicateName ? E->IsPrivate && isPrivate(Written)
                                       : E->IsPrivate || isPrivate(Written);
  if (IsView != E->Callee.IsView)
    reportDuplicate("function or view", E->Header->Title, Written.Title,
                    Context);
  else if (Written.Arguments.size() != E->Callee.Head.shape())
    Context.error(Where, "'" + Name + "' takes " +
                             countOf(E->Callee.Head.shape(), "argument"));
  else if (Written.ResultSort.Text.empty())
    E->Cases.push_back(&Written);
  else
    declareSignature(Written, E->Callee.Head, Context);
}

void FileAnalysis::declareEntities() {
  llvm::StringMap<Entity *> Loose;
  for (const ast::Rule &Written : File.Tree.Rules)
    declare({.Kind = RuleName, .Header = &Written, .AsRule = &Written}, &Loose);
  for (const Definition &Written : File.Tree.Rulesets) {
    Entity &E = declare(
        {.Kind = RulesetName,
         .Header = std::visit([](const ast::Header &H) { return &H; }, Written),
         .AsRuleset = &Written});
    if (const auto *Plain = std::get_if<ast::Ruleset>(&Written))
      declareMembers(*Plain, E.IsStepwise = has(Plain->Attributes, "stepwise"),
                     E.Members);
    if (const auto *Reverse = std::get_if<ast::Reverse>(&Written))
      for (const ast::Rule &Rule : Reverse->Rules)
        declare({.Kind = RuleName,
                 .Header = &Rule,
                 .AsRule = &Rule,
                 .Inside = Reverse},
                &E.Members);
  }
  for (const ast::Extension &Written : File.Tree.Extensions) {
    llvm::StringMap<Entity *> Members;
    Entity *Extended = lookup(Written.Title.Text);
    declareMembers(Written, Extended && Extended->IsStepwise, Members);
  }
  for (const ast::Case &Written : File.Tree.Cases)
    declareCase(Written);
}

/// Symbols and sorts are the words of terms, so no list of exports hides them.
Scope FileAnalysis::exports(size_t FirstEntity) const {
  Scope Public =
      File.Tree.Exports.empty() ? Visible : Scope{.Symbols = Visible.Symbols};
  if (File.Tree.Exports.empty())
    for (Entity &E : llvm::drop_begin(Whole.Entities, FirstEntity))
      if (!E.IsPrivate)
        Public.Named[E.Kind][E.Header->Title.Text] = &E;
  for (const ast::Name &Listed : File.Tree.Exports) {
    bool IsKnown =
        !Context.lookup(Listed.Text).empty() || sortNamed(Listed.Text, Context);
    for (EntityKind Kind :
         {RuleName, RulesetName, PredicateName, FunctionName}) {
      Entity *E = lookup(Listed.Text, {Kind});
      if (E && E->IsPrivate)
        Context.error(Listed.Where,
                      "'" + Listed.Text +
                          "' is private, so it cannot be exported");
      if (E) {
        Public.Named[Kind][E->Header->Title.Text] = E, IsKnown = true;
        noteUse(*E, Listed);
      }
    }
    std::vector<StringRef> Known;
    for (const llvm::StringMap<Entity *> &Table : Own.Named)
      llvm::append_range(Known, Table.keys());
    llvm::sort(Known);
    if (!IsKnown)
      Context.error(Listed.Where, "there is no '" + Listed.Text +
                                      "' to export" +
                                      didYouMean(Listed.Text, Known));
  }
  return Public;
}

void FileAnalysis::listNames() {
  auto List = [&](const Scope &From, const std::string &Prefix) {
    for (const Entity &E : Whole.Entities)
      if (E.AsRuleset && E.Id &&
          From.Named[RulesetName].lookup(E.Header->Title.Text) == &E)
        M.Names.emplace_back(Prefix + E.Header->Title.Text, *E.Id);
  };
  for (const ast::Import &Written : File.Tree.Imports)
    if (!Written.Alias.Text.empty() && File.Tree.Exports.empty())
      List(*Modules[Written.Alias.Text], Written.Alias.Text + "::");
  List(Whole.Exported.back(), "");
}

Entity *FileAnalysis::lookup(StringRef Name,
                             std::initializer_list<EntityKind> Kinds) const {
  SmallVector<const Scope *, 2> Scopes = {&Own, &Visible};
  if (auto [Prefix, Last] = Name.rsplit("::"); !Last.empty()) {
    Name = Last;
    Scopes.assign(Modules.count(Prefix), Modules.lookup(Prefix));
    if (Entity *Set = lookup(Prefix, {RulesetName});
        Set && llvm::is_contained(Kinds, RuleName))
      if (Entity *Member = Set->Members.lookup(Name);
          Member && (Set->File == this || !Member->IsPrivate))
        return Member;
  }
  for (const Scope *In : Scopes)
    for (EntityKind Kind : Kinds)
      if (Entity *Found = In->Named[Kind].lookup(Name))
        return Found;
  return nullptr;
}

Entity *FileAnalysis::lookup(StringRef Name) const {
  return lookup(Name, {RulesetName, RuleName});
}

StringRef FileAnalysis::unqualified(StringRef Name) const {
  auto [Prefix, Last] = Name.split("::");
  const Scope *From = Last.empty() ? nullptr : Modules.lookup(Prefix);
  return From && From->Symbols.contains(Last) ? Last : Name;
}

/// In `set::rule` there are two uses.
void FileAnalysis::noteUse(const Entity &E, const ast::Name &Use) const {
  if (!Whole.References || !Use.Where.Line)
    return;
  Position Where = Use.Where;
  if (auto [Prefix, Last] = StringRef(Use.Text).rsplit("::"); !Last.empty()) {
    Entity *Set = lookup(Prefix, {RulesetName});
    if (Set && Set->Members.lookup(Last) == &E)
      noteUse(*Set, {Prefix.str(), Where});
    Where.Column += countCharacters(Prefix) + 2;
  }
  Whole.References->push_back(
      {File.Text->locate(Where),
       E.File->File.Text->locate(E.Header->Title.Where)});
}

bool FileAnalysis::isUnique(const Entity &E, const ast::Name &Reference) const {
  noteUse(E, Reference);
  auto [Prefix, Last] = StringRef(Reference.Text).rsplit("::");
  Entity *Set = Last.empty() ? nullptr : lookup(Prefix, {RulesetName});
  if (!E.Namesake || (Set && Set->Members.lookup(Last) == &E))
    return true;
  auto HolderOf = [](const Entity &Rule) -> const ast::Header * {
    return Rule.Around ? static_cast<const ast::Header *>(Rule.Around)
                       : Rule.Inside;
  };
  const ast::Header *Around = HolderOf(E) ? HolderOf(E) : HolderOf(*E.Namesake);
  Context.error(Reference.Where,
                "several rules are named '" + E.Header->Title.Text +
                    "'; say which, as in '" + Around->Title.Text +
                    "::" + E.Header->Title.Text + "'");
  return false;
}

Entity *FileAnalysis::find(const ast::Name &Name, bool MayRecur) {
  if (Entity *Near = Neighbours ? Neighbours->lookup(Name.Text) : nullptr)
    return noteUse(*Near, Name), resolve(*Near, Name) ? Near : nullptr;
  if (Entity *Found = lookup(Name.Text))
    return isUnique(*Found, Name) &&
                   ((MayRecur && Found->State == Entity::Started) ||
                    resolve(*Found, Name))
               ? Found
               : nullptr;
  std::vector<StringRef> Known;
  for (const Scope *In : {&Own, &Visible})
    for (EntityKind Kind : {RulesetName, RuleName})
      llvm::append_range(Known, In->Named[Kind].keys());
  llvm::sort(Known);
  auto Hidden = llvm::find_if(Whole.Entities, [&](const Entity &E) {
    return E.Kind <= RulesetName &&
           E.Header->Title.Text ==
               StringRef(Name.Text).substr(Name.Text.rfind(':') + 1);
  });
  Context.error(
      Name.Where,
      "unknown rule or ruleset '" + Name.Text + "'" +
          (lookup(Name.Text, {FunctionName})
               ? "; a function is called from a rule or a guard"
           : Hidden != Whole.Entities.end() &&
                   !Hidden->File->File.Tree.Exports.empty()
               ? "; " + Hidden->File->File.Text->name() +
                     " has one, but it is not exported under this name"
               : didYouMean(Name.Text, Known)));
  return nullptr;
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
  if (!E)
    return std::nullopt;
  return rulesetOf(isUnique(*E, Name) ? E : nullptr, Name);
}

std::optional<Callable>
FileAnalysis::findPredicate(const ast::Name &Name) const {
  Entity *E = lookup(Name.Text, {PredicateName});
  if (E)
    noteUse(*E, Name);
  return E ? std::optional(E->Callee) : std::nullopt;
}

bool FileAnalysis::hidesSymbol(StringRef Name) const {
  Entity *E =
      Context.Shared.LaterSymbols.contains(Name) ? lookup(Name) : nullptr;
  return E && E->Kind == RulesetName && !E->File->File.IsLibrary;
}

std::optional<Callable> FileAnalysis::findFunction(const ast::Name &Name) {
  Entity *E = lookup(Name.Text, {FunctionName});
  if (!E)
    return std::nullopt;
  Entity *Rival = lookup(Name.Text);
  bool IsHidden =
      E->File != this && (Own.Symbols.contains(Name.Text) ||
                          Own.Named[RulesetName].count(Name.Text) ||
                          (E->File->File.IsLibrary && !File.IsLibrary &&
                           (!Context.lookup(Name.Text).empty() ||
                            (Rival && !Rival->File->File.IsLibrary))));
  if (IsHidden)
    return std::nullopt;
  noteUse(*E, Name);
  if (E->Callee.IsView)
    resolve(*E, Name);
  return E->Callee;
}

} // namespace rulec::sema
