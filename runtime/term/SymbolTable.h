// The names of symbols.

#pragma once

#include "runtime/term/Arena.h"
#include "runtime/term/Details.h"
#include "runtime/term/Functions.h"

#include "llvm/ADT/StringMap.h"

namespace rulec {

enum class StandardConstant : uint8_t { Pi, Euler, Imaginary };

/// A table may extend another, which it only reads. So threads share a module's
/// symbols, and each adds the unknowns of its own input. An italic letter in a
/// name is the plain one.
class SymbolTable {
public:
  /// Holds the symbols of namespace sym, which lookup() does not find.
  SymbolTable();
  /// Base outlives this table and does not grow meanwhile.
  explicit SymbolTable(const SymbolTable *Base);

  /// Adds sin, exp and the other functions that need no declaration, and the
  /// constants true and false.
  void addElementaryFunctions();
  bool hasElementaryFunctions() const {
    return !lookup("sqrt").empty() && is(lookup("sqrt")[0], Function::Sqrt);
  }
  /// The function that a symbol stands for, or null.
  const FunctionInfo *function(Symbol S) const { return entry(S.index()).Info; }
  bool is(Symbol S, Function F) const { return function(S) == &infoOf(F); }
  /// Whether its values are known wherever it is defined.
  bool isElementary(Symbol S) const {
    return function(S) && S != sym::Factorial;
  }
  /// Requires addElementaryFunctions().
  Symbol symbolOf(Function F) const;
  /// The name pi always is one, and e and i are once they have been marked.
  std::optional<StandardConstant> standardConstant(Term T) const;
  bool isMarkedStandard(Symbol S) const { return entry(S.index()).IsStandard; }
  /// Does nothing to a symbol of the base table.
  void markStandard(Symbol S);
  /// Whether a `symbol` line has a constant, which every notation then reads as
  /// one name.
  bool isDeclared(Symbol S) const { return entry(S.index()).IsDeclared; }
  void markDeclared(Symbol S) { Entries[S.index() - First].IsDeclared = true; }
  /// If the base table has marked this name, it stands for an unknown here.
  void hideStandard(StringRef Name);
  ArrayRef<std::string> hiddenNames() const { return Hidden; }

  /// A set or a list, or the name that the readers give to an empty one.
  bool isCollection(Term T, Symbol Kind) const {
    return T.is(Kind) || (T.isName() && name(T.symbol()) == nameOfEmpty(Kind));
  }
  static StringRef nameOfEmpty(Symbol Kind) {
    return Kind == sym::Set ? "empty_set" : "empty_list";
  }

  /// Requires addElementaryFunctions().
  Term truth(bool Value) const { return Features.Truths[Value]; }
  /// The function, such as root or max, that a name stands for if no symbol of
  /// that name takes the arguments.
  static std::optional<Symbol> builtin(StringRef Name);

  /// The symbol of this name and form, which is added if it is new.
  Symbol intern(StringRef Name, uint32_t Form);
  /// A new name that is another spelling of a known constant, as π is of pi,
  /// stands for that one.
  Term internConstant(StringRef Name);
  /// Whether the names that it has added cannot show in the output for a later
  /// term, and take little memory.
  bool isReusable() const {
    return BySpelling.empty() && Entries.size() < 10'000 && !StringBytes;
  }
  /// The symbols of this name, which differ in form.
  SmallVector<Symbol, 2> lookup(StringRef Name) const;

  /// The constant of an imported system that is spelt like this number.
  std::optional<Term> namedLike(StringRef Digits) const;

  uint32_t size() const { return First + Entries.size(); }
  Symbol operator[](uint32_t Index) const { return entry(Index).Sym; }
  StringRef name(Symbol S) const { return entry(S.index()).Name; }
  /// The one term of a constant.
  Term constant(Symbol S) const { return entry(S.index()).Constant; }

  /// Requires that S has an identity.
  Term identity(Symbol S) const;
  void setIdentity(Symbol S, Term Constant);

  /// A bit for each argument that is not evaluated. The highest bit stands for
  /// all later arguments too.
  uint32_t lazyArguments(Symbol S) const { return entry(S.index()).Lazy; }
  bool isLazy(Symbol S, size_t Argument) const {
    return lazyArguments(S) >> std::min<size_t>(Argument, 31) & 1;
  }
  bool hasLazySymbols() const { return Features.HasLazySymbols; }
  void setLazyArguments(Symbol S, uint32_t Mask);

  /// The string of this text. Its name has the quotes.
  Term internString(StringRef Text);
  StringRef textOf(Term String) const {
    return name(String.symbol()).drop_front().drop_back();
  }

  /// The end of a sym::Cons list. Only a module that has it reads such lists.
  static constexpr StringRef EmptyList = "[]";
  bool isEmptyList(Term T) const { return T.isName() && T == Features.Nil; }
  bool hasLists() const { return Features.Nil != Term(); }

  /// Null if there are none.
  const SymbolDetails *details(Symbol S) const {
    return entry(S.index()).Details;
  }
  /// Requires completeDetails().
  void setDetails(Symbol S, SymbolDetails Details);
  bool hasBinders() const { return Features.HasBinders; }
  /// The symbols that are spelt as operators, the longest spelling first.
  ArrayRef<Symbol> operators() const {
    return Base ? Base->operators() : arrayRef(Operators);
  }

  ArrayRef<SortInfo> sorts() const {
    return Base ? Base->sorts() : arrayRef(Sorts);
  }
  const SortInfo &sort(Sort S) const { return sorts()[size_t(S)]; }
  SortInfo &ownSort(Sort S) { return Sorts[size_t(S)]; }
  Sort addSort(SortInfo New) {
    return Sorts.push_back(std::move(New)), Sort(Sorts.size() - 1);
  }
  /// Whether some symbol has sorts.
  bool isSorted() const { return Features.IsSorted; }

  /// Frees the names of the constants from index From on.
  void forgetConstants(uint32_t From);

private:
  struct Entry {
    Symbol Sym;
    StringRef Name;
    /// Its own term, or its identity.
    Term Constant;
    uint32_t Lazy = 0;
    bool IsStandard = false, IsDeclared = false;
    const FunctionInfo *Info = nullptr;
    const SymbolDetails *Details = nullptr;
  };
  const Entry &entry(uint32_t Index) const {
    return Index < First ? Base->entry(Index) : Entries[Index - First];
  }

  void collect(StringRef Name, llvm::SmallVectorImpl<Symbol> &Found) const;
  std::optional<Symbol> constantSpelt(StringRef Common) const;

  const SymbolTable *Base = nullptr;
  /// What a table takes over from its base.
  struct {
    bool HasDigitNames = false, HasLazySymbols = false, HasBinders = false,
         IsSorted = false;
    std::array<Term, 2> Truths;
    Term Nil;
  } Features;
  uint32_t First = 0;
  std::vector<Entry> Entries;
  llvm::StringMap<SmallVector<Symbol, 2>> ByName;
  /// The first constant with each commonSpelling().
  llvm::StringMap<Symbol> BySpelling;
  std::vector<std::string> Hidden;
  std::vector<SortInfo> Sorts;
  std::vector<Symbol> Operators;
  std::vector<std::unique_ptr<SymbolDetails>> AllDetails;
  size_t StringBytes = 0;
  Arena Constants;
  /// What Node::identityFor() refers to.
  std::vector<std::unique_ptr<std::vector<Symbol>>> IdentityLists;
};

} // namespace rulec
