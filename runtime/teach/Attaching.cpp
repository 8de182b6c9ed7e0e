// A pupil's line in a session: reading it, having it judged, and moving on.

#include "runtime/teach/Session.h"

#include "runtime/teach/Routes.h"
#include "runtime/teach/Statements.h"
#include "runtime/term/read/Messages.h"

namespace rulec {

/// From is the last position, or the exercise.
bool Session::joinPlan(const Position &From, Term Typed, Reply &Out) {
  ArrayRef<Step> Plan = From.plan();
  // The pupil may have copied a line whose signs read back in another way.
  auto IsCopy = [&](Term Line) {
    return equalByHash(Line, Typed) ||
           equalByHash(withSettledSummands(Line, Core->builder()), Typed);
  };
  // A line need not repeat what has been set aside, such as the domain.
  const Step *Ahead = llvm::find_if(
      Plan, [&](const Step &S) { return equalByHash(S.After, Typed); });
  if (Ahead == Plan.end())
    Ahead = llvm::find_if(Plan, [&](const Step &S) {
      return IsCopy(S.After) || (S.Apart && IsCopy(S.written()));
    });
  bool IsLast = &From == &History.back(),
       IsSame = IsLast && (IsCopy(term()) || IsCopy(From.Work.Shown));
  if (Ahead == Plan.end() && !IsSame)
    return false;
  size_t Count = Ahead == Plan.end() ? 0 : Ahead - Plan.begin() + 1;
  Term Line = Count ? Ahead->After : term(), Shown = From.Work.Shown;
  Line = equal(Line, Typed) ? Typed : Line;
  Out.Diagnosed = IsSame && From.Work.Role == LineRole::Main
                      ? Diagnosis::Same
                      : Diagnosis::Expected;
  Out.Role = LineRole::Main;
  Out.Steps = Plan.take_front(Count).vec();
  Answer Way = *From.Way;
  Way.Steps = startingAt(Line, Plan.drop_front(Count));
  bool IsAstray = From.Work.IsAstray, SetsAside = Shown != From.Work.Current;
  leavePlan(Line, std::move(Way), Out);
  Standing &Work = History.back().Work;
  Work.IsAstray = IsAstray;
  if (!Count && SetsAside)
    Work.Written = Work.Shown = Shown;
  if (!IsLast)
    Out.Steps.clear();
  return true;
}

void Session::attach(Term Typed, const TypedLine &Marks, bool FollowsErrors,
                     Reply &Out) {
  Lesson L = lesson();
  Standing Now = History.back().Work;
  if (L.Statement && L.isClaim(L.plain(Now.Shown)))
    if (Terms Cases = casesOf(L, L.plain(Now.Shown)); Cases.size() > 1)
      Now.Cases = History.back().Work.Cases = Cases;

  // Is it the last line again, or one that the strategy would write?
  bool IsWhole = Marks.IsSolutionSet ? L.isSame(*L.Truth, Typed)
                                     : !Marks.IsOneCase || Typed.is(sym::Or);
  if (IsWhole && joinPlan(History.back(), Typed, Out))
    return;
  Judgement Found = diagnose(L, Now, History.back().plan(),
                             History.back().Way->Result, Typed, Marks);
  bool IsMain = Found.Then.Role == LineRole::Main;
  if (IsWhole && IsMain && Found.Steps.empty() &&
      (Found.isValid() || !Now.IsAstray) && joinPlan(History[0], Typed, Out))
    return;

  Out = {.Steps = std::move(Found.Steps),
         .Diagnosed = Found.Kind,
         .Counterexample = std::move(Found.Counterexample),
         .Mistake = std::move(Found.Mistake),
         .Difference = Found.Difference};
  if (Found.isValid())
    Out.Role = Found.Then.Role;
  else
    Out.refuse(Out.Mistake ? explain(writeUp(*Out.Mistake, M, M[Rules].Style,
                                             workspace())[0],
                                     presentation())
                           : Found.Reason);
  if (Found.isValid() || FollowsErrors)
    moveTo(std::move(Found.Then), Out);
}

void Session::judgeRoundings(const TypedLine &Line, Lesson &L, Reply &Out) {
  for (const Rounding &Claim : Line.Roundings)
    if (!isRoundedRightly(L, History.back().Work, Claim)) {
      Out = {.Diagnosed = Diagnosis::Wrong};
      return Out.refuse(presentation().say(words::NotRounded));
    }
  if (Line.Stages.empty()) {
    History.push_back(Position(History.back()));
    Out.Diagnosed = Diagnosis::Detour, Out.Role = LineRole::Aside;
  }
}

bool Session::isValidWithoutPlusMinus(StringRef Line,
                                      const InputNotation &From) {
  std::optional<std::string> AsSum =
      withoutPlusMinus(splitMarks(Line).Body.ltrim("= "), From);
  auto Typed =
      AsSum ? toStandard(llvm::expectedToOptional(Core->read(*AsSum, From)))
            : std::nullopt;
  return Typed && lesson().isSame(term(), *Typed);
}

Reply Session::attachForm(StringRef Text, bool FollowsErrors,
                          const std::optional<InputNotation> &Own) {
  InputNotation From = Own.value_or(notation());
  size_t Before = History.size();
  Reply Whole = guarded([&](Reply &Out) -> llvm::Error {
    Lesson L = lesson();
    llvm::Expected<TypedLine> Line =
        readLine(*Core, Text, {From, L.Statement, L.Own, L.Sought});
    if (!Line)
      return Line.takeError();
    // After a wrong line, the solutions are those that follow from it.
    Line->IsSolutionSet &= !FollowsErrors;
    for (Term Stage : Line->Stages) {
      Reply Next;
      attach(Stage, *Line, FollowsErrors, Next);
      // A chain is as good as its first fault, or else its last link.
      if (Out.Kind == Status::Ok)
        Out = std::move(Next);
      if (Out.Kind != Status::Ok && !FollowsErrors)
        break;
    }
    if (Out.Kind == Status::Ok)
      judgeRoundings(*Line, L, Out);
    Out.Warning = Out.Role > LineRole::Main || Line->Stages.empty()
                      ? std::nullopt
                      : doubtAbout(Line->Stages.back(), From);
    if (Out.Kind == Status::NotApplicable && !FollowsErrors)
      History.resize(Before);
    return Out.Kind == Status::NotApplicable &&
                   isValidWithoutPlusMinus(Text, From)
               ? makeError(PlusMinusQuestion)
               : llvm::Error::success();
  });
  // One line is one move.
  if (Whole.Kind >= Status::Error)
    History.resize(Before);
  else if (History.size() > Before)
    History.erase(History.begin() + ptrdiff_t(Before), History.end() - 1);
  return Whole;
}

} // namespace rulec
