#include "tools/jobs/Language.h"

#include "tools/jobs/Loader.h"

namespace rulec::jobs {

bool addLanguage(Wording &Words, const Module &M, StringRef Language) {
  bool IsOwn = Words.add(M, Language);
  const Module *Standard = libraryModule(Language);
  return (Standard && Words.add(*Standard, Language)) || IsOwn ||
         Language == "en";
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
