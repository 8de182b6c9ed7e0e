// Running a ruleset of any kind on a term.

#pragma once

#include "runtime/algebra/UnderBinders.h"
#include "runtime/rewrite/Starts.h"
#include "runtime/rewrite/Step.h"
#include "runtime/vm/machine/Machine.h"

#include "llvm/ADT/DenseSet.h"

namespace rulec {

/// What the rewriters of one term share.
struct RewriteContext {
  const Module &M;
  Machine &Runner;
  Starts &Heads;
  Workspace W;
  /// No derivation, nor the search for one, may take more steps.
  size_t MaxTraceSteps;
};

/// The step that a match of one of Rules takes at the root of Before.
Step stepFor(const Ruleset &Rules, Term Before, Match Found);

[[noreturn]] void reportTraceLimit(size_t MaxSteps);

/// Throws LimitReached when a derivation gets too long, in steps or as text.
class TraceMeter {
public:
  void add(const Step &Next, const RewriteContext &Context);

private:
  size_t Steps = 0, Bytes = 0;
};

/// Interprets strategies, with a stack of its own so that it can stop after any
/// step. Untraced, it leaves whole normalisations to the machine and derives a
/// reverse ruleset's target only if that is not proved or can need a condition.
/// Traced, it asks the machine for one match at a time, in the same order.
class Rewriter {
public:
  Rewriter(const RewriteContext &Context, RulesetId Root, Term Input,
           bool IsTraced);

  /// Runs up to the next step and returns it; untraced, runs to the end.
  std::optional<Step> next();

  /// Once next() has returned nothing: the result, in the context's workspace.
  Term releaseResult();
  /// False if the root is a reverse ruleset or a `when` that does not match, or
  /// a search that fails.
  bool wasApplicable() const { return IsApplicable; }
  /// Set if the run has met `decline`, which makes its steps void.
  std::optional<StringRef> reasonForDeclining() const { return Declined; }
  /// Whether it has declined, or a search has found nothing and no alternative
  /// to it has got any further.
  bool gaveUp() const { return Declined || AroundVainSearch; }
  /// What the result needs of all that the steps assume.
  ArrayRef<Term> assumptions() const { return Assumptions.getArrayRef(); }

private:
  /// Something to do on the focus. A task that runs on the arguments of a term
  /// holds that term while the focus is one of them.
  struct Task {
    RulesetKind Kind;
    const Ruleset *Node;
    RulesetId Id;
    uint32_t State = 0;
    /// The number of steps when it started, or started its latest round.
    uint64_t Mark = 0;
    /// The successes when it started.
    uint64_t Start = 0;
    /// Whether its rules take one step at a time even without a trace.
    bool IsStepwise = false;
    bool HoldsParent = false;
    Term Parent;
    uint32_t Hole = 0;
    /// Where the parent's arguments begin on the stack of them.
    size_t FirstArgument = 0;
    /// The strategy that tidies after each move of this task's operands.
    const Ruleset *Tidier = nullptr;
    /// Whether it is a part of such tidying.
    bool Tidies = false;
    /// Whether the focus is the scope of a name that the parent binds.
    bool IsInScope = false;
  };

  void start(RulesetId Id, const Ruleset *Tidier, bool Tidies) {
    Tasks.push_back({.Kind = M[Id].Kind,
                     .Node = &M[Id],
                     .Id = Id,
                     .Mark = Progress,
                     .Start = successes(),
                     .Tidier = Tidier,
                     .Tidies = Tidies});
  }
  void push(RulesetId Id);
  void again(const Task &T) {
    Tasks.push_back({.Kind = T.Kind,
                     .Node = T.Node,
                     .Id = T.Id,
                     .Mark = Progress,
                     .Start = successes(),
                     .IsStepwise = T.IsStepwise,
                     .Tidies = T.Tidies});
  }
  void finish() {
    if (AroundVainSearch) [[unlikely]]
      leaveVainSearch();
    Tasks.pop_back();
  }
  void leaveVainSearch();
  bool mayAct(RulesetId Id) const {
    return Context.Heads.mayAct(Id, Focus.symbol());
  }
  bool isRenamedRoot() const;
  uint64_t successes() const { return Progress + FruitfulSearches; }
  void advance(Task &T);
  bool visitArguments(Task &T, bool StopEarly = false);

  bool focusOnArgument(Task &T);
  /// With the names that are bound around the focus, and what a reverse ruleset
  /// around it shares.
  const Workspace &here() {
    Workspace &Own = Scopes.empty() ? W : Scopes.back()->W;
    Own.Given =
        Givens.empty() ? ArrayRef<Term>() : arrayRef(Givens.back().second);
    return Own;
  }
  bool keepsToFreeNames(Terms &Conditions);
  void share(const Ruleset &Reverse, const Match &Found);
  void runRules(Task &T);
  void runTidied(Task &T);
  void runReverse(Task &T);
  bool deriveTarget(RulesetId Reverse, const Match &Target);
  void runSearch(Task &T);
  void refuse();
  void decline();
  void runList(Task &T);
  void runRepeat(Task &T);
  void runTraversal(Task &T);
  bool isKnownNormal(const Task &T) const;
  bool isAtHeldSign(RulesetId Rules) const;
  void runInnermost(Task &T);

  bool isInThenClause() const;
  std::optional<Match> firstMatch(RulesetId Rules);
  bool applyAtRoot(RulesetId Rules);
  void emit(Step Local);
  void assume(ArrayRef<Term> Conditions) {
    Assumptions.insert(Conditions.begin(), Conditions.end());
  }
  void countProgress();
  void collectGarbage();

  const RewriteContext &Context;
  const Module &M;
  bool IsTraced, IsApplicable = true;
  /// Untraced, terms are made here and the dead ones dropped now and then.
  Arena Scratch{Space::Scratch};
  size_t ScratchLimit = 1 << 20;
  Workspace W;

  std::optional<StringRef> Declined;
  Term Focus;
  SmallVector<Task, 16> Tasks;
  Terms Arguments;
  std::vector<std::unique_ptr<UnderBinders>> Scopes;
  /// The open reverse rulesets that share values, with those values.
  std::vector<std::pair<const Ruleset *, Terms>> Givens;
  uint64_t Progress = 0, FruitfulSearches = 0;
  /// After a search that has found nothing: how many of the tasks were open
  /// then.
  std::optional<size_t> AroundVainSearch;
  /// Nodes that an innermost task has left in its normal form.
  llvm::SmallDenseSet<std::pair<Node *, const Ruleset *>, 64> Normal;
  CycleDetector Cycles;

  SmallVector<Step, 2> Ready;
  size_t NextReady = 0;
  TraceMeter Length;
  TermSet Assumptions;
};

} // namespace rulec
