// The names of symbols.

#pragma once

#include "runtime/term/Arena.h"

#include "llvm/ADT/StringMap.h"

namespace rulec {

/// A table may extend another, which it only reads. So threads share a module's
/// symbols, and each adds the unknowns of its own input. An italic letter in a
/// name is the plain one.
class SymbolTable {
public:
  /// Holds the operators and the machine's symbols, and no name.
  SymbolTable();
  /// Base outlives this table and does not grow meanwhile.
  explicit SymbolTable(const SymbolTable *Base);

  /// Adds sin, exp and the other functions that need no declaration.
  void addElementaryFunctions();
  bool isElementary(Symbol S) const;

  /// The symbol of this name and shape, which is added if it is new.
  Symbol intern(StringRef Name, unsigned Shape);
  /// A new name that is another spelling of a known constant, as π is of pi,
  /// stands for that one.
  Term internConstant(StringRef Name);
  /// Whether the names that it has added cannot show in the output for a later
  /// term, and take little memory.
  bool isReusable() const {
    return BySpelling.empty() && Entries.size() < 10'000;
  }
  /// The symbols of this name, which differ in shape.
  SmallVector<Symbol, 2> lookup(StringRef Name) const;

  /// The constant of an imported system that is spelt like this number.
  std::optional<Term> namedLike(StringRef Digits) const;

  uint32_t size() const { return First + Entries.size(); }
  Symbol operator[](uint32_t Index) const { return entry(Index).Sym; }
  StringRef name(Symbol S) const { return entry(S.index()).Name; }
  /// The one term of a constant.
  Term constant(Symbol S) const { return entry(S.index()).Constant; }

private:
  struct Entry {
    Symbol Sym;
    StringRef Name;
    Term Constant;
  };
  const Entry &entry(uint32_t Index) const {
    return Index < First ? Base->entry(Index) : Entries[Index - First];
  }

  std::optional<Symbol> constantSpelt(StringRef Common) const;

  const SymbolTable *Base = nullptr;
  bool HasDigitNames = false;
  uint32_t First = 0;
  std::vector<Entry> Entries;
  llvm::StringMap<SmallVector<Symbol, 2>> ByName;
  /// The first constant with each commonSpelling().
  llvm::StringMap<Symbol> BySpelling;
  Arena Constants;
};

} // namespace rulec
