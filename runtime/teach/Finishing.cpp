// When a pupil has finished, and what to hint at until then.

#include "runtime/teach/Session.h"

#include "runtime/teach/Grader.h"
#include "runtime/term/Traversal.h"

namespace rulec {

bool Session::lacksConstant(Lesson &L) {
  return L.HasFreeConstant &&
         History.back().Work.Names.newNames(term(), L).empty() &&
         !without(unknownsOf(L.Solution.Result, L.W), L.Own).empty();
}

/// Nothing if the task names no form.
std::optional<bool> Session::hasForm(Lesson &L) {
  Term Line = L.plain(term()), Goal = L.Solution.Result;
  std::optional<Term> Form =
      L.ask(M.Roles.Form, Core->symbols().internString(M.nameOf(Rules)),
            L.Solution.Input);
  if (!Form || !Form->symbol().isString() || !Options.Forms)
    return std::nullopt;
  // Cases that are still to be joined have every form.
  return L.Solution.IsApplicable && L.needsRules(Line) <= L.needsRules(Goal) &&
         relationsIn(Line).size() <= relationsIn(Goal).size() &&
         rulec::hasForm(M.Roles.Definitions ? M : *Options.Forms(),
                        L.W.Symbols.textOf(*Form), toString(Line, L.W.Symbols),
                        toString(L.Variable, L.W.Symbols), Core->limits());
}

/// Whether the line is the answer in another spelling, or one that the rules
/// take for a new exercise.
bool Session::isAnswer(Lesson &L) {
  const Position &Now = History.back();
  Term Goal = L.Solution.Result, Line = L.plain(term()), Own = Now.Way->Result;
  if (equalByHash(Line, Goal) ||
      (M.Roles.Spelling &&
       equalByHash(Core->run(Line, {*M.Roles.Spelling}).Result, Goal)))
    return true;
  bool IsAtEnd =
      Now.Way->IsApplicable && llvm::all_of(Now.plan(), [&](const Step &S) {
        return S.IsMinor && !M[S.Rule].Calculates;
      });
  if (IsAtEnd && equalByHash(Own, Goal))
    return true;
  if (std::optional<bool> Holds = hasForm(L))
    return *Holds;
  size_t Size = countSubterms(Line);
  return IsAtEnd || (History.size() > 1 && !equalByHash(Own, Goal) &&
                     Size <= countSubterms(Goal) && Size < countSubterms(Own));
}

bool Session::isFinished() {
  const Standing &Work = History.back().Work;
  Lesson L = lesson();
  if (Work.IsAstray || !Work.Unwritten.empty() || Work.Names.occursIn(term()) ||
      lacksConstant(L))
    return false;
  if (!L.Solution.IsApplicable)
    return History.size() > 1 && History.back().Way->IsApplicable &&
           History.back().plan().empty();
  return isAnswer(L);
}

Hint Session::hint() {
  if (isFinished())
    return {};
  Presentation P = presentation();
  if (nextRule()) {
    ArrayRef<Step> Line = linesOf(History.back().plan())[0];
    const Step &Main = mainStep(Line);
    return {M[Main.Rule].Title.empty() ? phaseOf(Main, P)
                                       : labelOf(Main, P).str(),
            explain(writeUp(Line, M, P.Style, workspace())[0], P),
            Line.back().written(), Line};
  }

  // No rule takes the next line.
  const Standing &Work = History.back().Work;
  Lesson L = lesson();
  auto Say = [&](StringRef Words, std::optional<Term> Line) {
    return Hint{P.say(Words).str(), P.say(Words).str(), Line};
  };
  if (Work.Names.occursIn(term()))
    return Say(words::PutBack, Work.Names.meaningOf(term(), L));
  if (!Work.Unwritten.empty())
    return Say(words::OtherCases, L.plain(term()));
  if (!L.Solution.IsApplicable)
    return Say(words::NoWayOn, std::nullopt);
  if (!History.back().Way->IsApplicable && !L.Solution.Steps.empty())
    return Say(words::StartAnew, linesOf(L.Solution.Steps)[0].back().written());
  return Say(Work.IsAstray      ? words::TestCandidates
             : lacksConstant(L) ? words::AddConstant
                                : words::WriteAnswer,
             L.Solution.Result);
}

} // namespace rulec
