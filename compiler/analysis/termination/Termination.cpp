#include "compiler/analysis/termination/Termination.h"

#include "compiler/analysis/termination/Abstraction.h"
#include "compiler/analysis/termination/Loops.h"
#include "compiler/analysis/termination/Proof.h"
#include "compiler/analysis/termination/Search.h"

namespace rulec {

using Search = std::optional<Order> (*)(const OrderProblem &);

/// Notes the first order that a search finds. Returns the candidates that it
/// leaves.
static std::optional<Equations> shrink(const OrderProblem &Problem,
                                       ArrayRef<Search> Searches,
                                       std::vector<Order> &Orders) {
  for (Search Find : Searches) {
    checkDeadline();
    std::optional<Order> By;
    withinShare(1, [&] { By = Find(Problem); });
    std::optional<Equations> Left =
        By ? survivors(*By, Problem.Candidates) : std::nullopt;
    if (Left && Left->size() < Problem.Candidates.size()) {
      Orders.push_back(std::move(*By));
      return Left;
    }
  }
  return std::nullopt;
}

static bool proveByPairs(const Equations &Rules, uint64_t Effort, Analysis &A,
                         std::vector<Order> &Orders) {
  std::vector<Equations> Open =
      cyclesOf(dependencyPairs(Rules, A), Rules, A.Make);
  while (!Open.empty()) {
    Equations Cycle = std::move(Open.back()),
              Usable = usableRules(Cycle, Rules);
    Open.pop_back();
    std::optional<Equations> Left =
        shrink({Cycle, Usable, false, Effort},
               {findProjection, findLinearInterpretation, findPathOrder,
                findQuadraticInterpretation},
               Orders);
    if (!Left)
      return false;
    llvm::append_range(Open, cyclesOf(*Left, Rules, A.Make));
  }
  return true;
}

static std::optional<TerminationProof> findProof(Equations Rules,
                                                 uint64_t Effort, Analysis &A) {
  TerminationProof Proof;
  while (!Rules.empty()) {
    OrderProblem Problem{Rules, {}, true, Effort};
    std::vector<Search> Searches = {findLinearInterpretation,
                                    findQuadraticInterpretation};
    if (llvm::none_of(symbolsOf(Rules), [](Symbol S) { return S.isAC(); }) &&
        llvm::none_of(Rules,
                      [](const Equation &R) { return isVariable(R.Left); })) {
      // One path order is the shortest argument, if it is enough.
      if (std::optional<Equations> Left =
              shrink(Problem, findPathOrder, Proof.RuleOrders)) {
        Rules = std::move(*Left);
        continue;
      }
      if (proveByPairs(Rules, Effort, A, Proof.PairOrders))
        return Proof;
      Proof.PairOrders.clear();
      Searches.push_back(findKnuthBendixOrder);
    }
    std::optional<Equations> Left = shrink(Problem, Searches, Proof.RuleOrders);
    if (!Left)
      return std::nullopt;
    Rules = std::move(*Left);
  }
  return Proof;
}

static Finding describeLoop(ArrayRef<Term> Loop, Analysis &A) {
  Finding Result{Verdict::No,
                 {"these steps lead to a term on which they can start again"}};
  for (const Term &T : Loop)
    Result.Lines.push_back((&T == Loop.begin() ? "   " : "-> ") + A.show(T));
  return Result;
}

Finding checkTermination(Analysis &A, RulesetId Id) {
  Finding Result{Verdict::Unknown, {"neither a proof nor a loop was found"}};
  std::optional<AbstractRules> Rules;
  if (llvm::Expected<AbstractRules> Abstract = abstractRules(A, Id))
    Rules = std::move(*Abstract);
  else
    Result.Lines = {"no loop was found, and " + toString(Abstract.takeError())};

  for (uint64_t Effort : {400, 4000, 40000}) {
    std::optional<std::vector<std::string>> Argument;
    if (Rules)
      withinShare(0.7, [&] {
        if (std::optional<TerminationProof> Proof =
                findProof(Rules->Rules, Effort, A))
          Argument = certify(*Proof, *Rules, A);
      });
    if (Argument)
      return {Verdict::Yes, *Argument};
    std::optional<Terms> Loop;
    withinShare(0.5, [&] { Loop = findLoop(A, Id, Effort / 4); });
    if (Loop)
      return describeLoop(*Loop, A);
  }
  return Result;
}

} // namespace rulec
