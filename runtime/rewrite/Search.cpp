#include "runtime/rewrite/Search.h"

#include "runtime/term/Printer.h"
#include "runtime/term/Traversal.h"

#include <deque>

namespace rulec {

bool forEachMove(const RewriteContext &Context, RulesetId Rules, Term Whole,
                 const Workspace &W, function_ref<bool(Step &)> Visit) {
  HeldArguments Held(Context.M, Context.M[Rules]);
  SmallVector<Surroundings, 8> Parents;
  for (Term Focus = Whole;;) {
    bool IsHeld = isBindingMark(Focus) ||
                  (!Parents.empty() &&
                   Held.holds(Parents.back().Head, Parents.back().Hole, Focus));
    for (Match &Found : IsHeld ? std::vector<Match>()
                               : Context.Runner.moves(Rules, Focus, W)) {
      Step Move = stepFor(Context.M[Rules], Focus, std::move(Found));
      lift(Move, llvm::to_vector<8>(llvm::reverse(Parents)), W.Make);
      // A condition on a bound name cannot be stated outside.
      Terms Bound = Move.Assumes.empty()
                        ? Terms()
                        : namesBoundAt(Move.Before, Move.Where);
      if (llvm::none_of(Move.Assumes,
                        [&](Term T) {
                          return mentionsAny(T, Bound) ||
                                 mentionsAny(T, W.Bound);
                        }) &&
          Visit(Move))
        return true;
    }
    if (!IsHeld && !Focus.args().empty()) {
      Parents.push_back({Focus.symbol(), Focus.args(), 0});
    } else {
      while (!Parents.empty() &&
             ++Parents.back().Hole == Parents.back().Arguments.size())
        Parents.pop_back();
      if (Parents.empty())
        return false;
    }
    Focus = Parents.back().Arguments[Parents.back().Hole];
  }
}

namespace {

/// Only the terms are kept; the steps of the way that wins are found again.
class BreadthFirst {
public:
  BreadthFirst(const RewriteContext &Context, RulesetId Search, Term Start,
               const Workspace &W)
      : Context(Context), Search(Search), Own(Context.M[Search]), W(W),
        Passing(W.in(Moves)) {
    reach(Start, 0, 0);
  }

  SearchOutcome run();
  std::optional<std::vector<Step>> wayToBest() const;

private:
  struct Reached {
    Term State;
    uint32_t From, Depth;
  };

  void reach(Term State, uint32_t From, uint32_t Depth);
  bool isOver() const { return Best && !Own.Minimizes; }

  const RewriteContext &Context;
  RulesetId Search;
  const Ruleset &Own;
  const Workspace &W;
  Arena States, Moves;
  Workspace Passing;
  std::deque<Reached> Queue;
  llvm::DenseSet<Term, EqualTerms> Seen;
  std::optional<size_t> Best;
  Rational LeastCost{0};
};

} // namespace

void BreadthFirst::reach(Term State, uint32_t From, uint32_t Depth) {
  Queue.push_back({State, From, Depth});
  Seen.insert(State);
  std::optional<Match> Goal = Context.Runner.match(Search, State, Passing);
  if (!Goal)
    return;
  if (Own.Minimizes && !isNumeral(Goal->Result))
    throw TermFault("the cost of '" + toString(State, W.Symbols) +
                    "' is no number, but '" +
                    toString(Goal->Result, W.Symbols) + "'");
  Rational Cost = Own.Minimizes ? numeralValue(Goal->Result) : LeastCost;
  if (!Best || Cost < LeastCost)
    Best = Queue.size() - 1, LeastCost = Cost;
}

SearchOutcome BreadthFirst::run() {
  bool IsCutOff = false;
  for (uint32_t Next = 0; Next < Queue.size() && !isOver() && !IsCutOff;
       ++Next, Moves.clear()) {
    checkDeadline();
    checkMemory(States.bytes() + Queue.size() * 4 * sizeof(Reached));
    uint32_t Depth = Queue[Next].Depth;
    forEachMove(Context, Own.Operands[0], Queue[Next].State, Passing,
                [&](Step &Move) {
                  if (Seen.contains(Move.After))
                    return false;
                  if (Depth == Own.Depth)
                    return IsCutOff = true;
                  reach(Builder(States).copy(Move.After), Next, Depth + 1);
                  return isOver();
                });
  }
  return {Search,
          isOver()   ? SearchOutcome::Found
          : IsCutOff ? SearchOutcome::CutOff
                     : SearchOutcome::Exhausted,
          Queue.size()};
}

std::optional<std::vector<Step>> BreadthFirst::wayToBest() const {
  if (!Best)
    return std::nullopt;
  Terms Way;
  for (size_t At = *Best; At; At = Queue[At].From)
    Way.push_back(Queue[At].State);
  std::vector<Step> Steps;
  for (Term Wanted : llvm::reverse(Way))
    forEachMove(Context, Own.Operands[0],
                Steps.empty() ? Queue[0].State : Steps.back().After, W,
                [&](Step &Move) {
                  return equalByHash(Move.After, Wanted) &&
                         (Steps.push_back(std::move(Move)), true);
                });
  return Steps;
}

std::optional<std::vector<Step>>
searchBreadthFirst(const RewriteContext &Context, RulesetId Search, Term Start,
                   const Workspace &W) {
  BreadthFirst Space(Context, Search, Start, W);
  Context.Runner.meter().noteSearch(Space.run());
  return Space.wayToBest();
}

} // namespace rulec
