#include "compiler/sema/Context.h"

#include "runtime/support/Budget.h"
#include "runtime/term/read/Messages.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

namespace rulec {

std::string SemaContext::qualified(StringRef Name) const {
  std::string Stem = llvm::sys::path::stem(File.name()).str();
  std::ranges::replace_if(Stem, std::not_fn(llvm::isAlnum), '_');
  return (Stem.empty() || llvm::isDigit(Stem[0]) ? "_" : "") + Stem +
         "::" + Name.str();
}

SmallVector<Symbol, 2> SemaContext::lookup(StringRef Name) const {
  SmallVector<Symbol, 2> Found = M.Symbols.lookup(spelling(Name));
  if (Known && !Known->contains(Name) && Names.unqualified(Name) == Name)
    llvm::erase_if(Found, [&](Symbol S) { return !M.Symbols.isElementary(S); });
  return Found;
}

std::optional<Symbol> SemaContext::function(StringRef Name,
                                            size_t Arguments) const {
  if (std::optional<Symbol> Declared = symbolTaking(lookup(Name), Arguments))
    return Declared;
  std::optional<Symbol> Builtin = SymbolTable::builtin(Name);
  return Builtin ? symbolTaking(*Builtin, Arguments) : Builtin;
}

RulesetId SemaContext::add(Ruleset New) const {
  chargeCompiler(2 * sizeof(Ruleset));
  M.Rulesets.push_back(std::move(New));
  return RulesetId(M.Rulesets.size() - 1);
}

RuleId SemaContext::add(Rule New) const {
  M.Rules.push_back(std::move(New));
  return RuleId(M.Rules.size() - 1);
}

} // namespace rulec
