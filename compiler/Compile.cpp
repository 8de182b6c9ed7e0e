#include "compiler/Compile.h"

#include "compiler/analysis/Targets.h"
#include "compiler/codegen/Codegen.h"
#include "compiler/formats/Formats.h"
#include "compiler/sema/Roles.h"
#include "compiler/sema/Sema.h"
#include "runtime/support/Budget.h"
#include "runtime/term/Traversal.h"

#include "llvm/ADT/ScopeExit.h"

namespace rulec {

SourceFormat formatOf(StringRef Path) {
  return endsWithAnyCase(Path, ".rec")   ? SourceFormat::Rec
         : endsWithAnyCase(Path, ".ari") ? SourceFormat::Ari
                                         : SourceFormat::Rules;
}

/// Whether an error quotes a name that a module of release 0.2.0 has.
static bool missesFrozenName(const Diagnostics &Found,
                             ArrayRef<ParsedFile> Files,
                             ArrayRef<LibraryModule> Library) {
  auto IsFrozenName = [&](const Diagnostic &Next) {
    std::string Word =
        " " +
        StringRef(Next.Message).split('\'').second.split('\'').first.str();
    return Word.size() > 1 &&
           llvm::any_of(Library, [&](const LibraryModule &Own) {
             return Own.IsFrozen &&
                    llvm::any_of(StringRef(" (:/"), [&](char After) {
                      return Own.Text.contains(Word + After);
                    });
           });
  };
  return llvm::any_of(Files,
                      [](const ParsedFile &File) {
                        return File.IsLibrary &&
                               File.Text->name() == "school.rules";
                      }) &&
         llvm::any_of(Found.sorted(), IsFrozenName);
}

/// A file that does not compile with today's `school` may have been written for
/// that of release 0.2.0, which had many more names.
static Module analyzeEitherWay(const Source &Root,
                               std::vector<ParsedFile> &Files,
                               ArrayRef<LibraryModule> Library, Edition Meaning,
                               Diagnostics &Messages) {
  Diagnostics Found;
  auto Report =
      llvm::make_scope_exit([&] { Messages.append(std::move(Found)); });
  Module M = analyze(Files, Meaning, Found);
  if (!Found.errorCount() || !missesFrozenName(Found, Files, Library))
    return M;
  // A name of today may hide an old one of another kind.
  for (Frozen Old : {Frozen::Also, Frozen::Only}) {
    Diagnostics Again;
    auto More = Found.errorCount() ? parseWithImports(Root, Library, Again, Old)
                                   : std::nullopt;
    if (Module Other = More ? analyze(*More, Meaning, Again) : Module();
        More &&
        Again.errorCount() < (Old == Frozen::Also ? Found.errorCount() : 1))
      std::tie(M, Files, Found) =
          std::tuple(std::move(Other), std::move(*More), std::move(Again));
  }
  return M;
}

static Module readModule(const Source &Root, ArrayRef<LibraryModule> Library,
                         Diagnostics &Messages, std::vector<ParsedFile> *Parsed,
                         Edition Meaning) {
  if (SourceFormat Format = formatOf(Root.name());
      Format != SourceFormat::Rules)
    return Format == SourceFormat::Rec ? readRec(Root, Messages)
                                       : readAri(Root, Messages);
  std::optional<std::vector<ParsedFile>> Files =
      parseWithImports(Root, Library, Messages);
  if (!Files)
    return Module();
  return analyzeEitherWay(Root, Parsed ? *Parsed = std::move(*Files) : *Files,
                          Library, Meaning, Messages);
}

std::optional<Module> compile(const Source &Root,
                              ArrayRef<LibraryModule> Library,
                              Diagnostics &Messages,
                              std::vector<ParsedFile> *Parsed,
                              Edition Meaning) {
  Location Whole{Root.name()};
  try {
    size_t Errors = Messages.errorCount();
    Module M = readModule(Root, Library, Messages, Parsed, Meaning);
    if (Messages.errorCount() > Errors)
      return std::nullopt;
    generateCode(M);
    proveTargets(M);
    return M;
  } catch (const LimitReached &Limit) {
    Messages.report({Severity::Error, Whole, Limit.what()});
  } catch (const std::bad_alloc &) {
    Messages.report({Severity::Error, Whole, "the system has no more memory"});
  }
  return std::nullopt;
}

static bool callsWhatMayGiveUp(const Module &M, const Rule &R) {
  bool Found = false;
  forEachTerm(R, [&](Term Part) {
    Found |= anySubterm(Part, [&](Term T) {
      return T.is(sym::Apply) && M[rulesetOf(T)].MayGiveUp;
    });
  });
  return Found;
}

void upgradeEdition(Module &M) {
  M.Meaning = Edition::Current;
  assignRoles(M, {});
  deriveProperties(M);
  for (Ruleset &Set : M.Rulesets) {
    if (Set.Order == MonomialOrder::Textbook)
      Set.Style = WritingStyle::ofTextbook();
    for (RuleId Id : Set.Rules) {
      Rule &R = M.Rules[size_t(Id)];
      R.MatchesWhole |= Set.onlyTests();
      if ((Set.onlyTests() && R.Left.symbol().isAssociative()) ||
          callsWhatMayGiveUp(M, R))
        Set.Match = Set.Evaluate = Set.Moves = {};
    }
  }
  generateCode(M);
  proveTargets(M);
}

} // namespace rulec
