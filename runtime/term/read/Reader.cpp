#include "runtime/term/read/Reader.h"

#include "runtime/support/Unicode.h"
#include "runtime/term/read/Parser.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {

/// Beyond plain text, e and i are the constants unless they are named as
/// unknowns.
static void settleConstants(const InputNotation &From, SymbolTable &Symbols) {
  for (StringRef Name : {"e", "i"}) {
    if (llvm::is_contained(From.Unknowns, Name))
      Symbols.hideStandard(Name);
    else if (From.Form != InputNotation::Text && Symbols.lookup(Name).empty())
      Symbols.markStandard(Symbols.internConstant(Name).symbol());
  }
}

llvm::Expected<Term> readTerm(StringRef Text, SymbolTable &Symbols,
                              Builder Make, const ReadOptions &Options) try {
  if (Options.From)
    settleConstants(*Options.From, Symbols);
  return Parser(Text, Symbols, Make, Options).read();
} catch (const TextError &Fault) {
  return llvm::make_error<TextError>(Fault);
}

std::optional<std::string> withoutPlusMinus(StringRef Text,
                                            const InputNotation &From) {
  if (From.Form != InputNotation::School || !Text.contains("+-"))
    return std::nullopt;
  SmallVector<StringRef, 4> Parts;
  Text.split(Parts, "+-");
  return llvm::join(Parts, "+ -");
}

bool isBlankLine(StringRef Line) {
  Line = skipSpaces(Line);
  return Line.empty() || startsWith(Line, "//");
}

} // namespace rulec
