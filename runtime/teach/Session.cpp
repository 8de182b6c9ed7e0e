#include "runtime/teach/Session.h"

#include "runtime/algebra/Divisors.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/prove/Conditions.h"
#include "runtime/prove/Domain.h"
#include "runtime/teach/Routes.h"
#include "runtime/term/Traversal.h"
#include "runtime/term/read/Messages.h"
#include "runtime/verify/Meanings.h"

namespace rulec {

Session::Session(const Module &M, RulesetId Rules, const Limits &Allowed,
                 SessionOptions Options)
    : M(M), Rules(Rules), Options(std::move(Options)),
      Core(std::make_unique<Engine>(M, Allowed)) {}

static Reply failed(const Failure &Fault) {
  return {Fault.Kind, Fault.Message, Fault.Offset};
}

static void refuse(Reply &Out, const llvm::Twine &Reason) {
  Out.Kind = Status::NotApplicable;
  Out.Reason = Reason.str();
}

Reply Session::guarded(function_ref<llvm::Error(Reply &)> Work) {
  if (!hasTerm())
    return {Status::Error, "there is no term yet: start with init_state"};
  Reply Out;
  std::optional<Failure> Fault = Core->guarded([&] { return Work(Out); });
  return Fault ? failed(*Fault) : Out;
}

std::optional<std::string> Session::doubtAbout(Term Typed) {
  if (Options.From && Options.From->Form != InputNotation::Text)
    return std::nullopt;
  return joinedNameMessage(Typed, Core->symbols(), M.Symbols.size());
}

Reply Session::initState(StringRef Text) {
  // The old term stays if the new one is at fault.
  auto Fresh = std::make_unique<Engine>(M, Core->limits());
  RulesetId Main = Outer.empty() ? Rules : Outer[0].Rules;
  Answer Derived;
  std::optional<Failure> Fault = Fresh->guarded([&]() -> llvm::Error {
    llvm::Expected<Term> Input = Fresh->read(Text, Options.From);
    if (!Input)
      return Input.takeError();
    if (llvm::Error Fault = Fresh->assume(Options.Facts, Options.From))
      return Fault;
    Derived = Fresh->run(
        *Input, {.Ruleset = Main, .Trace = true, .Method = Options.Method});
    return llvm::Error::success();
  });
  if (Fault)
    return failed(*Fault);
  Core = std::move(Fresh);
  Rules = Main;
  Outer.clear();
  History = {{Derived.Input,
              {},
              std::make_shared<std::vector<Step>>(std::move(Derived.Steps)),
              0,
              Derived.Result,
              Derived.Conditions,
              Derived.IsApplicable}};
  Reply Out{.Warning = doubtAbout(Derived.Input)};
  if (!Derived.IsApplicable)
    refuse(Out, Derived.Reason.empty()
                    ? "'" + M[Rules].Name + "' does not apply to this term"
                    : Derived.Reason.str());
  return Out;
}

const Step *Session::nextRule() const {
  ArrayRef<Step> Plan = hasTerm() ? History.back().plan() : ArrayRef<Step>();
  return Plan.empty() ? nullptr : Plan.begin();
}

bool Session::isFinished() const {
  const Position &Now = History.back();
  return Now.IsApplicable && !Now.IsAstray &&
         (llvm::all_of(Now.plan(),
                       [&](const Step &S) {
                         return S.IsMinor && !M[S.Rule].Calculates;
                       }) ||
          equalByHash(Now.Current, History[0].Goal));
}

Terms Session::conditionsAfter(ArrayRef<Step> Taken) {
  Terms Assumed = History.back().Conditions;
  Workspace W = Core->workspace(Rules);
  for (const Step &Next : Taken)
    Assumed.append(Next.IsReversed ? notImplied(Next.Assumes, Next.Before, W)
                                   : Next.Assumes);
  if (M[Rules].IsAlgebraic && !Taken.empty())
    Assumed.append(
        Core->droppedOnTheWay(Rules, term(), Taken.back().After, Assumed, W));
  return conditionsOf(Assumed, W);
}

void Session::followPlan(size_t Count, Reply &Out) {
  Position Then = History.back();
  Out.Steps = Then.plan().take_front(Count).vec();
  Then.Next += Count;
  Then.Current = Then.plan().empty() ? Then.Goal : Out.Steps.back().After;
  if (Then.plan().empty())
    Then.Conditions.append(Then.GoalConditions);
  Then.Conditions.append(conditionsAfter(Out.Steps));
  Then.Conditions = conditionsOf(Then.Conditions, Core->workspace(Rules));
  History.push_back(std::move(Then));
}

void Session::leavePlan(Term To, std::vector<Step> NewPlan, Reply &Out) {
  endWith(Out.Steps, To);
  Position Then = History.back();
  endWith(NewPlan, Then.Goal);
  Then.Current = To;
  Then.Conditions = conditionsAfter(Out.Steps);
  Then.Steps = std::make_shared<std::vector<Step>>(std::move(NewPlan));
  Then.Next = 0;
  History.push_back(std::move(Then));
}

/// An exercise such as solve(formula, letter) says more than its lines do.
Term Session::withTask(Term Typed) {
  if (!M.Roles.Continuation || !M.Roles.Line)
    return Typed;
  Term Both = Core->builder().raw(*M.Roles.Line, {History[0].Current, Typed});
  return Core->run(Both, {*M.Roles.Continuation}).Result;
}

/// Whether Typed, which the rules would take to Result, is the answer in
/// another spelling, or one that they take for a new exercise.
bool Session::isAnswer(Term Typed, Term Result) {
  Term Goal = History[0].Goal;
  if (size_t Size = countSubterms(Typed); !equalByHash(Result, Goal) &&
                                          Size <= countSubterms(Goal) &&
                                          Size < countSubterms(Result))
    return true;
  std::optional<RulesetId> Id = M.Roles.Spelling;
  return Id && !equalByHash(Typed, Goal) &&
         equalByHash(Core->run(Typed, {*Id}).Result, Goal);
}

/// The plan is the term's own derivation, so it never leads away from an
/// answer.
void Session::restartAt(Term Typed, bool IsAstray, Reply &Out) {
  Answer Own =
      Core->run(Typed = withTask(Typed),
                {.Ruleset = Rules, .Trace = true, .Method = Options.Method});
  if (isAnswer(Typed, Own.Result))
    Own = {Typed, Typed};
  endWith(Out.Steps, Typed);
  History.push_back({Typed, conditionsAfter(Out.Steps),
                     std::make_shared<std::vector<Step>>(std::move(Own.Steps)),
                     0, Own.Result, Own.Conditions, Own.Reason.empty(),
                     IsAstray});
}

Reply Session::normalForm() {
  return guarded([&](Reply &Out) {
    followPlan(History.back().plan().size(), Out);
    return llvm::Error::success();
  });
}

Reply Session::locateRule(StringRef Name) {
  return guarded([&](Reply &Out) {
    ArrayRef<Step> Plan = History.back().plan();
    auto IsNamed = [&](const Step &S) { return M[S.Rule].Name == Name; };
    const Step *First = llvm::find_if(Plan, IsNamed);
    if (First == Plan.end()) {
      refuse(Out, "the rule '" + Name +
                      "' does not belong to the rest of this derivation");
      return llvm::Error::success();
    }
    for (size_t Index = 1; First != Plan.begin() && Index < Plan.size();
         ++Index) {
      std::optional<std::vector<Step>> Reordered;
      if (IsNamed(Plan[Index]) &&
          (Reordered = moveToFront(Core->context(Rules), Plan, Index))) {
        Out.Steps = {Reordered->front()};
        Reordered->erase(Reordered->begin());
        leavePlan(Out.Steps[0].After, std::move(*Reordered), Out);
        return llvm::Error::success();
      }
    }
    followPlan(First - Plan.begin() + 1, Out);
    return llvm::Error::success();
  });
}

/// Only the rules of algebra keep a term's value as a rational function. A
/// ruleset that is not declared algebraic must at least keep this term's.
bool Session::keepsValues() {
  return M[Rules].IsAlgebraic || isStatement(term()) ||
         (M.computesWithNumbers(Rules) &&
          compareFunctions(term(), History.back().Goal, Core->workspace(Rules))
                  .Outcome != Verdict::No);
}

bool Session::joinPlan(Term Typed, Reply &Out) {
  ArrayRef<Step> Plan = History.back().plan();
  const Step *Ahead = llvm::find_if(
      Plan, [&](const Step &S) { return equalByHash(S.After, Typed); });
  // The pupil may have copied a line whose signs read back in another way.
  auto IsCopy = [&](Term Line) {
    return equalByHash(withSettledSummands(Line, Core->builder()), Typed);
  };
  if (Ahead == Plan.end())
    Ahead = llvm::find_if(Plan, [&](const Step &S) { return IsCopy(S.After); });
  // A line need not repeat what has been set aside, such as the domain.
  if (Ahead == Plan.end()) {
    Ahead = llvm::find_if(Plan, [&](const Step &S) {
      return S.Apart &&
             (equalByHash(S.written(), Typed) || IsCopy(S.written()));
    });
    Typed = Ahead == Plan.end() ? Typed : Ahead->After;
  }
  if (Term Line = Ahead == Plan.end() ? term() : Ahead->After;
      !equal(Line, Typed) && IsCopy(Line))
    Typed = Line;
  if (Ahead == Plan.end() && !equal(term(), Typed))
    return false;
  Out.Diagnosed = equal(term(), Typed) ? Diagnosis::Same : Diagnosis::Expected;
  size_t Count = Ahead == Plan.end() ? 0 : Ahead - Plan.begin() + 1;
  Out.Steps = Plan.take_front(Count).vec();
  leavePlan(Typed, startingAt(Typed, Plan.drop_front(Count)), Out);
  return true;
}

std::string Session::explainLine(ArrayRef<Step> Line) {
  return explain(writeUp(Line, M, M[Rules].Style, workspace())[0],
                 presentation());
}

void Session::attach(Term Typed, Reply &Out) {
  // Is it the last line again, or one that the strategy would write?
  if (joinPlan(Typed, Out))
    return;
  if (M[Rules].IsAlgebraic)
    checkDenominators(Typed, Core->workspace(Rules));
  ArrayRef<Step> Plan = History.back().plan();
  const Position &Start = History[0];
  LineChecker Checker(
      *Core, Rules,
      isClaim(Start.Goal, Core->symbols()) ? Start.GoalConditions : Terms());
  bool HasMeaning =
           !equal(withMeanings(M, term(), Core->workspace(Rules)), term()),
       HasValues = HasMeaning || keepsValues();
  Agreement Values = HasValues ? Checker.compare(term(), Typed) : Agreement();

  // Do steps lead there, or is it at least valid?
  std::optional<Route> There =
      Values.Outcome == Verdict::No
          ? std::nullopt
          : findRoute(*Core, Rules, term(), Plan, Typed);
  if (There || (Values.Outcome == Verdict::Yes &&
                (M[Rules].IsAlgebraic || (HasMeaning && !keepsValues())))) {
    Out.Steps = There.value_or(Route());
    Out.Diagnosed = Diagnosis::Detour;
    return restartAt(Typed, History.back().IsAstray, Out);
  }

  // Does it come back to the exercise, or draw a consequence from that?
  bool IsBack = History.back().IsAstray &&
                Checker.compare(Start.Current, Typed).Outcome == Verdict::Yes;
  if (IsBack || (HasValues && Checker.isUsefulConsequence(
                                  Start.Current, Start.plan(), Typed))) {
    Out.Diagnosed = Diagnosis::Detour;
    return restartAt(Typed, !IsBack, Out);
  }

  // Is there nothing to hold against it?
  if (auto Why =
          HasValues ? whyUnrelated(Start.Current, Typed, Core->workspace(Rules))
                    : std::nullopt) {
    Out.Diagnosed = Diagnosis::Undecided;
    return refuse(Out, *Why);
  }
  if (Values.Outcome != Verdict::No) {
    Out.Diagnosed = Diagnosis::Undecided;
    return refuse(Out, HasValues && Values.Outcome == Verdict::Unknown
                           ? std::string("undecided: ") + WhyUndecided
                           : "no steps of '" + M[Rules].Name +
                                 "' lead to this term");
  }

  // Does a typical mistake explain it, on this line or on the next ones?
  Terms Starts = {term()};
  auto Lines = linesOf(Plan);
  for (ArrayRef<Step> Line : arrayRef(Lines).take_front(2))
    Starts.push_back(Line.back().After);
  Out.Mistake = Checker.findMistake(Starts, Typed);
  Out.Diagnosed = Out.Mistake ? Diagnosis::Mistake : Diagnosis::Wrong;
  refuse(Out, Out.Mistake
                  ? explainLine(*Out.Mistake)
                  : "different: " +
                        (isStatement(term()) ||
                                 Values.FirstValue == Values.SecondValue
                             ? Values.Reason
                             : describeDifference(Values, Core->symbols(),
                                                  "the last term", "yours")));
  if (!Out.Mistake)
    Out.Difference = differingParts(term(), Typed, Core->builder());
  Out.Counterexample = std::move(Values);
}

bool Session::isValidWithoutPlusMinus(StringRef Line) {
  std::optional<std::string> AsSum =
      withoutPlusMinus(Line, Options.From.value_or(InputNotation()));
  auto Typed = AsSum ? toStandard(llvm::expectedToOptional(
                           Core->read(*AsSum, Options.From)))
                     : std::nullopt;
  return Typed &&
         LineChecker(*Core, Rules, {}).compare(term(), *Typed).Outcome ==
             Verdict::Yes;
}

Reply Session::attachForm(StringRef Text, bool FollowsErrors) {
  return guarded([&](Reply &Out) -> llvm::Error {
    // A line may go on from the last one with "=".
    std::string Line = Text.str();
    if (size_t First = Line.find_first_not_of(' ');
        First != Line.npos && Line[First] == '=')
      Line[First] = ' ';
    llvm::Expected<Term> Typed = Core->read(Line, Options.From);
    if (Typed)
      attach(*Typed = asStatementFor(History[0].Current, *Typed,
                                     Core->workspace(Rules)),
             Out);
    Out.Warning = Typed ? doubtAbout(*Typed) : std::nullopt;
    if (Out.Kind == Status::NotApplicable && isValidWithoutPlusMinus(Line))
      return makeError(PlusMinusQuestion);
    if (Typed && FollowsErrors && Out.Kind == Status::NotApplicable)
      restartAt(*Typed, true, Out);
    return Typed.takeError();
  });
}

std::string Session::hint(unsigned Grade) {
  if (!nextRule())
    return isFinished() ? ""
           : History.back().IsAstray
               ? "Go back to the exercise, and test what you have found"
               : "The rules know no way on from here";
  Presentation P = presentation();
  ArrayRef<Step> Line = linesOf(History.back().plan())[0];
  const Step &Main = mainStep(Line);
  if (Grade == 1)
    return M[Main.Rule].Title.empty() ? phaseOf(Main, P)
                                      : labelOf(Main, P).str();
  return Grade == 2 ? explainLine(Line) : P.show(Line.back().written());
}

Reply Session::undo() {
  return guarded([&](Reply &Out) {
    if (History.size() == 1)
      refuse(Out, "there is nothing to undo");
    else
      History.pop_back();
    return llvm::Error::success();
  });
}

Reply Session::enter(size_t Number) {
  return guarded([&](Reply &Out) {
    ArrayRef<Step> Plan = History.back().plan();
    size_t Count = 0;
    ArrayRef<Step> Line = Plan.empty() ? Plan : linesOf(Plan)[0];
    for (const Step &S : Line) {
      if (!S.Shown || (Count += S.Shown->Sides.size()) < Number)
        continue;
      const SideCalculation &Side = S.Shown->Sides.rbegin()[Count - Number];
      Position Start{Side.Input, {}, {S.Shown, &Side.Steps}, 0, Side.Result};
      Outer.push_back({Rules, {}, quoting(Side.Title, S, presentation())});
      Rules = Side.Ruleset;
      Outer.back().History = std::exchange(History, {Start});
      return llvm::Error::success();
    }
    refuse(Out, "the next line has " +
                    (Count ? "only " + countOf(Count, "side calculation")
                           : "no side calculation"));
    return llvm::Error::success();
  });
}

Reply Session::leave() {
  return guarded([&](Reply &Out) {
    if (Outer.empty())
      return refuse(Out, "this is no side calculation"), llvm::Error::success();
    Rules = Outer.back().Rules;
    History = std::move(Outer.back().History);
    Outer.pop_back();
    return llvm::Error::success();
  });
}

std::vector<std::string> Session::sideTitles() const {
  std::vector<std::string> Titles;
  Titles.reserve(Outer.size());
  for (const Waiting &Next : Outer)
    Titles.push_back(Next.SideTitle);
  return Titles;
}

} // namespace rulec
