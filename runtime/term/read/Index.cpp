#include "runtime/term/read/Index.h"

#include "runtime/support/Unicode.h"
#include "runtime/term/Order.h"
#include "runtime/term/Printer.h"
#include "runtime/term/read/Reader.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {

/// Without spaces, and with 2n for 2*n.
static std::string compact(StringRef Index) {
  std::string Out;
  bool InName = false;
  for (char C : Index) {
    if (C == ' ')
      continue;
    if (llvm::isAlpha(C) && !InName && Out.size() > 1 && Out.back() == '*' &&
        llvm::isDigit(Out.end()[-2]))
      Out.pop_back();
    if (C != '*')
      InName = startsName(uint8_t(C)) || (InName && llvm::isDigit(C));
    Out += C;
  }
  return Out;
}

/// An index that is no term, or that reading would change, stays as it is.
static std::string inOrder(StringRef Index) {
  constexpr size_t MaxSorted = 64;
  std::string Typed = compact(Index);
  if (Typed.size() > MaxSorted)
    return Typed;
  SymbolTable Names;
  Arena Nodes;
  llvm::Expected<Term> Read = readTerm(Typed, Names, Nodes);
  if (!Read)
    return llvm::consumeError(Read.takeError()), Typed;
  std::string Sorted = compact(
      toString(arrange(*Read, MonomialOrder::Descending, Names, Nodes), Names));
  auto Operands = [](std::string Text) {
    std::erase(Text, '+');
    std::ranges::sort(Text);
    return Text;
  };
  return Operands(Sorted) == Operands(Typed) ? Sorted : Typed;
}

static bool needsBraces(StringRef Index) {
  return Index.find_first_of("()*+,-./^") != Index.npos;
}

Term constantNamed(StringRef Name, SymbolTable &Symbols) {
  if (!Name.contains('{'))
    return Symbols.internConstant(Name);
  std::string Tidy;
  while (Name.contains('{')) {
    auto [Before, Rest] = Name.split('{');
    SmallVector<StringRef, 2> Parts;
    Rest.split('}').first.split(Parts, ',');
    std::string Index = llvm::join(llvm::map_range(Parts, inOrder), ",");
    Tidy += Before;
    Tidy += needsBraces(Index) ? "{" + Index + "}" : Index;
    Name = Rest.split('}').second;
  }
  return Symbols.internConstant(Tidy + Name.str());
}

std::pair<StringRef, StringRef> splitIndex(StringRef Name) {
  auto [Stem, Index] = Name.split('_');
  if (size_t Brace = Name.find('{');
      Brace != Name.npos && Name.find('}') + 1 == Name.size())
    return {Name.take_front(Brace - 1), Name.slice(Brace + 1, Name.size() - 1)};
  bool IsIndex =
      countCharacters(Stem) == 1 && llvm::all_of(Index, llvm::isAlnum);
  return {Stem, IsIndex ? Index : ""};
}

} // namespace rulec
