#include "runtime/prove/Situation.h"

#include "runtime/algebra/Attempt.h"
#include "runtime/algebra/Constants.h"
#include "runtime/algebra/Fraction.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/oracle/poly/Recursive.h"
#include "runtime/prove/Decide.h"
#include "runtime/term/Equality.h"
#include "runtime/term/Traversal.h"

namespace rulec {

Situation::Situation(const Workspace &Outer, ProofState &State, Term Subject)
    : Formulas(Outer), State(State), Subject(Subject),
      Integers(Outer.Integers.begin(), Outer.Integers.end()) {
  for (Term Fact : Outer.Facts)
    assume(Fact);
}

void Situation::assume(Term Fact) {
  if (Fact == Symbols.truth(true) ||
      llvm::any_of(Facts, [&](Term Known) { return equal(Known, Fact); }))
    return;
  chargeWork(1 + Facts.size() / 4);
  if (Fact.is(sym::And))
    return void(llvm::for_each(Fact.args(), [&](Term Part) { assume(Part); }));
  if (Fact.is(sym::Not))
    return deny(Fact[0]);
  if (sym::isRelation(Fact.symbol()))
    for (Term Need : domainOf(Fact, workspace()))
      assume(Need);
  if (Fact.is(sym::Equal) && equal(Fact[0], Fact[1]))
    return;
  if (!Fact.is(sym::Equal) || !equal(Fact, isWholeNumber(Fact[1], workspace())))
    return Facts.push_back(Fact);
  if (isUnknown(Fact[1], Symbols))
    Integers.push_back(Fact[1]);
  else if (!isPlainlyWhole(Fact[1], workspace()))
    Facts.push_back(is(Fact[1], sym::Equal, freshInteger()));
}

/// decide() would take the opposite of a relation for granted, although the
/// relation may just lack a value.
void Situation::deny(Term Claim) {
  if (Claim.is(sym::Not))
    return assume(Claim[0]);
  if (Claim.is(sym::Or))
    return void(llvm::for_each(Claim.args(), [&](Term Part) { deny(Part); }));
  Terms Ways;
  if (sym::isRelation(Claim.symbol())) {
    Terms Needs = without(domainOf(Claim, workspace()), Facts);
    Ways = {is(Claim[0], negated(Claim.symbol()), Claim[1])};
    if (Needs.empty())
      return assume(Ways[0]);
    Ways.push_back(opposite(allOf(Needs)));
  } else if (Claim.is(sym::And)) {
    for (Term Part : Claim.args())
      Ways.push_back(opposite(Part));
  } else if (Claim == Symbols.truth(false)) {
    return;
  }
  Facts.push_back(anyOf(Ways));
}

Situation Situation::with(ArrayRef<Term> More) const {
  Situation Narrower = *this;
  for (Term Fact : More)
    Narrower.assume(Fact);
  return Narrower;
}

void Situation::replace(Term Old, Term New) {
  if (Old.isName())
    Solved.emplace_back(Old, New);
  Subject = replaceAll(Subject, Old, New, Make);
  for (Term &Fact : Facts)
    Fact = replaceAll(Fact, Old, New, Make);
}

std::vector<LinearSolution> linearSolutionsOf(Term T, const Workspace &W) {
  Ring R(T, W);
  Polynomial Top = evaluate(T, R).Num;
  std::vector<LinearSolution> All;
  for (unsigned Var = 0; Var < R.variables().size(); ++Var) {
    Term Own = R.variables()[Var];
    auto Hides = [&](Term Other) {
      return Other != Own &&
             anySubterm(Other, [&](Term Part) { return equal(Part, Own); });
    };
    if (Top.degree(Var) != 1 || !hasUnknown(Own, W.Symbols) ||
        llvm::any_of(R.variables(), Hides))
      continue;
    Term Coefficient = R.toTerm(coefficientOf(Top, Var, 1));
    All.push_back(
        {Own, Coefficient,
         normalFraction(W.Make.quotient(R.toTerm(-coefficientOf(Top, Var, 0)),
                                        Coefficient),
                        W)});
  }
  return All;
}

Terms factorsOf(Term T, const Workspace &W) {
  Ring R(T, W);
  Polynomial Top = evaluate(T, R).Num;
  if (Top.isZero())
    return {Zero};
  Terms All;
  for (const Factor &Next : factor(Top).Factors)
    All.push_back(R.toTerm(Next.Base));
  return All;
}

bool Situation::solveOne(bool AlsoKernels) {
  for (Term &Fact : Facts) {
    if (!Fact.is(sym::Equal))
      continue;
    if (Term Left = Fact[0]; Left.is(sym::Mod) && Fact[1] == Zero)
      Fact = is(Left[0], sym::Equal, Make.product({Left[1], freshInteger()}));
    Workspace W = workspaceWith({});
    for (const auto &[Variable, Coefficient, Value] :
         linearSolutionsOf(gapOf(Fact), W)) {
      bool IsSolved =
          Variable.isName()
              ? Coefficient.isInteger() && !hasImaginaryUnit(Value, Symbols) &&
                    (!llvm::is_contained(Integers, Variable) ||
                     isPlainlyWhole(Value, W))
              : AlsoKernels && encloseWithoutZero(Coefficient, Symbols);
      if (!IsSolved)
        continue;
      Facts.erase(&Fact);
      replace(Variable, Value);
      return true;
    }
  }
  return false;
}

void Situation::settle() {
  while (solveOne(false))
    checkDeadline();
}

bool Situation::propose(Point At) const {
  Workspace W = workspace();
  for (auto [Unknown, Value] : llvm::reverse(Solved)) {
    for (Term Free : unknownsOf(Value = valueAt(At, Value, W), W))
      At.emplace_back(Free, One);
    At.emplace_back(Unknown, readableValue(valueAt(At, Value, W), W));
  }
  return State.IsRefuted = State.IsRefuted || State.Refute(At);
}

bool Situation::plainlyImplies(Term Claim) const {
  return llvm::any_of(Facts, [&](Term Known) { return equal(Known, Claim); }) ||
         State.by(Method::Ranges, decide(Claim, workspace()) == true);
}

bool Situation::implies(Term Claim) const {
  if (Claim.is(sym::And))
    return llvm::all_of(Claim.args(), [&](Term Part) { return implies(Part); });
  Situation Own = *this;
  if (!sym::isRelation(Claim.symbol()))
    return (domainOf(Claim, workspace()).empty() && plainlyImplies(Claim)) ||
           llvm::any_of(Facts,
                        [&](Term Known) { return equal(Known, Claim); }) ||
           with(opposite(Claim)).isImpossible();
  for (Term Need : domainOf(Claim, workspace())) {
    if (!Own.implies(Need))
      return false;
    Own.assume(Need);
  }
  if (Claim.is(sym::Equal))
    return equal(Claim[0], Claim[1]) ||
           vanishes((Own.Subject = gapOf(Claim), Own));
  return Own.plainlyImplies(Claim) ||
         Own.with(is(Claim[0], negated(Claim.symbol()), Claim[1]))
             .isImpossible();
}

/// A fact that divides by zero is false.
bool Situation::isPlainlyImpossible() const {
  for (Term Fact : Facts) {
    try {
      if (sym::isRelation(Fact.symbol()))
        checkDenominators(gapOf(Fact), workspace());
    } catch (const TermFault &) {
      return true;
    }
  }
  return llvm::any_of(llvm::reverse(Facts), [&](Term Fact) {
    bool IsFalse = false;
    // Under `not`, a part without a value makes a statement true.
    if (sym::isRelation(Fact.symbol()) || domainOf(Fact, workspace()).empty())
      withinShare(0.1, [&] { IsFalse = decide(Fact, workspace()) == false; });
    return IsFalse;
  });
}

bool Situation::isImpossible() const {
  if (State.IsRefuted)
    return false;
  Situation Own = *this;
  withinShare(0.1, [&] { Own.settle(); });
  Situation Loose = Own;
  withinShare(0.1, [&] {
    while (Loose.solveOne(true))
      checkDeadline();
  });
  if (State.by(Method::Ranges, Own.isPlainlyImpossible() ||
                                   (Loose.Facts.size() < Own.Facts.size() &&
                                    Loose.isPlainlyImpossible())))
    return true;
  Workspace W = Own.workspace();
  Abstraction A = abstractFacts(W);
  auto Propose = [&](const Point &At) { return Own.propose(At); };
  Terms Known = A.Statements;
  auto ByCells = [&](ArrayRef<Term> More, double Share) {
    bool IsEmpty = false;
    llvm::append_range(Known, More);
    withinShare(Share, [&] {
      IsEmpty = !State.IsRefuted && isEmptyByCells(Known, W, Propose);
    });
    return State.by(Method::Cells, IsEmpty);
  };
  // The solver is better at integers and at many unknowns, but slow to start.
  SmtSolver Smt = State.Options.Smt;
  double Share = Smt ? 0.02 : 0.4;
  if (!(Smt && !Integers.empty()) &&
      (ByCells(A.Signs, Share) ||
       (!A.Lemmas.empty() && ByCells(A.Lemmas, Share))))
    return true;
  return Smt && !State.IsRefuted &&
         State.by(Method::Smt, isEmptyBySmt(A, W, Smt, Propose));
}

} // namespace rulec
