#include "runtime/tutor/Session.h"

#include "runtime/algebra/Conditions.h"
#include "runtime/algebra/Divisors.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/tutor/Routes.h"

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

Reply Session::initState(StringRef Text) {
  // The old term stays if the new one is at fault.
  auto Fresh = std::make_unique<Engine>(M, Core->limits());
  Answer Derived;
  std::optional<Failure> Fault = Fresh->guarded([&]() -> llvm::Error {
    llvm::Expected<Term> Input = Fresh->read(Text, Options.From);
    if (!Input)
      return Input.takeError();
    if (llvm::Error Fault = Fresh->assume(Options.Facts, Options.From))
      return Fault;
    Derived = Fresh->run(*Input, {Rules, true});
    return llvm::Error::success();
  });
  if (Fault)
    return failed(*Fault);
  Core = std::move(Fresh);
  Goal = std::move(Derived);
  History = {{Goal.Input,
              {},
              std::make_shared<std::vector<Step>>(std::move(Goal.Steps))}};
  Reply Out;
  if (!Goal.IsApplicable)
    refuse(Out, "'" + M[Rules].Name + "' does not apply to this term");
  return Out;
}

const Step *Session::nextRule() const {
  return hasTerm() && !History.back().plan().empty()
             ? History.back().plan().begin()
             : nullptr;
}

Terms Session::conditionsAfter(ArrayRef<Step> Taken) {
  Terms Assumed = History.back().Conditions;
  Workspace W = Core->workspace(Rules);
  for (const Step &Next : Taken)
    Assumed.append(Next.IsReversed ? notImplied(Next.Assumes, Next.Before, W)
                                   : Next.Assumes);
  if (M[Rules].IsAlgebraic && !Taken.empty())
    Assumed.append(
        Core->droppedOnTheWay(term(), Taken.back().After, Assumed, W));
  return conditionsOf(Assumed, W);
}

void Session::followPlan(size_t Count, Reply &Out) {
  Position Then = History.back();
  Out.Steps = Then.plan().take_front(Count).vec();
  Then.Next += Count;
  Then.Current = Then.plan().empty() ? Goal.Result : Out.Steps.back().After;
  if (Then.plan().empty())
    Then.Conditions.append(Goal.Conditions);
  Then.Conditions.append(conditionsAfter(Out.Steps));
  Then.Conditions = conditionsOf(Then.Conditions, Core->workspace(Rules));
  History.push_back(std::move(Then));
}

void Session::leavePlan(Term To, std::vector<Step> NewPlan, Reply &Out) {
  endWith(Out.Steps, To);
  endWith(NewPlan, Goal.Result);
  History.push_back({To, conditionsAfter(Out.Steps),
                     std::make_shared<std::vector<Step>>(std::move(NewPlan))});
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
Comparison Session::compareWithCurrent(Term Typed) {
  using enum Comparison::Verdict;
  Workspace W = Core->workspace(Rules);
  bool IsAlgebra =
      M[Rules].IsAlgebraic ||
      (M.computesWithNumbers(Rules) &&
       compareFunctions(term(), Goal.Result, W).Outcome != Different);
  if (!IsAlgebra || isStatement(term()))
    return {.Outcome = Equal};
  Comparison Values = compareFunctions(term(), Typed, W);
  return Values.Outcome == Undecided ? compareFunctions(Goal.Result, Typed, W)
                                     : Values;
}

void Session::attach(Term Typed, Reply &Out) {
  ArrayRef<Step> Plan = History.back().plan();
  const Step *Ahead = llvm::find_if(
      Plan, [&](const Step &S) { return equalByHash(S.After, Typed); });
  // The pupil may have copied a line whose signs read back in another way.
  auto IsCopy = [&](Term Line) {
    return equalByHash(withSettledSummands(Line, Core->builder()), Typed);
  };
  if (Ahead == Plan.end())
    Ahead = llvm::find_if(Plan, [&](const Step &S) { return IsCopy(S.After); });
  if (Term Line = Ahead == Plan.end() ? term() : Ahead->After;
      !equal(Line, Typed) && IsCopy(Line))
    Typed = Line;
  if (Ahead != Plan.end() || equal(term(), Typed)) {
    size_t Count = Ahead == Plan.end() ? 0 : Ahead - Plan.begin() + 1;
    Out.Steps = Plan.take_front(Count).vec();
    return leavePlan(Typed, startingAt(Typed, Plan.drop_front(Count)), Out);
  }
  if (M[Rules].IsAlgebraic)
    checkDenominators(Typed, Core->workspace(Rules));
  Router Ways(*Core, Rules);
  std::optional<std::vector<Step>> There, Onward;
  if ((There = Ways.between(term(), Plan, Typed)) &&
      (Onward = Ways.toGoal(Typed, Goal.Result))) {
    Out.Steps = std::move(*There);
    return leavePlan(Typed, std::move(*Onward), Out);
  }
  Comparison Values = compareWithCurrent(Typed);
  if (Values.Outcome == Comparison::Verdict::Equal)
    return refuse(Out, "no steps of '" + M[Rules].Name + "' lead to this term");
  refuse(Out, describe(Values, Core->symbols(), "the last term", "yours"));
  if (Values.Outcome == Comparison::Verdict::Different)
    Out.Counterexample = std::move(Values);
}

Reply Session::attachForm(StringRef Text) {
  return guarded([&](Reply &Out) {
    llvm::Expected<Term> Typed = Core->read(Text, Options.From);
    if (Typed)
      attach(*Typed, Out);
    return Typed.takeError();
  });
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

} // namespace rulec
