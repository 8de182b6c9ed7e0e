#include "compiler/editor/Rename.h"

#include "compiler/source/Files.h"
#include "compiler/syntax/Tokens.h"
#include "runtime/builtins/Builtins.h"
#include "runtime/support/Unicode.h"

namespace rulec {

static bool isName(StringRef Text) {
  for (StringRef Rest = Text; !Rest.empty();
       Rest = Rest.drop_front(firstCharacter(Rest).Bytes))
    if (!continuesName(firstCharacter(Rest).Code))
      return false;
  return !Text.empty() && startsName(firstCharacter(Text).Code);
}

static bool isReserved(StringRef Name) {
  SymbolTable Builtin;
  Builtin.addElementaryFunctions();
  return tokensOf(Source("", Name))[0].Kind == SourceToken::Role::Keyword ||
         !Builtin.lookup(Name).empty() ||
         builtinNamed(Name, FirstPredicate, LastPredicate) ||
         builtinNamed(Name, Operation::Gcd, Operation::Given);
}

static llvm::Expected<std::vector<Replacements>>
renameVariable(const Index &In, const Occurrence &Variable, StringRef Name) {
  Replacements Own{In.source(), {}, "?" + Name.str()};
  for (const Occurrence &Next : In.variablesAround(Variable.Where)) {
    if (Next.Text == Own.New)
      return makeError("'" + Own.New + "' is in use here already");
    if (Next.Text == Variable.Text)
      Own.Old.push_back(Next);
  }
  return std::vector{std::move(Own)};
}

llvm::Expected<std::vector<Replacements>>
rename(const Index &In, Position Where, StringRef Name, const Project &Others) {
  std::optional<Occurrence> Old = In.at(Where);
  if (!Old)
    return makeError("there is nothing to rename here");
  if (!Old->Meant)
    Name.consume_front("?");
  if (!isName(Name))
    return makeError("'" + Name + "' is not a name");
  if (!Old->Meant)
    return renameVariable(In, *Old, Name);
  if (Old->Meant->File->IsLibrary)
    return makeError("'" + Old->Text + "' belongs to the standard library");
  if (isReserved(Name))
    return makeError("'" + Name + "' is a word of the language");
  std::vector<Replacements> All;
  for (const Source &File : Others.Files) {
    if (!File.text().contains(Old->Text))
      continue;
    Diagnostics Messages;
    auto Parsed = parseWithImports(File, Others.Library, Messages);
    if (!Parsed)
      return makeError(File.name() + " may use '" + Old->Text +
                       "', but it or an import has a syntax error");
    Index Own(std::move(*Parsed), Messages);
    std::vector<Occurrence> Uses = Own.usesOf(*Old->Meant);
    if (Uses.empty())
      continue;
    if (Own.has(Name))
      return makeError("'" + Name + "' is in use in " + File.name() +
                       " already");
    for (Occurrence &Next : Uses)
      Next.Meant = nullptr;
    All.push_back({File, std::move(Uses), Name.str()});
  }
  return All;
}

} // namespace rulec
