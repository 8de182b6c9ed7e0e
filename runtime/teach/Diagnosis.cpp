#include "runtime/teach/Diagnosis.h"

#include "runtime/algebra/Attempt.h"
#include "runtime/algebra/Constants.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/teach/Kinds.h"
#include "runtime/teach/Mistakes.h"
#include "runtime/teach/Routes.h"
#include "runtime/teach/Statements.h"
#include "runtime/term/Binders.h"
#include "runtime/term/Printer.h"
#include "runtime/term/Traversal.h"
#include "runtime/verify/Meanings.h"

namespace rulec {

const char *nameOf(Diagnosis Kind) {
  return std::array{"expected", "detour", "same",
                    "mistake",  "wrong",  "undecided"}[size_t(Kind)];
}

const char *nameOf(LineRole Role) {
  return std::array{"main", "case", "part", "definition",
                    "aside"}[size_t(Role)];
}

namespace {

class LineJudge {
public:
  LineJudge(Lesson &L, const Standing &Now, ArrayRef<Step> Plan, Term Goal,
            const TypedLine &Marks)
      : L(L), W(L.W), Now(Now), Plan(Plan), Goal(L.plain(Goal)), Marks(Marks),
        Names(Now.Names), Whole(meant(L.plain(Now.Current))),
        Last(meant(L.plain(Now.Shown))) {}

  Judgement judge(Term Typed);

private:
  Term meant(Term T) const { return Names.meaningOf(T, L); }
  Judgement onMainLine(Term Typed, bool IsAstray) const;
  Judgement beside(Term Typed, LineRole Role) const;
  Judgement undecided(Term Typed, std::string Reason) const;
  Judgement refuted(Term Typed, Term Against, Agreement Values);

  std::optional<Judgement> asDefinitions(Term Typed);
  bool keepsValues() const;
  std::optional<Route> routeTo(Term Typed, Verdict Values);
  Judgement judgeTerm(Term Typed);
  Judgement judgeSideRelation(Term Typed);
  Judgement judgeStatement(Term Typed);

