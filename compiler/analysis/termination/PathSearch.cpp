// Backtracking over precedences, statuses and argument filters. Each choice is
// made when a comparison first needs it, and Then is the rest of the search.

#include "compiler/analysis/termination/Precedence.h"
#include "compiler/analysis/termination/Search.h"

#include "llvm/ADT/ScopeExit.h"

namespace rulec {
namespace {

using View = PathOrder::View;
using Continuation = function_ref<bool()>;

class PathSearch {
public:
  explicit PathSearch(const OrderProblem &Problem)
      : Problem(Problem), Fuel(int64_t(Problem.Effort) * 20) {}

  std::optional<Order> run() {
    // A monotone order is asked to settle all rules at once.
    size_t Count = Problem.Candidates.size();
    for (size_t Strict = 0; Strict < (Problem.Monotone ? 1 : Count); ++Strict)
      if (all(
              Count + Problem.Others.size(),
              [&](size_t I, Continuation Then) {
                const Equation &E =
                    I < Count ? Problem.Candidates[(Strict + I) % Count]
                              : Problem.Others[I - Count];
                return I && !Problem.Monotone ? atLeast(E.Left, E.Right, Then)
                                              : greater(E.Left, E.Right, Then);
              },
              [] { return true; }))
        return result();
    return std::nullopt;
  }

private:
  using Condition = function_ref<bool(size_t, Continuation)>;

  PathOrder result() const {
    PathOrder Found{Precedence.extend(Problem.symbols()), Filters};
    for (const auto &[S, Status] : Statuses)
      Found.Views[S] = Status;
    return Found;
  }

  bool all(size_t Count, Condition Holds, Continuation Then, size_t From = 0) {
    return From == Count
               ? Then()
               : Holds(From, [&] { return all(Count, Holds, Then, From + 1); });
  }

  /// Goes on with the choice that was made for S, or else with each option.
  bool choose(BySymbol<View> &Made, Symbol S,
              function_ref<std::vector<View>()> Options,
              function_ref<bool(const View &)> Then) {
    constexpr unsigned MaxDepth = 1500;
    if (--Fuel < 0 || Depth == MaxDepth)
      return false;
    if (Fuel % 1024 == 0)
      checkDeadline();
    ++Depth;
    auto Leave = llvm::make_scope_exit([&] { --Depth; });
    if (auto Known = Made.find(S); Known != Made.end())
      return Then(Known->second);
    for (const View &Option : Options())
      if (Then(Made[S] = Option))
        return true;
    Made.erase(S);
    return false;
  }

  std::vector<View> filtersFor(Symbol S) const {
    std::vector<View> Options = {PathOrder().viewOf(S)};
    if (Problem.Monotone || S.shape() > 4)
      return Options;
    for (unsigned I = 0; I < S.shape(); ++I)
      Options.push_back({.Arguments = {I}, .Collapses = true});
    for (unsigned Mask = 0; Mask + 1 < 1U << S.shape(); ++Mask) {
      Options.emplace_back();
      for (unsigned I = 0; I < S.shape(); ++I)
        if (Mask >> I & 1)
          Options.back().Arguments.push_back(I);
    }
    return Options;
  }

  static std::vector<View> statusesFor(View Filter) {
    std::vector<View> Options;
    do
      Options.push_back(Filter);
    while (Options.size() < 24 &&
           std::ranges::next_permutation(Filter.Arguments).found);
    if (Filter.Arguments.size() > 1)
      Options.push_back({Filter.Arguments, true});
    return Options;
  }

  /// Goes on with what T collapses to, and the arguments of it that count.
  bool filtered(Term T, function_ref<bool(Term, ArrayRef<unsigned>)> Then) {
    if (isVariable(T))
      return Then(T, {});
    return choose(
        Filters, T.symbol(), [&] { return filtersFor(T.symbol()); },
        [&](const View &Filter) {
          return Filter.Collapses ? filtered(T[Filter.Arguments[0]], Then)
                                  : Then(T, Filter.Arguments);
        });
  }

