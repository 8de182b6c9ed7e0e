#include "compiler/check/Completion.h"

#include "compiler/analysis/CriticalPairs.h"
#include "compiler/analysis/termination/Orders.h"

namespace rulec {
namespace {

/// Completion under one order. It takes the smallest equation first.
class Completer {
public:
  enum class Outcome { Complete, Stuck, Unfinished };

  Completer(const Order &By, ArrayRef<Equation> Axioms, Builder Make)
      : By(By), Make(Make) {
    for (const Equation &Axiom : Axioms)
      push(Axiom);
  }
  Outcome run(size_t MaxNewRules);

  std::vector<Equation> Rules, Unoriented;

private:
  void push(const Equation &E) {
    Waiting.emplace(sizeOf(E.Left) + sizeOf(E.Right), E);
  }
  void add(const Equation &New);

  const Order &By;
  Builder Make;
  std::multimap<size_t, Equation> Waiting;
};

} // namespace

void Completer::add(const Equation &New) {
  llvm::erase_if(Rules, [&](const Equation &Old) {
    bool Collapses = anyPart(
        Old.Left, [&](Term Part) { return match(New.Left, Part).has_value(); });
    if (Collapses)
      push(Old);
    return Collapses;
  });
  Rules.push_back(New);
  for (Equation &Old : Rules)
    Old.Right = normalFormBy(Rules, Old.Right, Make);
  for (const Equation &Old : Rules)
    for (auto [Outer, Inner] : {std::pair(Old, New), {New, Old}})
      for (const CriticalPair &Pair : criticalPairs(Outer, Inner, Make))
        push(Pair.Ends);
  for (const Equation &E : std::exchange(Unoriented, {}))
    push(E);
}

Completer::Outcome Completer::run(size_t MaxNewRules) {
  while (!Waiting.empty()) {
    Equation E = Waiting.extract(Waiting.begin()).mapped();
    E = {normalFormBy(Rules, E.Left, Make), normalFormBy(Rules, E.Right, Make)};
    if (equal(E.Left, E.Right))
      continue;
    if (compare(By, E.Right, E.Left) == Decrease::Strict)
      std::swap(E.Left, E.Right);
    E = renumbered(E, 0, Make);
    if (compare(By, E.Left, E.Right) != Decrease::Strict)
      Unoriented.push_back(E);
    else if (MaxNewRules--)
      add(E);
    else
      return Outcome::Unfinished;
  }
  return Unoriented.empty() ? Outcome::Complete : Outcome::Stuck;
}

/// Those that keep the most axioms as they are written come first.
static std::vector<Order> candidateOrders(ArrayRef<Equation> Axioms) {
  std::vector<Symbol> Symbols = symbolsOf(Axioms);
  // Inverses above products above constants suits most algebraic theories.
  llvm::stable_sort(Symbols, [](Symbol A, Symbol B) {
    return A.shape() - 1 < B.shape() - 1;
  });
  std::vector<Order> Orders;
  auto Ranks = llvm::to_vector<8>(llvm::seq<size_t>(0, Symbols.size()));
  do {
    PathOrder ByPath;
    KnuthBendixOrder ByWeight;
    for (size_t Rank : Ranks) {
      ByPath.Precedence.push_back(Symbols[Rank]);
      ByWeight.Weights[Symbols[Rank]] = 1;
    }
    ByWeight.Precedence = ByPath.Precedence;
    Orders.insert(Orders.end(), {ByPath, ByWeight});
  } while (Orders.size() < 240 &&
           std::next_permutation(Ranks.begin(), Ranks.end()));
  llvm::stable_sort(Orders, [&](const Order &A, const Order &B) {
    auto Kept = [&](const Order &By) {
      return llvm::count_if(Axioms, [&](const Equation &E) {
        return compare(By, E.Left, E.Right) == Decrease::Strict;
      });
    };
    return Kept(A) > Kept(B);
  });
  return Orders;
}

static std::vector<Rule> asRules(ArrayRef<Equation> Equations, Analysis &A) {
  std::vector<Rule> Rules;
  for (const Equation &E : Equations) {
    Rule &R = Rules.emplace_back();
    R.Name = "r" + std::to_string(Rules.size());
    R.Left = A.Make.copy(E.Left), R.Right = A.Make.copy(E.Right);
    for (auto [Variable, Count] : variablesOf(E.Left))
      R.Variables.push_back(variableName(Variable));
  }
  return Rules;
}

llvm::Expected<std::vector<Rule>> complete(Analysis &A, RulesetId Id) {
  std::optional<std::vector<Equation>> Axioms = plainRules(A.M, Id);
  if (!Axioms)
    return makeError(
        "completion needs plain rules, without strategies, "
        "guards, assumptions, calc or AC symbols such as +, - and *");
  IntegerNames Integers(A);
  for (Equation &E : *Axioms)
    E = {Integers.name(E.Left), Integers.name(E.Right)};

  std::string Stuck;
  std::optional<std::vector<Rule>> Done;
  bool IsInTime = withinShare(1, [&] {
    std::vector<Order> Orders = candidateOrders(*Axioms);
    // One order may go on for ever where another ends, so they take turns.
    for (size_t Turn = 40 + Axioms->size(); !Done && !Orders.empty(); Turn *= 2)
      llvm::erase_if(Orders, [&](const Order &By) {
        if (Done)
          return false;
        checkDeadline();
        Arena Scratch;
        Completer Attempt(By, *Axioms, Scratch);
        auto End = Completer::Outcome::Unfinished;
        bool IsWithinLimits = withinShare(1, [&] { End = Attempt.run(Turn); });
        if (End == Completer::Outcome::Complete)
          Done = asRules(Attempt.Rules, A);
        if (End == Completer::Outcome::Stuck && Stuck.empty())
          Stuck = A.show(Attempt.Unoriented[0], " = ");
        return !IsWithinLimits || End == Completer::Outcome::Stuck;
      });
  });
  if (Done) {
    for (Rule &R : *Done)
      R.Left = Integers.restore(R.Left), R.Right = Integers.restore(R.Right);
    return *Done;
  }
  if (!Stuck.empty())
    return makeError("cannot orient " + Stuck);
  throw LimitReached(IsInTime ? "completion goes on until its terms are too "
                                "large, or until the time limit (--timeout)"
                              : "completion did not end within the time limit "
                                "(--timeout)");
}

} // namespace rulec
