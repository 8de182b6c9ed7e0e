// Working through a derivation with a pupil, by the five functions of Karnel's
// reverse rewriting.

#pragma once

#include "runtime/output/Describe.h"
#include "runtime/teach/Diagnosis.h"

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
  /// For a line of the pupil's.
  std::optional<Diagnosis> Diagnosed;
  std::optional<Step> Mistake;
  /// For a wrong one: the part of the last term that it changed, and into what.
  std::optional<std::pair<Term, Term>> Difference;
  /// For a term that may not be what was meant.
  std::optional<std::string> Warning;
};

struct SessionOptions {
  std::optional<InputNotation> From;
  /// Statements that hold for every term.
  std::vector<std::string> Facts;
  /// It outlives the session.
  const Wording *Words = nullptr;
  /// As in RunOptions.
  std::string Method;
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
  /// Goes to the term that a pupil typed, if it is valid. With FollowsErrors it
  /// goes there in any case, so that later lines are judged on their own.
  Reply attachForm(StringRef Text, bool FollowsErrors = false);
  /// The goal of the next line for grade 1, its rule for 2, and the line for 3.
  std::string hint(unsigned Grade);
  /// Takes back the last request that moved.
  Reply undo();

  /// Goes into a side calculation of the next line, counted from 1, whose input
  /// becomes the current term.
  Reply enter(size_t Number);
  /// Comes back from there, to the term that was left.
  Reply leave();
  /// The titles of the side calculations that it is in, the outermost first.
  std::vector<std::string> sideTitles() const;

  bool hasTerm() const { return !History.empty(); }
  /// These require hasTerm().
  bool isFinished() const;
  Term term() const { return History.back().Current; }
  ArrayRef<Term> conditions() const { return History.back().Conditions; }
  Engine &engine() { return *Core; }
  Workspace workspace() { return Core->workspace(Rules); }
  Presentation presentation() {
    return Presentation::of(*Core, Rules, Options.Words);
  }

private:
  struct Position {
    Term Current;
    Terms Conditions;
    /// The plan is the steps from Next on. Positions share it.
    std::shared_ptr<const std::vector<Step>> Steps;
    size_t Next = 0;
    /// Where the plan ends, and what that needs.
    Term Goal;
    Terms GoalConditions;
    bool IsApplicable = true;
    /// It is only a consequence of the exercise, or follows a wrong line.
    bool IsAstray = false;

    ArrayRef<Step> plan() const { return arrayRef(*Steps).drop_front(Next); }
  };

  Reply guarded(function_ref<llvm::Error(Reply &)> Work);
  void followPlan(size_t Count, Reply &Out);
  void leavePlan(Term To, std::vector<Step> NewPlan, Reply &Out);
  Terms conditionsAfter(ArrayRef<Step> Taken);
  Term withTask(Term Typed);
  bool isAnswer(Term Typed, Term Result);
  void restartAt(Term Typed, bool IsAstray, Reply &Out);
  bool joinPlan(Term Typed, Reply &Out);
  bool keepsValues();
  std::optional<std::string> doubtAbout(Term Typed);
  std::string explainLine(ArrayRef<Step> Line);
  bool isValidWithoutPlusMinus(StringRef Line);
  void attach(Term Typed, Reply &Out);

  const Module &M;
  RulesetId Rules;
  SessionOptions Options;
  std::unique_ptr<Engine> Core;
  std::vector<Position> History;

  /// A derivation that waits while one of its side calculations is worked on.
  struct Waiting {
    RulesetId Rules;
    std::vector<Position> History;
    std::string SideTitle;
  };
  std::vector<Waiting> Outer;
};

} // namespace rulec
