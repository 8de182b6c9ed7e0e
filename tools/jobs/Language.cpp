#include "tools/jobs/Language.h"

#include "runtime/support/Unicode.h"
#include "tools/jobs/Loader.h"

namespace rulec::jobs {

bool addLanguage(Wording &Words, const Module &M, StringRef Language) {
  bool IsOwn = Words.add(M, Language);
  const Module *Standard = libraryModule(Language);
  bool IsStandard = Standard && Words.add(*Standard, Language);
  if (const Module *Old =
          llvm::any_of(
              M.Rules,
              [](const Rule &R) { return startsWith(R.Where.File, "school_"); })
              ? frozenLanguage(Language)
              : nullptr)
    Words.add(*Old, Language);
  return IsStandard || IsOwn || Language == "en";
}

InputNotation inLanguage(InputNotation From, const Wording &Words) {
  // A word of one letter would be taken from the unknowns.
  for (auto [Own, English] :
       {std::pair(&From.And, words::And), {&From.Or, words::Or}})
    if (Words(English).size() > 1 && Words(English) != English)
      *Own = Words(English).str();
  return From;
}

} // namespace rulec::jobs
