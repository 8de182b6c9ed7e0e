#include "compiler/Compile.h"

#include "compiler/codegen/Codegen.h"
#include "compiler/sema/Sema.h"
#include "runtime/oracle/Budget.h"

namespace rulec {

std::optional<Module> compile(Source Root, ArrayRef<LibraryModule> Library,
                              Diagnostics &Messages) {
  Location Whole{Root.name()};
  try {
    size_t Errors = Messages.errorCount();
    std::optional<std::vector<ParsedFile>> Files =
        parseWithImports(std::move(Root), Library, Messages);
    if (!Files)
      return std::nullopt;
    Module M = analyze(*Files, Messages);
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
