#include "compiler/check/Lints.h"
#include "runtime/output/Wording.h"

#include <set>

namespace rulec {

static std::set<std::string> quotedIn(StringRef Text) {
  std::set<std::string> Names;
  fillIn(Text, [&](StringRef Name) -> std::optional<std::string> {
    if (Name.consume_front("?") || Name.consume_front("#?") ||
        Name.consume_front("*?"))
      Names.insert(Name.str());
    return std::nullopt;
  });
  return Names;
}

void lintWords(const Module &M, ArrayRef<ParsedFile> Files,
               Diagnostics &Messages) {
  const ParsedFile &Root = Files.back();
  std::set<Location> Reported;
  auto TextOf = [](const Rule &R) {
    std::string All = R.Doc;
    for (const Guard &G : R.Guards)
      All += G.Title;
    return All;
  };
  for (const Rule &R : M.Rules)
    for (const std::string &Name : quotedIn(TextOf(R)))
      if (R.Where.File == Root.Text->name() &&
          !llvm::is_contained(R.Variables, Name) &&
          !llvm::is_contained(llvm::make_first_range(R.Missing), Name) &&
          Reported.insert(R.Where).second)
        Messages.report({Severity::Warning, R.Where,
                         "the explanation quotes '?" + Name +
                             "', which the rule does not bind"});

  std::vector<StringRef> Texts = textsOf(M);
  for (const auto &[Language, English, Text] : Root.Tree.Translations) {
    if (!M.Names.empty() && !llvm::is_contained(Texts, English.Text))
      Messages.report(Severity::Warning, *Root.Text, English.Where,
                      "the module has no such text" +
                          didYouMean(English.Text, Texts));
    else if (!std::ranges::includes(quotedIn(English.Text),
                                    quotedIn(Text.Text)))
      Messages.report(
          Severity::Warning, *Root.Text, Text.Where,
          "the translation quotes a variable that the English text does not");
  }
}

} // namespace rulec
