// Whether the cases of a function cover a sort, by Maranget's method. Where
// guards or the laws of a symbol decide, a case is taken to match, so a term
// that is reported has no case for certain.

#include "compiler/check/Lints.h"
#include "runtime/term/Sorts.h"
#include "runtime/term/Traversal.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringExtras.h"

namespace rulec {

namespace {

class CaseCoverage {
public:
  /// Rows of patterns, in which nothing stands for any term.
  using Row = std::vector<std::optional<Term>>;
  using Witness = std::optional<std::vector<std::string>>;

  explicit CaseCoverage(const Module &M);

  /// Terms of these sorts that no row matches.
  Witness findMissing(const std::vector<Row> &Rows, std::vector<Sort> Sorts);

  static Row rowOf(ArrayRef<Term> Patterns);

private:
  /// The symbols that make the terms of a sort; none if they cannot be listed.
  std::vector<Symbol> constructorsOf(Sort Wanted) const;
  Witness findMissingUnder(Symbol Head, const std::vector<Row> &Rows,
                           std::vector<Sort> Sorts);

  const Module &M;
  /// The heads of rules that no pattern looks for. They do not stay in a term.
  llvm::DenseSet<uint32_t> Rewritten;
  size_t Patience = 100'000;
};

} // namespace

CaseCoverage::CaseCoverage(const Module &M) : M(M) {
  for (const Ruleset &Set : M.Rulesets)
    for (RuleId Id :
         Set.firesRules() ? arrayRef(Set.Rules) : ArrayRef<RuleId>())
      Rewritten.insert(M[Id].head().index());
  for (const Ruleset &Set : M.Rulesets)
    for (RuleId Id : Set.Rules)
      for (Term Argument : M[Id].Left.args())
        forEachSubterm(Argument,
                       [&](Term T) { Rewritten.erase(T.symbol().index()); });
}

CaseCoverage::Row CaseCoverage::rowOf(ArrayRef<Term> Patterns) {
  Row Own;
  for (Term P : Patterns)
    Own.push_back(P.is(sym::Variable) ? std::nullopt : std::optional(P));
  return Own;
}

std::vector<Symbol> CaseCoverage::constructorsOf(Sort Wanted) const {
  const SymbolTable &Symbols = M.Symbols;
  std::vector<Symbol> All;
  if (Wanted != Sort::Any && isSubsort(Sort::Boolean, Wanted, Symbols))
    All = {Symbols.truth(true).symbol(), Symbols.truth(false).symbol()};
  for (uint32_t I = sym::FirstNamed;
       I < Symbols.size() && Wanted >= Sort::FirstOwn; ++I)
    if (const SymbolDetails *Own = Symbols.details(Symbols[I]);
        Own && Own->Sorts && Own->Function.empty() &&
        Own->Sorts->Result >= Sort::FirstOwn &&
        isSubsort(Own->Sorts->Result, Wanted, Symbols) &&
        !Rewritten.contains(I))
      All.push_back(Symbols[I]);
  return All;
}

CaseCoverage::Witness
CaseCoverage::findMissingUnder(Symbol Head, const std::vector<Row> &Rows,
                               std::vector<Sort> Sorts) {
  // The operands of a symbol with laws are not looked at.
  size_t Arity = Head.isFree() && Head.hasFixedArity() ? Head.shape() : 0;
  std::vector<Row> Inner;
  for (const Row &Next : Rows) {
    if (Next[0] && !Next[0]->is(Head))
      continue;
    Row &Own = Inner.emplace_back(
        Next[0] ? rowOf(Next[0]->args().take_front(Arity)) : Row(Arity));
    Own.insert(Own.end(), Next.begin() + 1, Next.end());
  }
  Sorts.erase(Sorts.begin());
  for (size_t I = Arity; I-- > 0;)
    Sorts.insert(Sorts.begin(), argumentSort(Head, I, M.Symbols));
  Witness Found = findMissing(Inner, std::move(Sorts));
  if (!Found)
    return Found;
  std::string Inside =
      Head.isConstant() ? ""
      : Arity           ? llvm::join(arrayRef(*Found).take_front(Arity), ", ")
                        : "?, ?";
  Found->erase(Found->begin(), Found->begin() + ptrdiff_t(Arity));
  Found->insert(Found->begin(), M.Symbols.name(Head).str() +
                                    (Inside.empty() ? "" : "(" + Inside + ")"));
  return Found;
}

CaseCoverage::Witness CaseCoverage::findMissing(const std::vector<Row> &Rows,
                                                std::vector<Sort> Sorts) {
  if (Rows.empty())
    return std::vector<std::string>(Sorts.size(), "?");
  if (Sorts.empty() || Patience == 0)
    return std::nullopt;
  --Patience;
  Sort Wanted = Sorts[0];
  bool IsLookedAt = false;
  for (const Row &Next : Rows) {
    IsLookedAt |= Next[0].has_value();
    if (Sort Own = Next[0] ? sortOf(*Next[0], M.Symbols) : Sort::Any;
        Sorts[0] == Sort::Any && Own != Sort::Any &&
        isSubsort(Wanted, Own, M.Symbols))
      Wanted = Own;
  }
  std::vector<Symbol> Heads =
      IsLookedAt ? constructorsOf(Wanted) : std::vector<Symbol>();
  for (Symbol Head : Heads)
    if (Witness Found = findMissingUnder(Head, Rows, Sorts))
      return Found;
  if (!Heads.empty())
    return std::nullopt;
  std::vector<Row> Later;
  Later.reserve(Rows.size());
  for (const Row &Next : Rows)
    Later.emplace_back(Next.begin() + 1, Next.end());
  Witness Found = findMissing(Later, {Sorts.begin() + 1, Sorts.end()});
  if (Found)
    Found->insert(Found->begin(), "?");
  return Found;
}

void lintCases(const Module &M, const Source &File, Diagnostics &Messages) {
  if (!M.Symbols.isSorted())
    return;
  CaseCoverage Coverage(M);
  for (const Ruleset &Set : M.Rulesets) {
    // The last rule is the one that has no value, and a view's have no place.
    ArrayRef<RuleId> Cases = arrayRef(Set.Rules).drop_back(!Set.Rules.empty());
    if (Set.Kind != RulesetKind::Function || Cases.empty() ||
        M[Cases[0]].Where.File != File.name())
      continue;
    Symbol Head = M[Cases[0]].head();
    std::vector<CaseCoverage::Row> Rows;

    std::vector<Sort> Sorts;
    for (RuleId Id : Cases)
      Rows.push_back(CaseCoverage::rowOf(M[Id].Left.args()));
    while (Sorts.size() < Head.shape())
      Sorts.push_back(argumentSort(Head, Sorts.size(), M.Symbols));
    if (CaseCoverage::Witness Missing = Coverage.findMissing(Rows, Sorts))
      Messages.report(
          Severity::Warning, File, {Set.Where.Line, Set.Where.Column},
          "the cases of '" + Set.Name + "' are not exhaustive: none matches '" +
              Set.Name + "(" + llvm::join(*Missing, ", ") + ")'");
  }
}

} // namespace rulec
