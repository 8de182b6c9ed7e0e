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
  /// For a line of the pupil's: what it is worth, and what it does if it is
  /// valid.
  std::optional<Diagnosis> Diagnosed;
  std::optional<LineRole> Role;
  /// For a wrong one: where it differs from the last one, and either the
  /// mistake, or the part that it changed and into what.
  std::optional<Agreement> Counterexample;
  std::optional<Step> Mistake;
  std::optional<std::pair<Term, Term>> Difference;
  /// For a term that may not be what was meant.
  std::optional<std::string> Warning;

  void refuse(const llvm::Twine &Why) {
    Kind = Status::NotApplicable, Reason = Why.str();
  }
};

struct SessionOptions {
  std::optional<InputNotation> From;
  /// Statements that hold for every term.
  std::vector<std::string> Facts;
  /// It outlives the session.
  const Wording *Words = nullptr;
  /// As in RunOptions.
  std::string Method;
  /// Gives the module of the forms that finish a task. It is seldom needed.
  const Module *(*Forms)() = nullptr;
};

/// The next line of the way to the answer.
struct Hint {
  std::string Goal, Rule;
  std::optional<Term> Line;
  /// Its steps, unless it is one that no rule takes.
  ArrayRef<Step> Steps;
};

/// Holds a current term and a plan that leads from it to the normal form. Its
/// terms belong to engine(), and last until the next successful initState().
class Session {
public:
  Session(const Module &M, RulesetId Rules, const Limits &Allowed = {},
          SessionOptions Options = {});

  /// Starts on a term, in the session's notation unless From is given. If the
  /// ruleset is not applicable, the plan is empty.
  Reply initState(StringRef Text,
                  const std::optional<InputNotation> &From = {});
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
  Reply attachForm(StringRef Text, bool FollowsErrors = false,
                   const std::optional<InputNotation> &From = {});
  /// It is empty once the task is finished.
  Hint hint();
  /// Takes back the last request that moved.
  Reply undo();

  /// Goes into a side calculation of the next line, counted from 1, whose input
  /// becomes the current term.
  Reply enter(size_t Number);
  /// Comes back from there, to the term that was left.
  Reply leave();
  /// The titles of the side calculations that it is in, the outermost first.
  std::vector<std::string> sideTitles() const;

  InputNotation notation() const {
    return Options.From.value_or(InputNotation());
  }
  bool hasTerm() const { return !History.empty(); }
  /// These require hasTerm().
  bool isFinished();
  Term term() const { return History.back().Work.Current; }
  ArrayRef<Term> conditions() const { return History.back().Conditions; }
  Engine &engine() { return *Core; }
  Workspace workspace() { return Core->workspace(Rules); }
  Presentation presentation() {
    return Presentation::of(*Core, Rules, Options.Words);
  }

private:
  struct Position {
    Standing Work;
    Terms Conditions;
    /// The plan is the steps of Way from Next on. Positions share it.
    std::shared_ptr<const Answer> Way;
    size_t Next = 0;

    ArrayRef<Step> plan() const {
      return arrayRef(Way->Steps).drop_front(Next);
    }
  };

  Reply guarded(function_ref<llvm::Error(Reply &)> Work);
  Lesson lesson() { return {*Core, Rules, *History[0].Way}; }
  void followPlan(size_t Count, Reply &Out);
  void leavePlan(Term To, Answer NewWay, Reply &Out);
  Terms conditionsAfter(ArrayRef<Step> Taken);
  void moveTo(Standing Then, Reply &Out);
  bool joinPlan(const Position &From, Term Typed, Reply &Out);
  std::optional<std::string> doubtAbout(Term Typed, const InputNotation &From);
  void attach(Term Typed, const TypedLine &Marks, bool FollowsErrors,
              Reply &Out);
  void judgeRoundings(const TypedLine &Line, Lesson &L, Reply &Out);
  bool isValidWithoutPlusMinus(StringRef Line, const InputNotation &From);

  // In Finishing.cpp.
  bool lacksConstant(Lesson &L);
  bool isAnswer(Lesson &L);
  std::optional<bool> hasForm(Lesson &L);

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