  bool same(Term Left, Term Right, Continuation Then) {
    if (equal(Left, Right))
      return Then();
    return filtered(Left, [&](Term S, ArrayRef<unsigned> Kept) {
      return filtered(Right, [&](Term T, ArrayRef<unsigned>) {
        if (isVariable(S) || S.symbol() != T.symbol())
          return equal(S, T) && Then();
        return all(
            Kept.size(),
            [&](size_t I, Continuation Next) {
              return same(S[Kept[I]], T[Kept[I]], Next);
            },
            Then);
      });
    });
  }

  bool atLeast(Term S, Term T, Continuation Then) {
    return same(S, T, Then) || (!equal(S, T) && greater(S, T, Then));
  }

  bool greater(Term Left, Term Right, Continuation Then) {
    if (Problem.Monotone && Left != Right &&
        anyPart(Left, [&](Term Part) { return equal(Part, Right); }))
      return !equal(Left, Right) && Then();
    return filtered(Left, [&](Term S, ArrayRef<unsigned> Upper) {
      return !isVariable(S) &&
             filtered(Right, [&](Term T, ArrayRef<unsigned> Lower) {
               return byHeads(S, T, Lower, Then) ||
                      llvm::any_of(Upper, [&](unsigned I) {
                        return atLeast(S[I], T, Then);
                      });
             });
    });
  }

  bool aboveAll(Term S, Term T, ArrayRef<unsigned> Kept, Continuation Then) {
    return all(
        Kept.size(),
        [&](size_t I, Continuation Next) {
          return greater(S, T[Kept[I]], Next);
        },
        Then);
  }

  bool byHeads(Term S, Term T, ArrayRef<unsigned> Kept, Continuation Then) {
    if (isVariable(T))
      return false;
    if (S.symbol() == T.symbol())
      return choose(
          Statuses, S.symbol(),
          [&] { return statusesFor(Filters.at(S.symbol())); },
          [&](const View &Status) {
            return Status.IsMultiset ? asMultisets(S, T, Kept, Then)
                                     : inOrder(S, T, Status.Arguments, Then);
          });
    if (!Precedence.add(S.symbol(), T.symbol()))
      return false;
    if (aboveAll(S, T, Kept, Then))
      return true;
    Precedence.undo();
    return false;
  }

  bool inOrder(Term S, Term T, ArrayRef<unsigned> Kept, Continuation Then) {
    if (Kept.empty())
      return false;
    Term First = S[Kept[0]], Second = T[Kept[0]];
    return same(First, Second,
                [&] { return inOrder(S, T, Kept.drop_front(), Then); }) ||
           greater(First, Second,
                   [&] { return aboveAll(S, T, Kept.drop_front(), Then); });
  }

  bool asMultisets(Term S, Term T, ArrayRef<unsigned> Kept, Continuation Then) {
    Terms Upper, Lower;
    for (unsigned I : Kept)
      Upper.push_back(S[I]);
    for (unsigned I : Kept)
      if (Term *Twin =
              llvm::find_if(Upper, [&](Term U) { return equal(U, T[I]); });
          Twin != Upper.end())
        Upper.erase(Twin);
      else
        Lower.push_back(T[I]);
    return !Upper.empty() && all(
                                 Lower.size(),
                                 [&](size_t I, Continuation Next) {
                                   return llvm::any_of(Upper, [&](Term U) {
                                     return greater(U, Lower[I], Next);
                                   });
                                 },
                                 Then);
  }

  const OrderProblem &Problem;
  int64_t Fuel;
  unsigned Depth = 0;
  PartialPrecedence Precedence;
  BySymbol<View> Filters, Statuses;
};

} // namespace

std::optional<Order> findPathOrder(const OrderProblem &Problem) {
  return PathSearch(Problem).run();
}

} // namespace rulec
