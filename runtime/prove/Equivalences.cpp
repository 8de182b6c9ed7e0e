// Ways to show that two statements have the same solutions.

#include "runtime/prove/Situation.h"

#include "runtime/algebra/Attempt.h"
#include "runtime/algebra/Constants.h"
#include "runtime/algebra/Fraction.h"
#include "runtime/algebra/Ideals.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/prove/Decide.h"
#include "runtime/prove/Identities.h"
#include "runtime/term/Traversal.h"

namespace rulec {

/// Systems of polynomial equations. The lexicographic basis of a linear one
/// gives its solutions.
bool areEquivalentByIdeals(const Situation &S) {
  Workspace W = S.workspaceWith({});
  std::array<Terms, 2> Bases;
  for (auto [System, Basis] : llvm::zip(S.Subject.args(), Bases)) {
    Terms Gaps;
    for (Term Equation : operandsOf(sym::And, System)) {
      if (!Equation.is(sym::Equal) ||
          anySubterm(W.Make.sum(Equation.args()), isKernel))
        return false;
      Gaps.push_back(S.gapOf(Equation));
    }
    if (!llvm::all_of(Gaps, isPolynomial))
      return false;
    Ring R(Gaps, W);
    std::vector<RationalPolynomial> Generators;
    for (Term Gap : Gaps)
      Generators.push_back(toPolynomial(Gap, R));
    Basis = reducedBasis(Generators, R);
  }
  if (std::ranges::equal(Bases[0], Bases[1], equal))
    return true;
  Terms Unknowns = unknownsOf(S.together({S.Subject, S.together(S.Facts)}), W);
  Random Rng;
  for (int64_t Try = 0; Try < 6; ++Try) {
    Point At = samplePoint(Unknowns, 9 * (Try / 2), Rng, W);
    for (Term Element : llvm::reverse(Bases[Try % 2]))
      for (auto &[Unknown, Value] : At)
        if (Unknown == operandsOf(sym::Add, Element)[0])
          Value = normalFraction(
              valueAt(At, W.Make.difference(Unknown, Element), W), W);
    if (S.propose(At))
      break;
  }
  return false;
}

/// Bounds can change their truth only at their numbers.
bool areEquivalentBySolver(const Situation &S) {
  Workspace W = S.workspace();
  Terms Unknowns = unknownsOf(S.together({S.Subject, S.together(S.Facts)}), W),
        Solved, Marks;
  if (!S.State.Options.Solve || Unknowns.size() != 1)
    return false;
  for (Term Statement : S.Subject.args()) {
    // The facts narrow both.
    if (std::optional<Term> Own = S.State.Options.Solve(
            S.Facts.empty() ? Statement
                            : S.allOf({Statement, S.allOf(S.Facts)}))) {
      Solved.push_back(*Own);
      for (Term Bound : relationsIn(*Own))
        Marks.push_back(Bound[1]);
    }
  }
  Terms Places = Marks;
  Places.push_back(Zero);
  for (const Term &Mark : Marks) {
    Places.append({W.Make.sum({Mark, One}), W.Make.sum({Mark, MinusSign})});
    for (const Term *Other = Marks.begin(); Other != &Mark; ++Other)
      Places.push_back(
          W.Make.quotient(W.Make.sum({Mark, *Other}), Term::small(2)));
  }
  bool Agree = Solved.size() == 2;
  for (Term Place : Places) {
    Point At = {{Unknowns[0], normalFraction(Place, W)}};
    std::optional<bool> A = Agree ? holdsAt(At, Solved[0], W) : std::nullopt;
    if (A && A == holdsAt(At, Solved[1], W))
      continue;
    Agree = false;
    if (S.propose(At))
      break;
  }
  return Agree;
}

/// A fraction that A/B seems to be, from its value at one point.
static std::optional<Term> guessRatio(Term A, Term B, const Workspace &W) {
  constexpr int64_t Scale = 720720;
  Term Scaled = W.Make.product({Term::small(Scale), W.Make.quotient(A, B)});
  std::optional<Term> Guess;
  findPoint(Scaled, {W.Symbols, W.Make}, FewSamples, [&](const Point &At) {
    Enclosure Ratio = enclose(valueAt(At, Scaled, W), 128, W.Symbols);
    if (!Ratio.mayBeZero() && !Ratio.Re.rounded().first.isZero())
      Guess = W.Make.numeral({Ratio.Re.rounded().first, Scale});
    return Guess.has_value();
  });
  return Guess;
}

/// One relation is the other times a factor. Where either holds, the other has
/// a value and the factor has the sign that is needed.
bool areEquivalentByProportion(const Situation &S) {
  Term First = S.Subject[0], Second = S.Subject[1];
  if (!sym::isRelation(First.symbol()) || !sym::isRelation(Second.symbol()) ||
      (!Second.is(First.symbol()) && !Second.is(mirrored(First.symbol()))))
    return false;
  Workspace W = S.workspace();
  Term A = S.gapOf(First), B = S.gapOf(Second);
  Symbol Sign = First.is(mirrored(First.symbol())) ? sym::NotEqual
                : Second.is(First.symbol())        ? sym::Greater
                                                   : sym::Less;
  auto HoldsWith = [&](Term Ratio) {
    Term Claim =
        S.allOf({hasValue(S.Make.sum({A, B}), S.Make), S.is(Ratio, Sign)});
    return S.with(First).implies(Claim) && S.with(Second).implies(Claim);
  };
  bool Holds = false;
  withinShare(0.5, [&] {
    Holds = HoldsWith(normalFraction(S.Make.quotient(A, B), W));
  });
  std::optional<Term> Guess = Holds ? std::nullopt : guessRatio(A, B, W);
  return Holds ||
         (Guess && HoldsWith(*Guess) &&
          S.with(hasValue(S.Make.sum({A, B}), S.Make))
              .implies(S.is(A, sym::Equal, S.Make.product({*Guess, B}))));
}

} // namespace rulec
