#include "compiler/analysis/termination/Proof.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"

namespace rulec {

std::optional<Equations> survivors(const Order &By, ArrayRef<Equation> All) {
  Equations Left;
  for (const Equation &E : All) {
    Decrease Change = compare(By, E.Left, E.Right);
    if (Change == Decrease::None)
      return std::nullopt;
    if (Change == Decrease::Weak)
      Left.push_back(E);
  }
  return Left;
}

using RuleNames = llvm::SetVector<StringRef>;

static bool certifyPairs(ArrayRef<Order> Orders, const AbstractRules &Left,
                         Analysis &A, std::vector<std::string> &Lines) {
  const Equations &Rules = Left.Rules;
  RuleNames Written(Left.Names.begin(), Left.Names.end());
  if (llvm::any_of(symbolsOf(Rules), [](Symbol S) { return S.isAC(); }) ||
      llvm::any_of(Rules, [](const Equation &R) { return isVariable(R.Left); }))
    return false;
  std::vector<Equations> Open =
      cyclesOf(dependencyPairs(Rules, A), Rules, A.Make);
  Lines.push_back("the dependency pairs of " + countOf(Written.size(), "rule") +
                  " form " + countOf(Open.size(), "cycle"));
  for (const Order &By : Orders) {
    if (Open.empty())
      return false;
    Equations Cycle = std::move(Open.back());
    Open.pop_back();
    Equations Usable = std::holds_alternative<Projection>(By)
                           ? Equations()
                           : usableRules(Cycle, Rules);
    if (!isValid(By, symbolsOf(Cycle), false) ||
        !isValid(By, symbolsOf(Usable), false) || !survivors(By, Usable))
      return false;
    std::optional<Equations> Kept = survivors(By, Cycle);
    if (!Kept)
      return false;
    for (const Equation &Pair : Cycle)
      if (compare(By, Pair.Left, Pair.Right) == Decrease::Strict)
        Lines.push_back("  " + A.show(renumbered(Pair, 0, A.Make)));
    Lines.push_back("    by " + describe(By, A.Symbols));
    llvm::append_range(Open, cyclesOf(*Kept, Rules, A.Make));
  }
  return Open.empty();
}

/// Takes out what shrinks, and names it as the author would.
static std::string removeShrinking(const Order &By, AbstractRules &Open) {
  AbstractRules Kept;
  RuleNames Gone;
  for (auto [E, Name] : llvm::zip(Open.Rules, Open.Names)) {
    if (compare(By, E.Left, E.Right) == Decrease::Strict) {
      Gone.insert(Name);
    } else {
      Kept.Rules.push_back(E);
      Kept.Names.push_back(Name);
    }
  }
  Open = std::move(Kept);
  RuleNames Left(Open.Names.begin(), Open.Names.end());
  return llvm::join(llvm::map_range(Gone,
                                    [&](StringRef Name) {
                                      return (Left.count(Name) ? "a part of "
                                                               : "") +
                                             Name.str();
                                    }),
                    ", ");
}

std::optional<std::vector<std::string>>
certify(const TerminationProof &Proof, AbstractRules Open, Analysis &A) {
  std::vector<std::string> Lines;
  for (const Order &By : Proof.RuleOrders) {
    if (!isValid(By, symbolsOf(Open.Rules), true) || !survivors(By, Open.Rules))
      return std::nullopt;
    std::string Gone = removeShrinking(By, Open);
    Lines.push_back((Open.Rules.empty() && Lines.empty()
                         ? "every rule decreases"
                         : Gone + " cannot fire for ever,") +
                    " by " + describe(By, A.Symbols));
  }
  if (!Open.Rules.empty() && !certifyPairs(Proof.PairOrders, Open, A, Lines))
    return std::nullopt;
  return Lines;
}

} // namespace rulec
