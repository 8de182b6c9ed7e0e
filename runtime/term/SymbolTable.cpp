#include "runtime/term/SymbolTable.h"

#include "runtime/support/Budget.h"
#include "runtime/support/Names.h"
#include "runtime/support/Unicode.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/xxhash.h"

namespace rulec {

constexpr std::pair<Symbol, StringRef> Predefined[] = {
    {sym::Integer, "integer"},
    {sym::Add, "+"},
    {sym::Mul, "*"},
    {sym::Div, "/"},
    {sym::Pow, "^"},
    {sym::Variable, "?"},
    {sym::Apply, "apply"},
    {sym::Pair, "pair"},
    {sym::Tuple, "tuple"},
    {sym::View, "view"},
    {sym::Link, "link"},
    {sym::Oracle, "oracle"},
    {sym::Optional, "optional"},
    {sym::Slice, "slice"},
    {sym::Equal, "="},
    {sym::NotEqual, "!="},
    {sym::Less, "<"},
    {sym::LessOrEqual, "<="},
    {sym::Greater, ">"},
    {sym::GreaterOrEqual, ">="},
    {sym::And, "and"},
    {sym::Or, "or"},
    {sym::Not, "not"},
    {sym::IntegerDiv, "div"},
    {sym::Mod, "mod"},
    {sym::Gcd, "gcd"},
    {sym::Lcm, "lcm"},
    {sym::Min, "min"},
    {sym::Max, "max"},
    {sym::ShiftLeft, "shl"},
    {sym::ShiftRight, "shr"},
    {sym::BitAnd, "bit_and"},
    {sym::BitOr, "bit_or"},
    {sym::BitXor, "bit_xor"},
    {sym::BitNot, "bit_not"},
    {sym::Set, "set"},
    {sym::List, "list"},
    {sym::Cons, "[..]"}};

SymbolTable::SymbolTable() : Entries(sym::FirstNamed) {
  for (auto [S, Name] : Predefined)
    Entries[S.index()] = {S, Name};
  for (uint32_t Scope = 0; Scope < sym::MaxScopes; ++Scope)
    Entries[sym::FirstBound + Scope] = {sym::bound(Scope), "bound"};
  Sorts = {
      {"Any"}, {"Real", {Sort::Integer}}, {"Integer"}, {"Boolean"}, {"String"}};
  for (const FunctionInfo &F : allFunctions())
    if (std::optional<Symbol> S = F.builtinSymbol())
      Entries[S->index()] = {.Sym = *S, .Name = F.Names[0], .Info = &F};
}

SymbolTable::SymbolTable(const SymbolTable *Base)
    : Base(Base), Features(Base->Features), First(Base->size()) {}

std::optional<Symbol> SymbolTable::builtin(StringRef Name) {
  for (auto [S, Own] : arrayRef(Predefined).drop_while([](const auto &Next) {
         return !sym::isRelation(Next.first);
       }))
    if (Own == Name)
      return S;
  for (const FunctionInfo &F : allFunctions())
    if (F.Names[0] == Name)
      return F.builtinSymbol();
  return std::nullopt;
}

Term SymbolTable::identity(Symbol S) const {
  return S.identity() == Symbol::Identity::Name
             ? entry(S.index()).Constant
             : Term::small(S.identity() == Symbol::Identity::One);
}

void SymbolTable::setIdentity(Symbol S, Term Constant) {
  Entries[S.index() - First].Constant = Constant;
  auto &List = IdentityLists.emplace_back(std::make_unique<std::vector<Symbol>>(
      Constant.node()->identityFor().vec()));
  List->push_back(S);
  Constant.node()->words()[0] = reinterpret_cast<uintptr_t>(List.get());
}

void SymbolTable::setLazyArguments(Symbol S, uint32_t Mask) {
  Entries[S.index() - First].Lazy = Mask;
  Features.HasLazySymbols |= Mask != 0;
}

void SymbolTable::addElementaryFunctions() {
  for (const FunctionInfo &F : allFunctions())
    for (StringRef Name : F.Names)
      if (!Name.empty() && !F.builtinSymbol())
        intern(Name, 1);
  intern("true", 0);
  intern("false", 0);
}

Symbol SymbolTable::symbolOf(Function F) const {
  if (std::optional<Symbol> Builtin = infoOf(F).builtinSymbol())
    return *Builtin;
  return *llvm::find_if(lookup(infoOf(F).Names[0]),
                        [&](Symbol S) { return is(S, F); });
}

std::optional<StandardConstant> SymbolTable::standardConstant(Term T) const {
  StringRef Name = T.isName() ? name(T.symbol()) : "";
  if (Name == "pi" || Name == "π")
    return StandardConstant::Pi;
  if (!T.isName() || !isMarkedStandard(T.symbol()))
    return std::nullopt;
  return Name == "e" ? StandardConstant::Euler : StandardConstant::Imaginary;
}

void SymbolTable::hideStandard(StringRef Name) {
  if (llvm::any_of(lookup(Name), [&](Symbol S) { return isMarkedStandard(S); }))
    Hidden.push_back(Name.str());
}

void SymbolTable::markStandard(Symbol S) {
  if (S.index() >= First)
    Entries[S.index() - First].IsStandard = true;
}

void SymbolTable::collect(StringRef Name,
                          llvm::SmallVectorImpl<Symbol> &Found) const {
  if (Base && !llvm::is_contained(Hidden, Name))
    Base->collect(Name, Found);
  if (auto Own = ByName.find(Name); Own != ByName.end())
    Found.append(Own->second);
}

/// A string keeps its letters as they are.
static std::optional<std::string> plainSpelling(StringRef Name) {
  return startsWith(Name, "\"") ? std::nullopt : withoutItalics(Name);
}

SmallVector<Symbol, 2> SymbolTable::lookup(StringRef Name) const {
  if (std::optional<std::string> Plain = plainSpelling(Name))
    return lookup(*Plain);
  SmallVector<Symbol, 2> Found;
  collect(Name, Found);
  return Found;
}

std::optional<Term> SymbolTable::namedLike(StringRef Digits) const {
  if (Features.HasDigitNames)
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

Symbol SymbolTable::intern(StringRef Name, uint32_t Form) {
  for (Symbol S : lookup(Name))
    if (S.form() == Form)
      return S;
  if (std::optional<std::string> Plain = plainSpelling(Name))
    return intern(*Plain, Form);
  if (size() > Symbol::MaxIndex)
    throw LimitReached("limit of 2^21 names reached");
  Symbol S(size(), Form);
  auto &Named = *ByName.try_emplace(Name).first;
  Named.second.push_back(S);
  Features.HasDigitNames |= llvm::isDigit(Name[0]);
  Term Constant;
  if (S.isConstant()) {
    // Hashed now, as other threads may read it, and by name, so that hashes do
    // not depend on what was read before.
    Constant = Term(Constants.allocate(S, 1));
    Constant.node()->words()[0] = 0;
    if (Name == "true" || Name == "false")
      Features.Truths[Name == "true"] = Constant;
    Constant.node()->setHash(llvm::xxHash64(Name) >> (64 - Node::HashBits) | 1);
    if (Name == EmptyList)
      Features.Nil = Constant;
    if (auto Common = S.isString() ? std::nullopt : commonSpelling(Name))
      BySpelling.try_emplace(*Common, S);
  }
  Entries.push_back({S, Named.first(), Constant});
  for (const FunctionInfo &F :
       allFunctions().take_front(Form == 1 ? size_t(Function::Root) : 0))
    if (llvm::is_contained(F.Names, Name))
      Entries.back().Info = &F;
  return S;
}

Term SymbolTable::internString(StringRef Text) {
  uint32_t Before = size();
  Term String = constant(intern("\"" + Text.str() + "\"", Symbol::String));
  if (size() > Before)
    checkMemory(2 * (StringBytes += Text.size() + 2));
  return String;
}

void SymbolTable::setDetails(Symbol S, SymbolDetails Details) {
  Features.HasBinders |= Details.Binds.has_value();
  Features.IsSorted |= Details.Sorts.has_value();
  if (Details.Operator && !llvm::is_contained(Operators, S))
    Operators.push_back(S);
  AllDetails.push_back(std::make_unique<SymbolDetails>(std::move(Details)));
  Entries[S.index() - First].Details = AllDetails.back().get();
  std::ranges::stable_sort(Operators, std::greater<>(), [&](Symbol Op) {
    return details(Op)->Operator->Spelling.size();
  });
}

void SymbolTable::forgetConstants(uint32_t From) {
  for (Entry &Own : llvm::drop_begin(Entries, From - First)) {
    if (!Own.Sym.isConstant() || Own.Sym.isString() ||
        isEmptyList(Own.Constant))
      continue;
    llvm::erase_if(ByName[Own.Name], [&](Symbol S) { return S == Own.Sym; });
    if (std::optional<std::string> Common = commonSpelling(Own.Name);
        Common && constantSpelt(*Common) == Own.Sym)
      BySpelling.erase(*Common);
    Own.Name = ByName.try_emplace("<" + std::to_string(Own.Sym.index()) + ">")
                   .first->first();
  }
}

} // namespace rulec