  Lesson &L;
  const Workspace &W;
  const Standing &Now;
  ArrayRef<Step> Plan;
  Term Goal;
  const TypedLine &Marks;
  Glossary Names;
  /// The main line in the exercise's unknowns: whole, and as it is shown.
  Term Whole, Last;
};

} // namespace

Judgement LineJudge::onMainLine(Term Typed, bool IsAstray) const {
  Term Line = Names.isSubstituted(Typed, L) ? Typed : meant(Typed);
  return {
      .Then = {
          Line, Line, Typed, LineRole::Main, IsAstray, Names, {}, Now.Cases}};
}

Judgement LineJudge::beside(Term Typed, LineRole Role) const {
  Judgement Out{.Then = Now};
  Out.Then.Written = Typed, Out.Then.Role = Role, Out.Then.Names = Names;
  return Out;
}

Judgement LineJudge::undecided(Term Typed, std::string Reason) const {
  Judgement Out = L.isClaim(Typed) == L.isClaim(Last) &&
                          Names.newNames(Typed, L).size() <= L.HasFreeConstant
                      ? onMainLine(Typed, true)
                      : beside(Typed, LineRole::Aside);
  Out.Kind = Diagnosis::Undecided, Out.Reason = std::move(Reason);
  return Out;
}

/// Against is the main line, or the left side of a side calculation.
Judgement LineJudge::refuted(Term Typed, Term Against, Agreement Values) {
  if (Values.Outcome != Verdict::No) {
    Judgement Out = undecided(Typed, std::string("undecided: ") + WhyUndecided);
    // A slip may give a line that has no one value, as a product of integrals
    // has not.
    if ((Out.Mistake = findMistake(L, Against, meant(Typed))))
      Out.Kind = Diagnosis::Mistake;
    return Out;
  }
  bool IsMain = Against == Last;
  Judgement Out =
      IsMain ? onMainLine(Typed, true) : beside(Typed, LineRole::Aside);
  // The mistake is sought in the names that the pupil has used.
  bool IsAsWritten = IsMain && Names.isSubstituted(Typed, L) &&
                     Names.isSubstituted(Now.Shown, L) && L.Statement;
  Term Own = IsAsWritten ? Typed : meant(Typed);
  Terms Starts = {IsAsWritten ? L.plain(Now.Shown) : Against};
  if (IsMain && L.Statement &&
      (Now.Role == LineRole::Case || Now.Role == LineRole::Part) &&
      Own.is(Now.Written.symbol())) {
    Starts = {IsAsWritten ? Now.Written : meant(Now.Written)};
  } else if (IsMain && IsAsWritten == Names.occursIn(Now.Shown)) {
    auto Lines = linesOf(Plan);
    for (ArrayRef<Step> Line : arrayRef(Lines).take_front(2))
      Starts.push_back(Line.back().written());
  }
  Out.Mistake = findMistake(L, Starts, Own);
  Out.Kind = Out.Mistake ? Diagnosis::Mistake : Diagnosis::Wrong;
  Out.Reason =
      "different: " +
      (L.isClaim(Against) || Values.FirstValue == Values.SecondValue
           ? Values.Reason
           : describeDifference(Values, W.Symbols,
                                IsMain ? "the last term" : "the left side",
                                IsMain ? "yours" : "the right side"));
  if (!Out.Mistake)
    Out.Difference = differingParts(Starts[0], Own, W.Make);
  Out.Counterexample = std::move(Values);
  return Out;
}

/// Equations that say what new names stand for. Those among them that have no
/// new name must hold.
std::optional<Judgement> LineJudge::asDefinitions(Term Typed) {
  if (!llvm::all_of(operandsOf(sym::And, Typed),
                    [](Term T) { return T.is(sym::Equal); }))
    return std::nullopt;
  auto Refused = [&](StringRef Reason) {
    Judgement Out = beside(Typed, LineRole::Definition);
    Out.Kind = Diagnosis::Wrong, Out.Reason = Reason.str();
    return Out;
  };
  Term Read =
      Names.newNames(Typed, L).empty()
          ? Typed
          : L.ask(L.M.Roles.Naming, L.plain(Now.Shown), Typed).value_or(Typed);
  if (Read == W.Symbols.truth(false))
    return Refused("this is not what the name stands for in the last line");
  Glossary Before = Names;
  for (Term Item : operandsOf(sym::And, Read)) {
    bool IsTurned = Item[1].isName() && Names.newNames(Item[0], L).empty() &&
                    !Names.newNames(Item[1], L).empty();
    Term Name = Item[IsTurned], Value = Item[!IsTurned];
    Names.assumeUsual(Value, L.plain(Now.Shown), L);
    Value = meant(Value);
    bool IsNew = Name.isName() && !Names.newNames(Name, L).empty();
    if (!IsNew && Names.newNames(Item, L).empty() &&
        L.isSame(meant(Name), Value))
      continue;
    // A second substitution may use the same letter.
    IsNew |= !L.Statement && Name.isName() && Names.occursIn(Name) &&
             mentionsAny(meant(Name), L.Own) && mentionsAny(Value, L.Own);
    if (!IsNew || !Names.newNames(Value, L).empty())
      return Names = Before, std::nullopt;
    if (!Names.define(Name, Value, L))
      return Refused("this does not have the derivative that was stated");
  }
  Judgement Out = beside(Typed, LineRole::Definition);
  if (Before.occursIn(Now.Current))
    Out.Then.Current = Out.Then.Shown = Whole;
  return Out;
}

/// Only the rules of algebra keep a term's value as a rational function. A
/// ruleset that is not declared algebraic must at least keep this term's.
bool LineJudge::keepsValues() const {
  return L.M[L.Task].IsAlgebraic || isStatement(Whole) ||
         (L.M.computesWithNumbers(L.Task) &&
          compareFunctions(Whole, Goal, W).Outcome != Verdict::No);
}

/// If the line is known to be valid, the steps are only for show.
std::optional<Route> LineJudge::routeTo(Term Typed, Verdict Values) {
  constexpr uint64_t WorkForShow = 300'000;
  std::optional<Route> Found;
  if (Values != Verdict::No && !Names.occursIn(Typed))
    withinWork(
        Values == Verdict::Yes && L.M[L.Task].IsAlgebraic ? WorkForShow
                                                          : UINT64_MAX,
        [&] { Found = findRoute(L.Core, L.Task, Now.Current, Plan, Typed); });
  return Found;
}

Judgement LineJudge::judgeTerm(Term Typed) {
  bool HasMeaning = !equal(withMeanings(L.M, Whole, W), Whole),
       KeepsValues = keepsValues(), HasValues = HasMeaning || KeepsValues;
  Term Meant = meant(Typed);
  if (L.M[L.Task].IsAlgebraic)
    checkDenominators(Meant, W);
  Agreement Values = HasValues ? L.compareLines(Whole, Meant) : Agreement();

  // Do steps lead there, or is it at least valid?
  std::optional<Route> There = routeTo(Typed, Values.Outcome);
  if (There || (Values.Outcome == Verdict::Yes &&
                (L.M[L.Task].IsAlgebraic || !KeepsValues))) {
    Judgement Out = onMainLine(Typed, Now.IsAstray);
    Out.Steps = There.value_or(Route());
    return Out;
  }
  // Does it come back to the exercise, after a wrong line?
  if (Now.IsAstray &&
      L.compareLines(L.Solution.Input, Meant).Outcome == Verdict::Yes)
    return onMainLine(Typed, false);
  if (!HasValues || Values.Outcome == Verdict::Yes)
    return undecided(Typed, "no steps of '" + L.M[L.Task].Name +
                                "' lead to this term");
  return refuted(Typed, Last, std::move(Values));
}

/// A relation in the work on a term.
Judgement LineJudge::judgeSideRelation(Term Typed) {
  auto IsMain = [&](Term Side) {
    return Names.newNames(Side, L).size() <= L.HasFreeConstant &&
           L.compareLines(Whole, meant(Side)).Outcome == Verdict::Yes;
  };
  auto AsMain = [&] {
    Judgement Out = judgeTerm(Typed[1]);
    Out.Then.Written = Typed;
    return Out;
  };
  bool IsEquation = Typed.is(sym::Equal);

  // Does it give the main line a name, or repeat it on the left?
  if (IsEquation && !Marks.Argument && !Typed[1].isName() && IsMain(Typed[1]) &&
      (Typed[0].isName() || Typed[0].is(sym::Div) || IsMain(Typed[0])) &&
      (!Names.newNames(Typed[0], L).empty() || IsMain(Typed[0])))
    return AsMain();
  Glossary Usual = Names;
  Usual.assumeUsual(Typed, L.plain(Now.Shown), L);
  if (IsEquation && !Marks.Argument && Usual.newNames(Typed[0], L).empty() &&
      Usual.newNames(Typed[1], L).size() <= L.HasFreeConstant &&
      L.compareLines(Whole, Usual.meaningOf(Typed[0], L)).Outcome ==
          Verdict::Yes)
    return AsMain();

  // Does it bring in names?
  if (std::optional<Judgement> Out =
          Marks.Argument ? std::nullopt : asDefinitions(Typed))
    return *Out;
  if (IsEquation && !L.needsRules(Typed) && !Marks.Argument &&
      !Names.newNames(Typed, L).empty() && Names.fit(Typed, L))
    return beside(Typed, LineRole::Definition);
  Names = Usual;

  // Is it true?
  for (Term Item : operandsOf(sym::And, Typed)) {
    Terms New = Names.newNames(Item, L);
    if (New.size() > (L.HasFreeConstant && L.needsRules(Item)))
      return undecided(Typed, "say first what " + toString(New[0], W.Symbols) +
                                  " stands for");
    Term Claim = meant(Item);
    if (Marks.Argument)
      Claim = valueAt({{L.Variable, *Marks.Argument}}, Claim, W);
    if (!Claim.is(sym::Equal)) {
      if (!L.implies(Formulas(W).allOf(domainOf(L.Solution.Input, W)), Claim))
        return undecided(Typed, "this does not follow from the exercise");
    } else if (Agreement Values = L.compare(Claim[0], Claim[1]);
               Values.Outcome != Verdict::Yes) {
      return refuted(Claim[1], Claim[0], std::move(Values));
    }
  }
  return beside(Typed, LineRole::Aside);
}

Judgement LineJudge::judgeStatement(Term Typed) {
  if (!llvm::all_of(operandsOf(sym::Or, Typed),
                    [&](Term Case) { return L.isClaim(Case); }))
    return undecided(Typed, "write whole relations, such as x = 1 or x = 2");

  // Does it bring in names, or quote a formula in the usual ones?
  if (!Names.newNames(Typed, L).empty()) {
    if (L.isSame(*L.Truth, Typed))
      return onMainLine(Typed, false);
    if (std::optional<Judgement> Out = asDefinitions(Typed))
      return *Out;
    Names.assumeUsual(Typed, L.plain(Now.Shown), L);
    if (Terms New = Names.newNames(Typed, L); !New.empty())
      return undecided(Typed, "the exercise has no unknown " +
                                  toString(New[0], W.Symbols));
  }
  Term Meant = meant(Typed);
  auto IsAstray = [&](Term Line) { return !L.isSame(*L.Truth, meant(Line)); };

  if (Marks.IsSolutionSet && Names.empty() && IsAstray(Typed))
    return refuted(Typed, Last, L.compare(*L.Truth, Typed));

  // Is it arithmetic on the side, the test of a candidate, or a name's range?
  if (isCheck(L, Now, Meant) || (Names.occursIn(Typed) && isRange(L, Meant)))
    return beside(Typed, LineRole::Aside);
  if (L.M[L.Task].IsAlgebraic)
    checkDenominators(Meant, W);

  // In a new unknown, does it bring in values that the old one would hide?
  if (Names.isSubstituted(Typed, L) && Names.isSubstituted(Now.Shown, L) &&
      Now.Cases.empty() == (casesOf(L, Now.Shown).size() == 1) &&
      unknownsOf(Typed, W) == unknownsOf(Now.Shown, W) &&
      !L.implies(Typed, Now.Shown) && !L.ask(L.M.Roles.Widening, Now.Shown) &&
      !isRemark(L, Now, Meant, false))
    return refuted(Typed, Last, L.compare(Now.Shown, Typed));

  // Does it say the same as the main line?
  Agreement Values = L.compare(Last, Meant);
  std::optional<Route> There = routeTo(Typed, Values.Outcome);
  if (There || Values.Outcome == Verdict::Yes) {
    Judgement Out = onMainLine(
        Typed, (Now.IsAstray || Now.Current != Now.Shown) && IsAstray(Typed));
    Out.Steps = There.value_or(Route());
    return Out;
  }

  // Is it the answer, one case, or one relation of several?
  bool IsAnswer = !IsAstray(Typed);
  if (IsAnswer && !Marks.IsOneCase && Typed.args().size() != 2)
    return onMainLine(Typed, false);
  if (IsAnswer && !Marks.IsOneCase && Typed[0].isName())
    return onMainLine(Typed, false);
  if (!IsAnswer && Now.Assumed && !(Marks.IsOneCase && isHeading(L, Meant)) &&
      followsInCase(L, Now, Meant))
    return beside(Typed, LineRole::Case);
  Standing Named = Now;
  Named.Names = Names;
  if (std::optional<Standing> Then =
          withCase(L, Named, Goal, Typed, Marks.IsOneCase)) {
    if (Then->Current != Now.Current &&
        !Names.isSubstituted(Then->Current, L)) {
      Then->Current = Then->Shown = meant(Then->Current);
      for (Term &Case : Then->Unwritten)
        Case = meant(Case);
    }
    Then->Written = Typed, Then->IsAstray = IsAstray(L.plain(Then->Current));
    return {.Then = *Then};
  }
  if (IsAnswer)
    return onMainLine(Typed, false);
  if (std::optional<Term> Line = withPart(L, Last, Meant)) {
    Judgement Out = *Line == Last ? beside(Typed, LineRole::Part)
                                  : onMainLine(*Line, IsAstray(*Line));
    Out.Then.Written = Typed, Out.Then.Role = LineRole::Part;
    return Out;
  }

  // Does it add solutions by a move that is known to, or remark on the way?
  if (Marks.IsOneCase && isHeading(L, Meant)) {
    Judgement Out = beside(Typed, LineRole::Aside);
    Out.Then.Assumed = Meant;
    return Out;
  }
  if (isRemark(L, Named, Meant, Marks.IsOneCase))
    return beside(Typed, LineRole::Aside);
  if (isWithinKnownMove(L, Whole, Last, Plan, Meant))
    return onMainLine(Typed, true);
  return refuted(Typed, Last, std::move(Values));
}

Judgement LineJudge::judge(Term Typed) {
  // A line that starts with "=" goes on from the last equation, or else from
  // the main line.
  Terms Before = relationsIn(L.plain(Now.Written));
  if (Marks.Continues && !L.isClaim(Typed) && !Before.empty() &&
      Before[0].is(sym::Equal) && (L.Statement || Now.Role != LineRole::Main)) {
    if (!L.Statement)
      if (Judgement Out = judgeTerm(Typed); Out.isValid())
        return Out;
    Typed = solutionsIn(Typed, Before[0][0], W);
  }
  if (L.Statement && L.isClaim(Last))
    return judgeStatement(Typed);
  if (L.Statement && L.isClaim(Typed)) {
    Whole = Last = *L.Statement;
    return judgeStatement(Typed);
  }
  return isStatement(Typed) && L.M[L.Task].IsAlgebraic
             ? judgeSideRelation(Typed)
             : judgeTerm(Typed);
}

Judgement diagnose(Lesson &L, const Standing &Now, ArrayRef<Step> Plan,
                   Term Goal, Term Typed, const TypedLine &Marks) {
  return LineJudge(L, Now, Plan, Goal, Marks).judge(Typed);
}

bool isRoundedRightly(Lesson &L, const Standing &Now, const Rounding &Claim) {
  Term Of = Now.Names.meaningOf(Claim.Of.value_or(L.plain(Now.Written)), L);
  Terms Exact = {Of};
  for (Term Line : {Now.Written, Now.Shown, L.Truth.value_or(Of)})
    for (Term R : relationsIn(L.plain(Line)))
      if (R.is(sym::Equal) && (!Claim.Of || R[0] == *Claim.Of))
        Exact.push_back(Now.Names.meaningOf(R[1], L));
  auto Unsolved = [](Term) { return std::nullopt; };
  ValueOptions Options{Unsolved};
  Options.Tolerance = Rational(1, power(10, Claim.Places) * Integer(2));
  return llvm::any_of(Exact, [&](Term Value) {
    return !L.isClaim(Value) &&
           compareValues(L.valueOf(Value), Claim.Value, L.W, Options).Outcome ==
               Verdict::Yes;
  });
}

} // namespace rulec
