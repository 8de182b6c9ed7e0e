#include "compiler/analysis/termination/Proof.h"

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

static bool certifyPairs(ArrayRef<Order> Orders, const Equations &Rules,
                         Analysis &A, std::vector<std::string> &Lines) {
  if (llvm::any_of(symbolsOf(Rules), [](Symbol S) { return S.isAC(); }) ||
      llvm::any_of(Rules, [](const Equation &R) { return isVariable(R.Left); }))
    return false;
  std::vector<Equations> Open =
      cyclesOf(dependencyPairs(Rules, A), Rules, A.Make);
  Lines.push_back("the dependency pairs of " + countOf(Rules.size(), "rule") +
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
    std::optional<Equations> Left = survivors(By, Cycle);
    if (!Left)
      return false;
    for (const Equation &Pair : Cycle)
      if (compare(By, Pair.Left, Pair.Right) == Decrease::Strict)
        Lines.push_back("  " + A.show(renumbered(Pair, 0, A.Make)));
    Lines.push_back("    by " + describe(By, A.Symbols));
    llvm::append_range(Open, cyclesOf(*Left, Rules, A.Make));
  }
  return Open.empty();
}

std::optional<std::vector<std::string>> certify(const TerminationProof &Proof,
                                                Equations Rules, Analysis &A) {
  std::vector<std::string> Lines;
  for (const Order &By : Proof.RuleOrders) {
    if (!isValid(By, symbolsOf(Rules), true))
      return std::nullopt;
    std::optional<Equations> Left = survivors(By, Rules);
    if (!Left)
      return std::nullopt;
    Lines.push_back((Left->empty() && Lines.empty()
                         ? "every rule decreases"
                         : countOf(Rules.size() - Left->size(), "rule") +
                               " can be left out") +
                    " by " + describe(By, A.Symbols));
    Rules = std::move(*Left);
  }
  if (!Rules.empty() && !certifyPairs(Proof.PairOrders, Rules, A, Lines))
    return std::nullopt;
  return Lines;
}

} // namespace rulec
