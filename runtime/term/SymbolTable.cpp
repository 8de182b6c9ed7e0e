#include "runtime/term/SymbolTable.h"

#include "runtime/oracle/Budget.h"
#include "runtime/text/Names.h"
#include "runtime/text/Unicode.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/xxhash.h"

namespace rulec {

SymbolTable::SymbolTable()
    : Entries{{sym::Integer, "integer", {}}, {sym::Add, "+", {}},
              {sym::Mul, "*", {}},           {sym::Div, "/", {}},
              {sym::Pow, "^", {}},           {sym::Variable, "?", {}},
              {sym::Apply, "apply", {}},     {sym::Pair, "pair", {}},
              {sym::Tuple, "tuple", {}},     {sym::View, "view", {}},
              {sym::Link, "link", {}}} {
  Entries.resize(sym::FirstNamed);
}

SymbolTable::SymbolTable(const SymbolTable *Base)
    : Base(Base), HasDigitNames(Base->HasDigitNames), First(Base->size()) {}

constexpr StringRef ElementaryFunctions[] = {
    "sin",  "cos",  "tan",    "cot",    "sec",    "csc",  "asin",
    "acos", "atan", "arcsin", "arccos", "arctan", "sinh", "cosh",
    "tanh", "exp",  "log",    "ln",     "sqrt",   "abs"};

void SymbolTable::addElementaryFunctions() {
  for (StringRef Name : ElementaryFunctions)
    intern(Name, 1);
}

bool SymbolTable::isElementary(Symbol S) const {
  return S.shape() == 1 && llvm::is_contained(ElementaryFunctions, name(S));
}

SmallVector<Symbol, 2> SymbolTable::lookup(StringRef Name) const {
  if (std::optional<std::string> Plain = withoutItalics(Name))
    return lookup(*Plain);
  SmallVector<Symbol, 2> Found;
  if (Base)
    Found = Base->lookup(Name);
  if (auto Own = ByName.find(Name); Own != ByName.end())
    Found.append(Own->second);
  return Found;
}

std::optional<Term> SymbolTable::namedLike(StringRef Digits) const {
  if (HasDigitNames)
    for (Symbol S : lookup(Digits))
      if (S.isConstant())
        return constant(S);
  return std::nullopt;
}

std::optional<Symbol> SymbolTable::constantSpelt(StringRef Common) const {
  if (auto Own = BySpelling.find(Common); Own != BySpelling.end())
    return Own->second;
  return Base ? Base->constantSpelt(Common) : std::nullopt;
}

Term SymbolTable::internConstant(StringRef Name) {
  for (Symbol S : lookup(Name))
    if (S.isConstant())
      return constant(S);
  if (std::optional<std::string> Plain = withoutItalics(Name))
    return internConstant(*Plain);
  std::optional<std::string> Common = commonSpelling(Name);
  std::optional<Symbol> Known = Common ? constantSpelt(*Common) : std::nullopt;
  return constant(Known ? *Known : intern(Name, 0));
}

Symbol SymbolTable::intern(StringRef Name, unsigned Shape) {
  for (Symbol S : lookup(Name))
    if (S.shape() == Shape)
      return S;
  if (std::optional<std::string> Plain = withoutItalics(Name))
    return intern(*Plain, Shape);
  if (size() > Symbol::MaxIndex)
    throw LimitReached("limit of 2^24 names reached");
  Symbol S(size(), Shape);
  auto &Named = *ByName.try_emplace(Name).first;
  Named.second.push_back(S);
  HasDigitNames |= llvm::isDigit(Name[0]);
  Term Constant;
  if (S.isConstant()) {
    // Hashed now, as other threads may read it, and by name, so that hashes do
    // not depend on what was read before.
    Constant = Term(Constants.allocate(S, 0));
    Constant.node()->setHash(llvm::xxHash64(Name) >> (64 - Node::HashBits) | 1);
    if (std::optional<std::string> Common = commonSpelling(Name))
      BySpelling.try_emplace(*Common, S);
  }
  Entries.push_back({S, Named.first(), Constant});
  return S;
}

} // namespace rulec
