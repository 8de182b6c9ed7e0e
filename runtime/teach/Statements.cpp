#include "runtime/teach/Statements.h"

#include "runtime/algebra/Attempt.h"
#include "runtime/algebra/Constants.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/term/Binders.h"
#include "runtime/term/Traversal.h"

namespace rulec {

static Terms piecesOf(Symbol Op, Term T) {
  return llvm::to_vector<8>(operandsOf(Op, T));
}

static bool hasOnlyEquations(Term T) {
  return llvm::all_of(relationsIn(T), [](Term R) { return R.is(sym::Equal); });
}

static bool isSolved(Lesson &L, Term T) {
  return llvm::all_of(relationsIn(T), [&](Term R) {
    return R[0].isName() && !hasUnknown(R[1], L.W.Symbols);
  });
}

static bool isEmpty(Lesson &L, Term T) {
  return L.isSame(T, L.W.Symbols.truth(false));
}

/// Whether one relation is the other with terms moved, and times a number.
static bool isRearranged(Lesson &L, Term A, Term B) {
  Formulas F(L.W);
  bool IsMultiple = false;
  if (sym::isRelation(A.symbol()) && sym::isRelation(B.symbol()))
    withinWork(10'000, [&] {
      IsMultiple = !hasUnknown(
          normalFraction(L.W.Make.quotient(F.gapOf(A), F.gapOf(B)), L.W),
          L.W.Symbols);
    });
  return IsMultiple;
}

Terms casesOf(Lesson &L, Term Line) {
  return piecesOf(sym::Or, L.ask(L.M.Roles.Cases, Line).value_or(Line));
}

bool isWithinKnownMove(Lesson &L, Term Whole, Term Last, ArrayRef<Step> Plan,
                       Term Typed) {
  if (!L.implies(*L.Truth, Typed) && !L.implies(Whole, Typed))
    return false;
  Terms Bounds = {Last};
  for (Term Line : {Last, *L.Statement})
    if (std::optional<Term> Wider = L.ask(L.M.Roles.Widening, Line))
      Bounds.push_back(*Wider);
  for (ArrayRef<Step> Steps : {Plan, arrayRef(L.Solution.Steps)})
    for (ArrayRef<Step> Line : linesOf(Steps))
      if (Line.back().Apart || linkOf(L.M, Line) == Link::Implies)
        Bounds.push_back(Line.back().written());
  // Candidates may be dropped one by one, and the pieces of an interval not.
  bool IsEquation = hasOnlyEquations(Typed);
  return llvm::any_of(Bounds, [&](Term Bound) {
    return L.isClaim(Bound) &&
           (IsEquation ? L.implies(Typed, Bound) : L.isSame(Typed, Bound));
  });
}

std::optional<Standing> withCase(Lesson &L, const Standing &Now, Term Goal,
                                 Term Typed, bool IsMarked) {
  Term Meant = Now.Names.meaningOf(Typed, L), Line = L.plain(Now.Shown);
  auto Find = [&](Terms &Cases) {
    // A line with a case written twice has lost one.
    if (Terms Own = piecesOf(sym::Or, Meant);
        Own.size() == 2 && L.isSame(Own[0], Own[1]))
      return Cases.end();
    bool IsVoid = isEmpty(L, Meant);
    return llvm::find_if(Cases, [&](Term Case) {
      Case = Now.Names.meaningOf(Case, L);
      return IsVoid ? isRearranged(L, Case, Meant) : L.isSame(Case, Meant);
    });
  };
  Standing Then = Now;
  Then.Role = LineRole::Case;
  auto Replace = [&](Terms Cases, Term Old, Term New) {
    Terms Seen = without(piecesOf(sym::Or, Line), Now.Unwritten);
    Then.Unwritten = without(without(Cases, Seen), Old);
    Cases = without(Cases, Old);
    Cases.insert(Cases.begin(), New);
    Then.Current = Then.Shown = L.W.Make.apply(sym::Or, Cases);
    return Then;
  };

  // Is it a case that the line shows?
  Terms Shown = casesOf(L, Line);
  if (Term *Old = Shown.size() > 1 ? Find(Shown) : Shown.end();
      Old != Shown.end()) {
    // To repeat one solution of several is to drop the others.
    if (isSolved(L, Line) && !Now.Names.occursIn(Line) &&
        Now.Unwritten.empty() && !IsMarked)
      return std::nullopt;
    return Replace(Shown, *Old, Typed);
  }
  // Is it one that the pupil has passed over?
  if (Terms Earlier = Now.Cases;
      Find(Earlier) != Earlier.end() &&
      !L.implies(Meant, Now.Names.meaningOf(Line, L)))
    return Shown.push_back(Typed), Replace(Shown, Typed, Typed);
  if (Terms Earlier = Now.Cases;
      isEmpty(L, Meant) && Find(Earlier) != Earlier.end())
    return Then;

  // Is it one of the solutions, where the pupil evidently takes them in turn?
  Terms Solutions = piecesOf(sym::Or, Goal);
  if (Solutions.size() < 2 || !(IsMarked || Now.Role != LineRole::Main ||
                                Shown.size() > 1 || L.Sought.size() > 1))
    return std::nullopt;
  if (Term *Old = Find(Solutions); Old != Solutions.end())
    return Replace(Solutions, *Old, Typed);
  bool HasCases = IsMarked || Now.Role == LineRole::Case ||
                  anySubterm(Line, [](Term T) { return T.is(sym::Or); });
  if (L.Sought.size() > 1 && HasCases && hasOnlyEquations(Meant) &&
      !Meant.is(sym::Or) &&
      llvm::any_of(Solutions, [&](Term One) { return L.implies(One, Meant); }))
    return Then;
  return std::nullopt;
}

