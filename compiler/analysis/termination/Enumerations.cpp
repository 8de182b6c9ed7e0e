// The searches that simply count through their choices.

#include "compiler/analysis/termination/Precedence.h"
#include "compiler/analysis/termination/Proof.h"
#include "compiler/analysis/termination/Search.h"

namespace rulec {

/// Steps to the next digits below their bounds. False after the last.
static bool countUp(BySymbol<unsigned> &Digits,
                    function_ref<unsigned(Symbol)> Bound) {
  checkDeadline();
  for (auto &[S, Digit] : Digits)
    if ((Digit = (Digit + 1) % Bound(S)))
      return true;
  return false;
}

static bool solves(const Order &By, ArrayRef<Equation> Candidates) {
  std::optional<Equations> Left = survivors(By, Candidates);
  return Left && Left->size() < Candidates.size();
}

std::optional<Order> findProjection(const OrderProblem &Problem) {
  Projection By;
  for (const Equation &Pair : Problem.Candidates) {
    if (Pair.Left.isName())
      return std::nullopt;
    By.Argument[Pair.Left.symbol()] = 0;
  }
  uint64_t Tries = Problem.Effort;
  do {
    if (solves(By, Problem.Candidates))
      return By;
  } while (--Tries && countUp(By.Argument, arityOf));
  return std::nullopt;
}

/// Where weights tie, the first difference between the sides needs precedence.
static void breakTie(const KnuthBendixOrder &By, Term Left, Term Right,
                     PartialPrecedence &Precedence) {
  while (!isVariable(Left) && !isVariable(Right) &&
         compare(By, Left, Right) == Decrease::None) {
    if (Left.symbol() != Right.symbol()) {
      Precedence.add(Left.symbol(), Right.symbol());
      return;
    }
    auto [First, Second] =
        std::ranges::mismatch(Left.args(), Right.args(), equal);
    Left = *First, Right = *Second;
  }
}

std::optional<Order> findKnuthBendixOrder(const OrderProblem &Problem) {
  std::vector<Symbol> Symbols = Problem.symbols();
  BySymbol<unsigned> Digits;
  for (Symbol S : Symbols)
    Digits[S] = 0;
  uint64_t Tries = Problem.Effort / 4;
  do {
    KnuthBendixOrder By;
    PartialPrecedence Precedence;
    for (auto [S, Digit] : Digits)
      if (!(By.Weights[S] = (Digit + 1) % 3) && S.shape() == 1)
        for (Symbol Other : Symbols)
          if (Other != S)
            Precedence.add(S, Other);
    for (const Equation &R : Problem.Candidates)
      breakTie(By, R.Left, R.Right, Precedence);
    By.Precedence = Precedence.extend(Symbols);
    if (isValid(By, Symbols, true) && solves(By, Problem.Candidates))
      return By;
  } while (--Tries && countUp(Digits, [](Symbol) { return 3; }));
  return std::nullopt;
}

} // namespace rulec
