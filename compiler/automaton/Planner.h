// Plans the search for one rule's match, as a chain of queries. Plan.cpp has
// the order of the work and the guards, PlanOperands.cpp the AC patterns, and
// PlanSegments.cpp the lists.

#pragma once

#include "compiler/automaton/Row.h"
#include "compiler/automaton/RuleFacts.h"
#include "runtime/term/Traversal.h"

namespace rulec {

/// An AC pattern whose operands are being matched.
struct OpenList {
  Symbol Op;
  Term View;
  Terms Patterns;
  /// The left side's own list, which may leave operands over.
  bool IsRoot;
  /// Whether a part of it need not be normal, although the arguments are.
  bool MayBeReducible;
};

/// A list pattern, of which Patterns are still to match the operands from
/// position Front + Skipped to position Back - Kept.
struct OpenSegments {
  Symbol Op;
  Term List;
  ArrayRef<Term> Patterns;
  Term Front, Back;
  uint32_t Skipped = 0, Kept = 0;
  /// Whether operands may be left over there, as they may on a left side.
  bool IsOpenInFront = false, IsOpenBehind = false;
  /// Whether nothing but a few neighbours decides if it matches at a place.
  bool IsLocal = false;
  /// Where the match begins, if any may.
  std::optional<Term> Start;
};

class Planner {
public:
  Planner(const Module &M, Row Start, Values &Pool, bool IsLarge = false);
  /// With an anchor, that operand of the left side is matched first, against
  /// the operands that are new to the search.
  State run(std::optional<size_t> Anchor = std::nullopt);

private:
  bool isBound(Term Pattern) const {
    return !anySubterm(Pattern, [&](Term T) {
      return T.is(sym::Variable) &&
             Rest.Bindings[variableOf(T)] == Row::Unbound;
    });
  }
  Term instance(Term Pattern) const {
    return Pool.instantiate(Pattern, Rest.Bindings);
  }
  std::optional<Term> valueOf(Term Argument) const;
  bool isRoot(const Obligation &Search) const {
    return Search.Pattern == R.Left && !R.MatchesWhole;
  }
  Terms add(Query Asked, size_t Results);
  void drop(OpenList &List, size_t Index) {
    List.Patterns.erase(List.Patterns.begin() + Index);
  }

  bool checkStructure();
  void checkSummary(ArrayRef<Term> Patterns);
  void open(const Obligation &Search);
  bool askReadyGuards();
  void askGuard(const Guard &G);
  void askAuthor(const Guard &G);
  void matchValue(const Guard &G);
  /// What becomes of the conditions of a call. A ruleset that is Inline runs on
  /// the rule's own machine, which cannot take them back if the rule then
  /// fails.
  enum class Calls : uint8_t { Dropped, Inline, HandedOn };
  Term compute(Term T, Calls How);
  Term computeArguments(Term T, Calls How);
  Term noValue() const {
    return M.Symbols.constant(M.Symbols.lookup(NoValue)[0]);
  }
  Term decided(Term Value);
  void closeFreshNames(MutableArrayRef<Term> Conditions);

  void openSegments(const Obligation &Search);
  void takeItem(OpenSegments &S, bool FromBack);
  void bindSegment(OpenSegments &S, Term End, uint32_t Kept);
  bool matchEnds();
  bool cutSegment();

  bool takeKnown();
  bool closeList();
  bool pickFirst(function_ref<bool(const OpenList &, Term)> Suits);
  void pick(OpenList &List, size_t Index, uint32_t Search = 0);
  void addProbe(Query &Pick, Term Pattern) const;
  bool chooseShared();
  bool distribute();
  Terms sieve(const OpenList &List, Term Variable, bool Wanted, bool Kept);
  void chooseGuarded(OpenList &List, Term Variable);
  void choose(OpenList &List, Term Variable, Terms Others, bool LargestFirst,
              bool HasForced = false);
  void bindRest(OpenList &List);
  State fire();
  /// With probes around it, if the automaton has any.
  void timeAsGuard(function_ref<void()> AddQueries);
  Term probe(Stage Reached, ArrayRef<Term> Token = {});
  void followChain(size_t From, State &Result);

  const Module &M;
  const Rule &R;
  RuleFacts Facts;
  Row Rest;
  Values &Pool;
  bool IsLarge;
  std::vector<const Guard *> Guards;
  std::vector<OpenList> Lists;
  std::vector<OpenSegments> Segments;
  /// The tuples of conditions that calls have given.
  Terms HandedOn;
  /// The inner AC patterns that have been opened, with their whole values.
  SmallVector<Obligation, 2> Wholes;
  /// The values that have been opened.
  Terms Searched;
  std::optional<Term> Remainder;
  std::vector<State> Chain;
  /// For a link of the chain: the probe that a failure after it passes.
  std::map<size_t, State> OnFailure;
};

} // namespace rulec