/// What the solutions say of one unknown, if they are single points.
static std::optional<Term> projection(Lesson &L, Term Unknown) {
  Terms Values;
  for (Term Case : operandsOf(sym::Or, *L.Truth)) {
    Terms Parts = piecesOf(sym::And, Case);
    Term *Own = llvm::find_if(Parts, [&](Term T) {
      return T.is(sym::Equal) && T[0] == Unknown && isSolved(L, T);
    });
    if (Own == Parts.end())
      return std::nullopt;
    Values.push_back(*Own);
  }
  return L.W.Make.apply(sym::Or, Values);
}

/// An equation that adds no value of its own to what the system says.
static bool followsFromSystem(Lesson &L, const Terms &Parts, Term Typed) {
  Terms Unknowns = unknownsOf(Typed, L.W);
  if (!hasOnlyEquations(Typed) || L.isSame(Typed, L.W.Symbols.truth(true)) ||
      (Typed.is(sym::Or) && Unknowns.size() > 1))
    return false;
  auto IsOnTheWay = [&] {
    return llvm::any_of(linesOf(L.Solution.Steps), [&](ArrayRef<Step> Line) {
      return llvm::any_of(piecesOf(sym::And, Line.back().After), [&](Term T) {
        return unknownsOf(T, L.W) == Unknowns && L.isSame(T, Typed);
      });
    });
  };
  if (*L.Truth != L.W.Symbols.truth(false)) {
    std::optional<Term> Values =
        Unknowns.size() == 1 ? projection(L, Unknowns[0]) : std::nullopt;
    return Values ? L.isSame(*Values, Typed) || IsOnTheWay()
                  : L.implies(*L.Truth, Typed);
  }
  // Everything follows from a system without a solution, but not from a part.
  return IsOnTheWay() || llvm::any_of(Parts, [&](Term Left) {
           Term Rest = Formulas(L.W).allOf(without(Parts, Left));
           return !isEmpty(L, Rest) && L.implies(Rest, Typed);
         });
}

std::optional<Term> withPart(Lesson &L, Term Last, Term Typed) {
  Terms Parts = piecesOf(sym::And, L.ask(L.M.Roles.Cases, Last).value_or(Last));
  auto With = [&](size_t Index) {
    Terms All = Parts;
    All[Index] = Typed;
    return L.W.Make.apply(sym::And, All);
  };
  for (size_t I = 0; Parts.size() > 1 && I < Parts.size(); ++I)
    if (isEmpty(L, Typed) ? isRearranged(L, Parts[I], Typed)
                          : L.isSame(Parts[I], Typed))
      return With(I);
  if (L.Sought.size() < 2 || !L.Statement->is(sym::And) ||
      !llvm::all_of(operandsOf(sym::And, Typed),
                    [&](Term One) { return followsFromSystem(L, Parts, One); }))
    return std::nullopt;
  // It takes the place of the last equation that it makes needless.
  for (size_t I = Parts.size(); I--;)
    if (!isSolved(L, Parts[I]) && L.isSame(*L.Truth, With(I)))
      return With(I);
  return Last;
}

