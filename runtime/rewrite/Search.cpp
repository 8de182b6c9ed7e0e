#include "runtime/rewrite/Search.h"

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

std::optional<std::vector<Step>>
searchBreadthFirst(const RewriteContext &Context, RulesetId Search, Term Start,
                   const Workspace &W) {
  struct Reached {
    Term State;
    uint32_t From, Depth;
  };
  RulesetId Rules = Context.M[Search].Operands[0];
  auto IsGoal = [&](Term T) {
    return Context.Runner.match(Search, T, W).has_value();
  };
  // Only the terms are kept; the steps of the way that wins are found again.
  Arena States, Moves;
  Workspace Passing = W.in(Moves);
  std::deque<Reached> Queue = {{Start, 0, 0}};
  llvm::DenseSet<Term, EqualTerms> Seen = {Start};
  bool IsFound = IsGoal(Start);
  for (uint32_t Next = 0; !IsFound; ++Next, Moves.clear()) {
    if (Next == Queue.size() || Queue[Next].Depth == Context.M[Search].Depth)
      return std::nullopt;
    checkDeadline();
    checkMemory(States.bytes() + Queue.size() * 4 * sizeof(Reached));
    IsFound = forEachMove(Context, Rules, Queue[Next].State, Passing,
                          [&](Step &Move) {
                            if (Seen.contains(Move.After))
                              return false;
                            Queue.push_back({Builder(States).copy(Move.After),
                                             Next, Queue[Next].Depth + 1});
                            Seen.insert(Queue.back().State);
                            return IsGoal(Queue.back().State);
                          });
  }
  Terms Way;
  for (size_t At = Queue.size() - 1; At; At = Queue[At].From)
    Way.push_back(Queue[At].State);
  std::vector<Step> Steps;
  for (Term Wanted : llvm::reverse(Way))
    forEachMove(Context, Rules, Steps.empty() ? Start : Steps.back().After, W,
                [&](Step &Move) {
                  return equalByHash(Move.After, Wanted) &&
                         (Steps.push_back(std::move(Move)), true);
                });
  return Steps;
}

} // namespace rulec
