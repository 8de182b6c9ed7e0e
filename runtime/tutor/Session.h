// Working through a derivation with a pupil, by the five functions of Karnel's
// reverse rewriting.

#pragma once

#include "runtime/algebra/Equivalence.h"
#include "runtime/engine/Engine.h"
#include "runtime/trace/Describe.h"

namespace rulec {

struct Reply {
  /// NotApplicable is a refusal: the session stays where it was.
  Status Kind = Status::Ok;
  /// Why it was refused or failed, and for a fault in a term the byte.
  std::string Reason;
  size_t Offset = 0;
  /// The steps that were taken.
  std::vector<Step> Steps;
  /// For a wrong term, where it differs from the current one.
  std::optional<Comparison> Counterexample;
};

struct SessionOptions {
  std::optional<InputNotation> From;
  /// Statements that hold for every term.
  std::vector<std::string> Facts;
  /// It outlives the session.
  const Wording *Words = nullptr;
};

/// Holds a current term and a plan that leads from it to the normal form. Its
/// terms belong to engine(), and last until the next successful initState().
class Session {
public:
  Session(const Module &M, RulesetId Rules, const Limits &Allowed = {},
          SessionOptions Options = {});

  /// Starts on a term. If the ruleset is not applicable, the plan is empty.
  Reply initState(StringRef Text);
  /// Takes all the steps that are left.
  Reply normalForm();
  /// The step that the plan proposes, which is not taken; null at the end.
  const Step *nextRule() const;
  /// Takes a step of this rule: the next one, a later one out of turn if it
  /// applies already, or else all steps up to it. Refuses a rule that the plan
  /// lacks.
  Reply locateRule(StringRef Name);
  /// Goes to the term that a pupil typed, if steps lead there.
  Reply attachForm(StringRef Text);
  /// Takes back the last request that moved.
  Reply undo();

  bool hasTerm() const { return !History.empty(); }
  /// These require hasTerm().
  Term term() const { return History.back().Current; }
  ArrayRef<Term> conditions() const { return History.back().Conditions; }
  Engine &engine() { return *Core; }
  Presentation presentation() {
    return {M, Core->workspace(Rules), Options.Words};
  }

private:
  struct Position {
    Term Current;
    Terms Conditions;
    /// The plan is the steps from Next on. Positions share it.
    std::shared_ptr<const std::vector<Step>> Steps;
    size_t Next = 0;

    ArrayRef<Step> plan() const { return arrayRef(*Steps).drop_front(Next); }
  };

  Reply guarded(function_ref<llvm::Error(Reply &)> Work);
  void followPlan(size_t Count, Reply &Out);
  void leavePlan(Term To, std::vector<Step> NewPlan, Reply &Out);
  Terms conditionsAfter(ArrayRef<Step> Taken);
  void attach(Term Typed, Reply &Out);
  Comparison compareWithCurrent(Term Typed);

  const Module &M;
  RulesetId Rules;
  SessionOptions Options;
  std::unique_ptr<Engine> Core;
  std::vector<Position> History;
  Answer Goal;
};

} // namespace rulec