bool isCheck(Lesson &L, const Standing &Now, Term Typed) {
  Terms Relations = relationsIn(Typed);
  if (Relations.empty() || hasUnknown(Typed, L.W.Symbols))
    return false;
  Point Candidates;
  for (Term Line : {Now.Shown, Now.Written})
    for (Term R : relationsIn(Now.Names.meaningOf(L.plain(Line), L)))
      if (R.is(sym::Equal) && isSolved(L, R))
        Candidates.emplace_back(R[0], R[1]);
  if (holdsAt({}, Typed, L.W) == true)
    return *L.Truth != L.W.Symbols.truth(true) &&
           (!Candidates.empty() || !Now.Names.empty() ||
            (*L.Truth != L.W.Symbols.truth(false) &&
             (L.Sought.size() > 1 ||
              !equal(Relations[0][0], Relations[0][1]))));
  // What is false must be what a false candidate gives.
  auto HasValue = [&](Term R) {
    return isDefined(L.W.Make.sum(R.args()), L.W) != false;
  };
  Formulas F(L.W);
  for (auto Candidate : Candidates)
    for (Term R : relationsIn(*L.Statement))
      if (Term Tested = valueAt({Candidate}, R, L.W);
          Relations.size() == 1 && holdsAt({}, Tested, L.W) == false &&
          (HasValue(Tested)
               ? HasValue(Typed) && L.isSame(F.gapOf(Tested), F.gapOf(Typed))
               : !HasValue(Typed)))
        return true;
  return false;
}

bool isRemark(Lesson &L, const Standing &Now, Term Typed, bool IsMarked) {
  Term Exercise = *L.Statement, Last = Now.Names.meaningOf(Now.Written, L);
  Formulas F(L.W);
  if (!hasUnknown(Typed, L.W.Symbols) || isEmpty(L, Typed))
    return false;
  if (Now.Role == LineRole::Aside && L.isClaim(Last) && L.isSame(Last, Typed))
    return true;
  Terms Relations = relationsIn(Typed), Domain;
  if (llvm::none_of(Relations, [](Term R) { return R.is(sym::Equal); })) {
    for (Term R : relationsIn(Exercise))
      Domain.append(domainOf(L.W.Make.sum(R.args()), L.W));
    bool IsPlain = isSolved(L, Typed) || llvm::all_of(Relations, [&](Term R) {
                     return llvm::any_of(
                         Domain, [&](Term T) { return isRearranged(L, T, R); });
                   });
    if (IsPlain && !Domain.empty() &&
        !L.isSame(Typed, L.W.Symbols.truth(true)) &&
        (L.isSame(F.allOf(Domain), Typed) ||
         llvm::any_of(Domain, [&](Term T) { return L.isSame(T, Typed); })))
      return true;
    // It may also rule out candidates, or give a case with its condition.
    return hasOnlyEquations(Exercise)
               ? (IsPlain || IsMarked) &&
                     *L.Truth != L.W.Symbols.truth(false) &&
                     L.implies(*L.Truth, Typed)
               : IsMarked && L.isSame(F.allOf({*L.Truth, Relations[0]}), Typed);
  }
  for (Term Line : {Now.Names.meaningOf(L.plain(Now.Shown), L), Exercise})
    if (std::optional<Term> Edges = L.ask(L.M.Roles.Boundary, Line);
        Edges && hasOnlyEquations(Typed) && L.implies(Typed, *Edges))
      return true;
  return false;
}

bool isRange(Lesson &L, Term Typed) {
  return sym::isRelation(Typed.symbol()) && !Typed.is(sym::Equal) &&
         !hasUnknown(Typed[1], L.W.Symbols) &&
         L.implies(Formulas(L.W).allOf(domainOf(Typed[0], L.W)), Typed);
}

bool isHeading(Lesson &L, Term Typed) {
  Terms Bounds = piecesOf(sym::And, Typed);
  return hasUnknown(Typed, L.W.Symbols) && !isEmpty(L, Typed) &&
         llvm::all_of(Bounds, [&](Term R) {
           return sym::isRelation(R.symbol()) && !R.is(sym::Equal) &&
                  (Bounds.size() == 1 || R[0].isName() || R[1].isName());
         });
}

bool followsInCase(Lesson &L, const Standing &Now, Term Typed) {
  Formulas F(L.W);
  Term Last = Now.Names.meaningOf(Now.Written, L),
       Assumed = Now.Assumed.value_or(Last),
       Part = F.allOf({Assumed, *L.Truth});
  bool IsFirst = Now.Role != LineRole::Case;
  if (!IsFirst && L.isSame(Last, Typed))
    return true;
  // In a case without solutions, any line that lies outside it would do.
  return L.isSame(Part, F.allOf({Assumed, Typed})) &&
         (IsFirst || !isEmpty(L, Part) || L.implies(Typed, Assumed));
}

} // namespace rulec
