#include "runtime/teach/Session.h"

#include "runtime/algebra/Attempt.h"
#include "runtime/algebra/Divisors.h"
#include "runtime/prove/Conditions.h"
#include "runtime/teach/Routes.h"
#include "runtime/term/read/Messages.h"

namespace rulec {

Session::Session(const Module &M, RulesetId Rules, const Limits &Allowed,
                 SessionOptions Options)
    : M(M), Rules(Rules), Options(std::move(Options)),
      Core(std::make_unique<Engine>(M, Allowed)) {}

static Reply failed(const Failure &Fault) {
  return {Fault.Kind, Fault.Message, Fault.Offset};
}

Reply Session::guarded(function_ref<llvm::Error(Reply &)> Work) {
  if (!hasTerm())
    return {Status::Error, "there is no term yet: start with init_state"};
  Reply Out;
  std::optional<Failure> Fault = Core->guarded([&] { return Work(Out); });
  return Fault ? failed(*Fault) : Out;
}

std::optional<std::string> Session::doubtAbout(Term Typed,
                                               const InputNotation &From) {
  if (From.Form != InputNotation::Text)
    return std::nullopt;
  return joinedNameMessage(Typed, Core->symbols(), M.Symbols.size());
}

Reply Session::initState(StringRef Text,
                         const std::optional<InputNotation> &From) {
  // The old term stays if the new one is at fault.
  auto Fresh = std::make_unique<Engine>(M, Core->limits());
  RulesetId Main = Outer.empty() ? Rules : Outer[0].Rules;
  Answer Derived;
  std::optional<Failure> Fault = Fresh->guarded([&]() -> llvm::Error {
    llvm::Expected<Term> Input =
        Fresh->read(Text.drop_back(splitMarks(Text).Note.size()),
                    From ? From : Options.From);
    if (!Input)
      return Input.takeError();
    if (llvm::Error Fault = Fresh->assume(Options.Facts, Options.From))
      return Fault;
    Derived =
        Fresh->run(Fresh->asExercise(*Input, Main),
                   {.Ruleset = Main, .Trace = true, .Method = Options.Method});
    return llvm::Error::success();
  });
  if (Fault)
    return failed(*Fault);
  Core = std::move(Fresh);
  Rules = Main;
  Outer.clear();
  History = {{{Derived.Input}, {}, std::make_shared<Answer>(Derived)}};
  Reply Out{.Warning = doubtAbout(Derived.Input, From.value_or(notation()))};
  if (!Derived.IsApplicable)
    Out.refuse(Derived.Reason.empty()
                   ? "'" + M[Rules].Name + "' does not apply to this term"
                   : Derived.Reason.str());
  return Out;
}

const Step *Session::nextRule() const {
  ArrayRef<Step> Plan = hasTerm() ? History.back().plan() : ArrayRef<Step>();
  return Plan.empty() ? nullptr : Plan.begin();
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
  Standing &Work = Then.Work;
  Work.Current =
      Then.plan().empty() ? Then.Way->Result : Out.Steps.back().After;
  Work.Written = Work.Shown =
      Then.plan().empty() ? Work.Current : Out.Steps.back().written();
  Work.Role = LineRole::Main, Work.Unwritten.clear();
  if (Then.plan().empty())
    Then.Conditions.append(Then.Way->Conditions);
  Then.Conditions.append(conditionsAfter(Out.Steps));
  Then.Conditions = conditionsOf(Then.Conditions, Core->workspace(Rules));
  History.push_back(std::move(Then));
}

void Session::leavePlan(Term To, Answer NewWay, Reply &Out) {
  endWith(Out.Steps, To);
  endWith(NewWay.Steps, NewWay.Result);
  Standing Work = History.back().Work;
  Work.Current = To;
  Work.Written = Work.Shown = !Out.Steps.empty() && Out.Steps.back().Apart
                                  ? Out.Steps.back().written()
                                  : To;
  Work.Role = LineRole::Main, Work.Unwritten.clear();
  History.push_back({std::move(Work), conditionsAfter(Out.Steps),
                     std::make_shared<Answer>(std::move(NewWay))});
}

/// The plan is the new line's own derivation, so it never leads away from an
/// answer.
void Session::moveTo(Standing Then, Reply &Out) {
  Position Next = History.back();
  if (Then.Current != term()) {
    // An exercise such as solve(formula, letter) says more than its lines do.
    if (M.Roles.Continuation && M.Roles.Line)
      Then.Current =
          Core->run(Core->builder().raw(*M.Roles.Line,
                                        {History[0].Way->Input, Then.Current}),
                    {*M.Roles.Continuation})
              .Result;
    Answer Own{Then.Current, Then.Current};
    Own.IsApplicable = false;
    withinWork(UINT64_MAX, [&] {
      Own = Core->run(
          Then.Current,
          {.Ruleset = Rules, .Trace = true, .Method = Options.Method});
    });
    if (!Own.Reason.empty())
      Own.Steps.clear(), Own.Result = Own.Input;
    endWith(Out.Steps, Then.Current);
    Next = {Then, conditionsAfter(Out.Steps),
            std::make_shared<Answer>(std::move(Own))};
  }
  Next.Work = std::move(Then);
  History.push_back(std::move(Next));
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
      Out.refuse("the rule '" + Name +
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
        Answer Way = *History.back().Way;
        Way.Steps = std::move(*Reordered);
        leavePlan(Out.Steps[0].After, std::move(Way), Out);
        return llvm::Error::success();
      }
    }
    followPlan(First - Plan.begin() + 1, Out);
    return llvm::Error::success();
  });
}

Reply Session::undo() {
  return guarded([&](Reply &Out) {
    if (History.size() == 1)
      Out.refuse("there is nothing to undo");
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
      Position Start{{Side.Input},
                     {},
                     std::make_shared<Answer>(
                         Answer{Side.Input, Side.Result, {}, Side.Steps})};
      Outer.push_back({Rules, {}, quoting(Side.Title, S, presentation())});
      Rules = Side.Ruleset;
      Outer.back().History = std::exchange(History, {Start});
      return llvm::Error::success();
    }
    Out.refuse("the next line has " +
               (Count ? "only " + countOf(Count, "side calculation")
                      : "no side calculation"));
    return llvm::Error::success();
  });
}

Reply Session::leave() {
  return guarded([&](Reply &Out) {
    if (Outer.empty())
      return Out.refuse("this is no side calculation"), llvm::Error::success();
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
