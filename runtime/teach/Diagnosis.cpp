#include "runtime/teach/Diagnosis.h"

#include "runtime/algebra/Constants.h"
#include "runtime/prove/Conditions.h"
#include "runtime/prove/Domain.h"
#include "runtime/rewrite/Search.h"
#include "runtime/teach/Grader.h"
#include "runtime/term/Printer.h"
#include "runtime/term/Traversal.h"
#include "runtime/verify/Meanings.h"

namespace rulec {

const char *nameOf(Diagnosis Kind) {
  return std::array{"expected", "detour", "same",
                    "mistake",  "wrong",  "undecided"}[size_t(Kind)];
}

LineChecker::LineChecker(Engine &Core, RulesetId Rules,
                         ArrayRef<Term> Conditions)
    : Core(Core), Rules(Rules), W(Core.workspace(Rules)),
      Facts(asWritten(Conditions, W)) {
  llvm::append_range(Facts, W.Facts);
  W.Facts = Facts;
}

bool LineChecker::implies(Term Premise, Term Typed) {
  return compare(Premise, W.Make.apply(sym::And, {Premise, Typed})).Outcome ==
         Verdict::Yes;
}

bool LineChecker::isSameAs(Term T, bool Truth) {
  return isClaim(T, W.Symbols) &&
         compareEvaluated(T, W.Symbols.truth(Truth), false).Outcome ==
             Verdict::Yes;
}

bool LineChecker::isUsefulConsequence(Term Exercise, ArrayRef<Step> Solution,
                                      Term Typed) {
  if (!isClaim(Exercise, W.Symbols) || !hasUnknown(Typed, W.Symbols) ||
      !isClaim(Typed, W.Symbols))
    return false;
  bool NeedsTest = Exercise.is(sym::Equal) &&
                   anySubterm(W.Make.sum(Exercise.args()), [&](Term T) {
                     return (isKernel(T) && hasUnknown(T, W.Symbols)) ||
                            (T.is(sym::Div) && hasUnknown(T[1], W.Symbols));
                   });
  bool IsSystem = Exercise.is(sym::And) && unknownsOf(Exercise, W).size() > 1;
  if ((!NeedsTest && !IsSystem) || isSameAs(Typed, true))
    return false;
  if (!isSameAs(Exercise, false))
    return implies(Exercise, Typed);

  // Everything follows from an exercise without a solution. So the line must
  // follow from a part of it, from its square, or from a line of the rules'.
  Terms Premises(Exercise.args().begin(), Exercise.args().end());
  if (NeedsTest)
    Premises = {
        W.Make.raw(sym::Equal, {W.Make.power(Exercise[0], Term::small(2)),
                                W.Make.power(Exercise[1], Term::small(2))})};
  for (ArrayRef<Step> Line : linesOf(Solution))
    llvm::append_range(Premises, operandsOf(sym::And, Line.back().After));
  return llvm::any_of(Premises, [&](Term Premise) {
    return isClaim(Premise, W.Symbols) && !isSameAs(Premise, false) &&
           implies(Premise, Typed);
  });
}

Term LineChecker::valueOf(Term T) {
  bool NeedsRules = anySubterm(T, [&](Term Part) {
    return isKernel(Part) && Part.symbol().index() >= sym::FirstNamed &&
           !W.Symbols.isElementary(Part.symbol());
  });
  return NeedsRules ? Core.run(T, {Rules}).Result : T;
}

/// Whether the rules have brought in an unknown, such as a constant of
/// integration.
bool LineChecker::hasFreeConstant(Term T, Term Value) const {
  return !isClaim(Value, W.Symbols) &&
         !without(unknownsOf(Value, W), unknownsOf(T, W)).empty();
}

Agreement LineChecker::compareEvaluated(Term A, Term B, bool AllowsConstant) {
  auto Solve = [&](Term Statement) -> std::optional<Term> {
    return asBounds(Core.run(Statement, {Rules}), W.Symbols);
  };
  ValueOptions Options{Solve, {}, "the last term", "yours"};
  A = withMeanings(Core.module(), A, W), B = withMeanings(Core.module(), B, W);
  if (!AllowsConstant || isClaim(B, W.Symbols))
    return compareValues(A, B, W, Options);
  // Both lose their values at one point, and their free constants.
  Term Gap = W.Make.difference(A, B), Both = W.Make.sum({A, B});
  Point Constants;
  for (Term Summand : operandsOf(sym::Add, Both))
    if (isUnknown(Summand, W.Symbols) && !llvm::is_contained(Given, Summand))
      Constants.emplace_back(Summand, Zero);
  A = valueAt(Constants, A, W), B = valueAt(Constants, B, W);
  Random Rng;
  for (int64_t Try = 0; Try < 32; ++Try) {
    Term Offset = valueAt(samplePoint(unknownsOf(Gap, W), Try, Rng, W),
                          W.Make.difference(A, B), W);
    if (enclose(Offset, 64, W.Symbols).isBounded()) {
      Agreement Plain = compareValues(A, B, W, Options);
      if (Plain.Outcome == Verdict::Yes)
        return Plain;
      Agreement Shifted = compareValues(A, W.Make.sum({B, Offset}), W, Options);
      if (Shifted.Outcome == Verdict::No)
        Shifted.Reason = "the two differ by more than a constant",
        Shifted.SecondValue = Shifted.FirstValue;
      return Shifted;
    }
  }
  return {};
}

Agreement LineChecker::compare(Term Last, Term Typed) {
  Term Value = valueOf(Last);
  Given = unknownsOf(Last, W);
  return compareEvaluated(Value, valueOf(Typed), hasFreeConstant(Last, Value));
}

/// Whether the move changes a side of a relation that the pupil has only
/// copied.
static bool changesCopiedSide(const Step &Move, Term Typed) {
  auto Changes = [&](size_t Side) {
    return equal(Move.Before[Side], Typed[Side]) &&
           !equal(Move.Before[Side], Move.After[Side]);
  };
  return sym::isRelation(Typed.symbol()) && Move.Before.is(Typed.symbol()) &&
         Move.After.is(Typed.symbol()) && (Changes(0) || Changes(1));
}

std::optional<Step> LineChecker::findMistake(ArrayRef<Term> Starts,
                                             Term Typed) {
  constexpr unsigned MaxMatches = 200;
  RewriteContext Context = Core.context(Rules);
  Term Wanted = valueOf(Typed);
  std::optional<Step> Found;
  // One that gives the very line is the better explanation.
  for (bool IsLiteral : {true, false}) {
    // To have no solution, or all, is too little for two lines to have in
    // common, so their sides must agree.
    bool BySides = !IsLiteral && hasUnknown(Wanted, W.Symbols) &&
                   (isSameAs(Wanted, false) || isSameAs(Wanted, true));
    auto Essence = [&](Term T) {
      return BySides && T.is(Wanted.symbol()) ? W.Make.difference(T[0], T[1])
                                              : T;
    };
    if (BySides && !sym::isRelation(Wanted.symbol()))
      break;
    for (Term Start : Starts) {
      bool AllowsConstant = hasFreeConstant(Start, valueOf(Start));
      for (RulesetId Mistake : Core.module().Mistakes) {
        unsigned Count = 0;
        forEachMove(Context, Mistake, Start, W, [&](Step &Move) {
          try {
            if (IsLiteral
                    ? equal(Move.After, Typed)
                    : !changesCopiedSide(Move, Typed) &&
                          compareEvaluated(Essence(valueOf(Move.After)),
                                           Essence(Wanted), AllowsConstant)
                                  .Outcome == Verdict::Yes)
              Found = Move;
          } catch (const TermFault &) {
            // That mistake would divide by zero.
          }
          return Found || ++Count == MaxMatches;
        });
        if (Found)
          return Found;
      }
    }
  }
  return std::nullopt;
}

Term asStatementFor(Term Exercise, Term Typed, const Workspace &W) {
  Terms Unknowns = unknownsOf(Exercise, W), Cases;
  if (!isStatement(Exercise) || Unknowns.size() != 1 ||
      !W.Symbols.isCollection(Typed, sym::Set))
    return Typed;
  if (Typed.args().empty())
    return W.Symbols.truth(false);
  if (hasUnknown(Typed, W.Symbols))
    return Typed;
  for (Term Member : Typed.args())
    Cases.push_back(W.Make.raw(sym::Equal, {Unknowns[0], Member}));
  return W.Make.apply(sym::Or, Cases);
}

std::optional<std::string> whyUnrelated(Term Exercise, Term Typed,
                                        const Workspace &W) {
  if (!sym::isRelation(operandsOf(sym::And, Exercise)[0].symbol()))
    return std::nullopt;
  if (llvm::any_of(operandsOf(sym::Or, Typed),
                   [&](Term Case) { return !isClaim(Case, W.Symbols); }))
    return "write whole relations, such as x = 1 or x = 2";
  Terms Own = unknownsOf(Exercise, W);
  for (Term Name : unknownsOf(Typed, W))
    if (!llvm::is_contained(Own, Name))
      return "the exercise has no unknown " + toString(Name, W.Symbols);
  return std::nullopt;
}

std::pair<Term, Term> differingParts(Term A, Term B, Builder Make) {
  while (A.symbol() == B.symbol() && !A.args().empty()) {
    Terms OnlyA, OnlyB;
    if (A.symbol().isAC()) {
      OnlyB.assign(B.args().begin(), B.args().end());
      for (Term Operand : A.args()) {
        Term *Same = llvm::find_if(
            OnlyB, [&](Term T) { return equalByHash(T, Operand); });
        Same == OnlyB.end() ? OnlyA.push_back(Operand)
                            : void(OnlyB.erase(Same));
      }
      if (OnlyA.size() * OnlyB.size() > 1)
        return {Make.apply(A.symbol(), OnlyA), Make.apply(A.symbol(), OnlyB)};
    } else if (A.args().size() == B.args().size()) {
      for (auto [Own, Other] : llvm::zip(A.args(), B.args()))
        if (!equalByHash(Own, Other))
          OnlyA.push_back(Own), OnlyB.push_back(Other);
    }
    if (OnlyA.size() != 1 || OnlyB.size() != 1)
      break;
    A = OnlyA[0], B = OnlyB[0];
  }
  return {A, B};
}

} // namespace rulec
