#include "compiler/Compile.h"

#include "compiler/codegen/Codegen.h"
#include "compiler/formats/Formats.h"
#include "compiler/sema/Sema.h"
#include "runtime/oracle/Budget.h"

namespace rulec {

SourceFormat formatOf(StringRef Path) {
  return endsWithAnyCase(Path, ".rec")   ? SourceFormat::Rec
         : endsWithAnyCase(Path, ".ari") ? SourceFormat::Ari
                                         : SourceFormat::Rules;
}

static Module readModule(Source Root, ArrayRef<LibraryModule> Library,
                         Diagnostics &Messages,
                         std::vector<ParsedFile> *Parsed) {
  if (SourceFormat Format = formatOf(Root.name());
      Format != SourceFormat::Rules)
    return Format == SourceFormat::Rec ? readRec(Root, Messages)
                                       : readAri(Root, Messages);
  std::optional<std::vector<ParsedFile>> Files =
      parseWithImports(std::move(Root), Library, Messages);
  if (!Files)
    return Module();
  return analyze(Parsed ? *Parsed = std::move(*Files) : *Files, Messages);
}

std::optional<Module> compile(Source Root, ArrayRef<LibraryModule> Library,
                              Diagnostics &Messages,
                              std::vector<ParsedFile> *Parsed) {
  Location Whole{Root.name()};
  try {
    size_t Errors = Messages.errorCount();
    Module M = readModule(std::move(Root), Library, Messages, Parsed);
    if (Messages.errorCount() > Errors)
      return std::nullopt;
    generateCode(M);
    return M;
  } catch (const LimitReached &Limit) {
    Messages.report({Severity::Error, Whole, Limit.what()});
  } catch (const std::bad_alloc &) {
    Messages.report({Severity::Error, Whole, "the system has no more memory"});
  }
  return std::nullopt;
}

} // namespace rulec
