// Names are resolved on demand, so a file may use one before it declares it.

#include "compiler/sema/Sema.h"

#include "compiler/sema/Attributes.h"
#include "compiler/sema/FileAnalysis.h"
#include "compiler/sema/Functions.h"
#include "compiler/sema/Roles.h"
#include "compiler/sema/Rules.h"
#include "compiler/sema/Symbols.h"
#include "compiler/sema/Views.h"
#include "runtime/vm/image/Image.h"

#include "llvm/Support/SaveAndRestore.h"

namespace rulec {

using namespace sema;

FileAnalysis::FileAnalysis(ModuleAnalysis &Whole, const ParsedFile &File,
                           Diagnostics &Messages)
    : Whole(Whole), M(Whole.M),
      File(File), Context{M,
                          Whole,
                          *File.Text,
                          Messages,
                          *this,
                          {},
                          File.IsLibrary ? &Visible.Symbols : nullptr} {}

void FileAnalysis::defineCases(Entity &E) {
  if (E.Cases.empty())
    return Context.error(E.Header->Title.Where,
                         "'" + E.Header->Title.Text + "' has no case");
  if (E.Callee.IsView)
    return defineView(E.Callee, E.Cases, Context);
  std::vector<RuleId> Rules;
  if (E.Kind == PredicateName)
    Rules = calculations(E.Header->Title.Where);
  for (const ast::Case *Written : E.Cases)
    llvm::append_range(Rules, lowerCase(*Written, E.Callee.Head, Context));
  if (E.Kind == PredicateName)
    M[E.Callee.Cases].Rules = std::move(Rules);
  else
    defineFunction(E.Callee, std::move(Rules), Context);
}

const std::vector<RuleId> &FileAnalysis::calculations(Position Where) {
  if (Calculations.empty())
    Calculations = lowerEveryCalc(Where, Context);
  return Calculations;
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
  llvm::SaveAndRestore<ArrayRef<std::string>> NoneShared(Shared, {});
  llvm::SaveAndRestore<decltype(Neighbours)> NoneNear(Neighbours, nullptr);
  if (E.AsRule)
    defineRule(E);
  else if (E.AsRuleset)
    defineRuleset(E);
  else
    defineCases(E);
  --Depth;
  E.State = Entity::Done;
  return true;
}

/// Without a ruleset, the input is the value of a function that the test runs.
void FileAnalysis::test(const ast::Test &Written) {
  llvm::SaveAndRestore<bool> InTest(Context.AllowsUnknowns, true);
  Variables None;
  Test Case{File.Text->locate(Written.Runs.Text.empty() ? Written.Input.where()
                                                        : Written.Runs.Where)};
  if (Written.Runs.Text.empty()) {
    Callable Own = declareFunction("<test>", 0, Written.Input.where(), Context);
    Outline Value{
        .Start = {.Name = "test"},
        .Where = Written.Input.where(),
        .Left = [&](Variables &) { return Context.apply(Own.Head, {}); },
        .Calculates = true};
    Value.setRight(Written.Input, Context);
    defineFunction(Own, lower(Value, Context), Context);
    std::tie(Case.Runs, Case.Input) =
        std::pair(Own.Cases, Context.apply(Own.Head, {}));
  } else {
    Case.Runs = rulesetOf(find(Written.Runs), Written.Runs);
    Case.Input =
        lowerTerm(Written.Input.Operands, TermUse::Ground, None, Context);
  }
  Case.Expected =
      lowerTerm(Written.Expected.Operands, TermUse::Ground, None, Context);
  Case.Conditions =
      lowerConditions(Written.Conditions, TermUse::Ground, None, Context);
  M.Tests.push_back(std::move(Case));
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

Scope FileAnalysis::run(bool IsRoot) {
  const ast::File &Tree = File.Tree;
  ModuleRoles &Roles = File.IsLibrary ? M.Roles : Whole.ByUser;
  for (auto [Written, Imported] : llvm::zip(Tree.Imports, File.Imports))
    import(Written, Whole.Exported[Imported]);
  declareSymbols(Tree, Context);
  for (const ast::Header &Written : Tree.Sorts)
    Visible.Symbols.insert(Written.Title.Text);
  for (const ast::Symbol &Written : Tree.Symbols) {
    Own.Symbols.insert(Written.Title.Text);
    Visible.Symbols.insert(Written.Title.Text);
    takeRole(Written, Roles, Context);
  }
  if (Tree.Tidying.size() > 1)
    Context.error(Tree.Tidying[1].Where, "a file has one 'tidy' line");
  else if (!Tree.Tidying.empty())
    Tidying = &Tree.Tidying[0];

  size_t First = Whole.Entities.size();
  declareEntities();
  for (Entity &E : llvm::drop_begin(Whole.Entities, First)) {
    resolve(E, E.Header->Title);
    if (E.generic())
      checkGeneric(E);
    else if (E.AsRuleset)
      M[*E.Id].IsImported = !IsRoot;
  }
  if (Tidying)
    find(*Tidying);
  std::vector<Ruleset> Added;
  for (const ast::Extension &Written : Tree.Extensions)
    extend(Written, Added);
  for (Entity &E : llvm::drop_begin(Whole.Entities, First)) {
    if (E.AsRuleset && E.Id) {
      checkRecursion(*E.Id, E.Header->Title);
      takeRole(*E.Header, *E.Id, Roles, Context);
    }
  }
  if (!Tree.Meanings.empty()) {
    Ruleset All{.IsImported = true};
    for (const ast::Meaning &Written : Tree.Meanings)
      addMeaning(Written, All);
    if (M.Roles.Meanings)
      llvm::append_range(All.Rules, M[*M.Roles.Meanings].Rules);
    M.Roles.Meanings = add(std::move(All));
  }
  translate(Tree.Translations);
  // These come last, so that all else has the same numbers when the file is
  // imported.
  for (const ast::Test &Written :
       IsRoot ? arrayRef(Tree.Tests) : ArrayRef<ast::Test>())
    test(Written);
  // Nothing runs them, but check looks at a file's own rulesets.
  if (IsRoot)
    for (Ruleset &Own : Added)
      add(std::move(Own));
  return exports(First);
}

/// The compiled module that the files start with: they are its own, in its own
/// order.
static const ParsedFile *compiledStart(ArrayRef<ParsedFile> Files) {
  const ParsedFile *At = &Files.back();
  while (At->Image.empty() && !At->Imports.empty())
    At = &Files[At->Imports[0]];
  return At->Image.empty() ? nullptr : At;
}

/// The analysis so far has only been needed for the names. The image has the
/// same rules under the same numbers, and their code too.
static void continueFrom(StringRef Image, Module &M) {
  uint32_t Symbols = M.Symbols.size();
  M = readTrustedImage(Image);
  M.Symbols.forgetConstants(Symbols);
  M.Names.clear();
  M.Tests.clear();
  for (Ruleset &Set : M.Rulesets)
    Set.IsImported = true;
}

Module analyze(ArrayRef<ParsedFile> Files, Edition Meaning,
               Diagnostics &Messages, std::vector<Reference> *InRoot) {
  ModuleAnalysis Whole;
  Whole.M.Meaning = Meaning;
  Whole.M.Symbols.addElementaryFunctions();
  std::deque<FileAnalysis> Analyses;
  const ParsedFile *Compiled = compiledStart(Files);
  for (const ParsedFile &File : Files) {
    Whole.References = &File == &Files.back() ? InRoot : nullptr;
    Whole.Exported.push_back(Analyses.emplace_back(Whole, File, Messages)
                                 .run(&File == &Files.back()));
    if (&File == Compiled)
      continueFrom(File.Image, Whole.M);
  }
  Analyses.back().listNames();
  // A file that only hands names on stands for its last import.
  if (const ParsedFile &Root = Files.back();
      Root.Tree.Rulesets.empty() && Root.Tree.Extensions.empty() &&
      !Root.Tree.Exports.empty() && !Root.Imports.empty())
    for (const auto &[Name, Id] : Whole.M.Names)
      Whole.M[Id].IsImported &=
          Whole.M[Id].Where.File != Files[Root.Imports.back()].Text->name();
  assignRoles(Whole.M, Whole.ByUser);
  return std::move(Whole.M);
}

} // namespace rulec
