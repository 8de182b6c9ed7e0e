#include "compiler/Compile.h"

#include "compiler/analysis/Targets.h"
#include "compiler/codegen/Codegen.h"
#include "compiler/formats/Formats.h"
#include "compiler/sema/Roles.h"
#include "compiler/sema/Sema.h"
#include "runtime/support/Budget.h"
#include "runtime/term/Traversal.h"

namespace rulec {

SourceFormat formatOf(StringRef Path) {
  return endsWithAnyCase(Path, ".rec")   ? SourceFormat::Rec
         : endsWithAnyCase(Path, ".ari") ? SourceFormat::Ari
                                         : SourceFormat::Rules;
}

static Module readModule(Source Root, ArrayRef<LibraryModule> Library,
                         Diagnostics &Messages, std::vector<ParsedFile> *Parsed,
                         Edition Meaning) {
  if (SourceFormat Format = formatOf(Root.name());
      Format != SourceFormat::Rules)
    return Format == SourceFormat::Rec ? readRec(Root, Messages)
                                       : readAri(Root, Messages);
  std::optional<std::vector<ParsedFile>> Files =
      parseWithImports(std::move(Root), Library, Messages);
  if (!Files)
    return Module();
  return analyze(Parsed ? *Parsed = std::move(*Files) : *Files, Meaning,
                 Messages);
}

std::optional<Module> compile(Source Root, ArrayRef<LibraryModule> Library,
                              Diagnostics &Messages,
                              std::vector<ParsedFile> *Parsed,
                              Edition Meaning) {
  Location Whole{Root.name()};
  try {
    size_t Errors = Messages.errorCount();
    Module M = readModule(std::move(Root), Library, Messages, Parsed, Meaning);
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
