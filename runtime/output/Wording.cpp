#include "runtime/output/Wording.h"

#include "runtime/rewrite/Engine.h"

#include "llvm/ADT/SetVector.h"

namespace rulec {

bool Wording::add(const Module &M, StringRef Wanted) {
  bool HasAny = false;
  // A module's own translations come after those that it imports.
  for (const Translation &Entry : llvm::reverse(M.Translations)) {
    if (!Wanted.empty() && Entry.Language != Wanted)
      continue;
    Texts.try_emplace(Entry.English, Entry.Text);
    Language = Entry.Language;
    Wanted = Entry.Language;
    HasAny = true;
  }
  return HasAny;
}

std::vector<StringRef> textsOf(const Module &M) {
  llvm::SetVector<StringRef> Texts(std::begin(words::All),
                                   std::end(words::All));
  Texts.insert(Answer::Contradiction);
  for (const Ruleset &Set : M.Rulesets) {
    Texts.insert(Set.Phase);
    Texts.insert(Set.isFunction() ? "" : StringRef(Set.Name));
  }
  bool HasTables = false;
  for (const Rule &R : M.Rules) {
    for (StringRef Text :
         {StringRef(R.Title), R.explanation(false), R.explanation(true)})
      Texts.insert(Text);
    for (const Guard &G : R.Guards) {
      Texts.insert(G.Title);
      HasTables |= G.Shows == Guard::Display::Table;
    }
  }
  for (uint32_t I = sym::FirstNamed; HasTables && I < M.Symbols.size(); ++I)
    if (M.Symbols[I].isString())
      Texts.insert(M.Symbols.textOf(M.Symbols.constant(M.Symbols[I])));
  Texts.remove("");
  return {Texts.begin(), Texts.end()};
}

std::string fillIn(StringRef Text,
                   function_ref<std::optional<std::string>(StringRef)> Value) {
  std::string Out;
  for (size_t Open; (Open = Text.find('{')) != Text.npos;) {
    size_t Close = Text.find('}', Open);
    std::optional<std::string> Own =
        Close == Text.npos ? std::nullopt : Value(Text.slice(Open + 1, Close));
    (Out += Text.take_front(Open)) += Own.value_or("{");
    Text = Text.drop_front((Own ? Close : Open) + 1);
  }
  return Out += Text;
}

} // namespace rulec
