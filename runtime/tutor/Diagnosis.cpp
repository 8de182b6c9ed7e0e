#include "runtime/tutor/Diagnosis.h"

#include "runtime/algebra/Conditions.h"
#include "runtime/algebra/Constants.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/derive/Search.h"
#include "runtime/equivalence/Identities.h"
#include "runtime/grade/Domain.h"
#include "runtime/grade/Grader.h"
#include "runtime/term/Traversal.h"

namespace rulec {

const char *nameOf(Diagnosis Kind) {
  return std::array{"expected", "detour", "same",
                    "mistake",  "wrong",  "undecided"}[size_t(Kind)];
}

Examiner::Examiner(Engine &Core, RulesetId Rules, ArrayRef<Term> Conditions)
    : Core(Core), Rules(Rules), W(Core.workspace(Rules)),
      Facts(asWritten(Conditions, W)) {
  llvm::append_range(Facts, W.Facts);
  W.Facts = Facts;
}

bool Examiner::isUsefulConsequence(Term Exercise, Term Typed) {
  if (!isClaim(Exercise, W.Symbols) || !hasUnknown(Typed, W.Symbols) ||
      !isClaim(Typed, W.Symbols))
    return false;
  bool NeedsTest = Exercise.is(sym::Equal) &&
                   anySubterm(W.Make.sum(Exercise.args()), [&](Term T) {
                     return (isKernel(T) && hasUnknown(T, W.Symbols)) ||
                            (T.is(sym::Div) && hasUnknown(T[1], W.Symbols));
                   });
  return (NeedsTest ||
          (Exercise.is(sym::And) && unknownsOf(Exercise, W).size() > 1)) &&
         compare(Exercise, W.Make.apply(sym::And, {Exercise, Typed})).Outcome ==
             Comparison::Verdict::Equal;
}

Term Examiner::valueOf(Term T) {
  bool NeedsRules = anySubterm(T, [&](Term Part) {
    return isKernel(Part) && Part.symbol().index() >= sym::FirstNamed &&
           !W.Symbols.isElementary(Part.symbol());
  });
  return NeedsRules ? Core.run(T, {Rules}).Result : T;
}

/// Whether the rules have brought in an unknown, such as a constant of
/// integration.
bool Examiner::hasFreeConstant(Term T, Term Value) const {
  Terms Own = unknownsOf(T, W);
  return !isClaim(Value, W.Symbols) &&
         llvm::any_of(unknownsOf(Value, W), [&](Term Name) {
           return !llvm::is_contained(Own, Name);
         });
}

Agreement Examiner::compareEvaluated(Term A, Term B, bool AllowsConstant) {
  auto Solve = [&](Term Statement) -> std::optional<Term> {
    return asBounds(Core.run(Statement, {Rules}), W.Symbols);
  };
  ValueOptions Options{Solve, {}, "the last term", "yours"};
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
    Term Offset = valueAt(samplePoint(unknownsOf(Gap, W), Try, Rng, W.Make),
                          W.Make.difference(A, B), W);
    if (enclose(Offset, 64, W.Symbols).isBounded()) {
      Agreement Plain = compareValues(A, B, W, Options);
      if (Plain.Outcome == Comparison::Verdict::Equal)
        return Plain;
      Agreement Shifted = compareValues(A, W.Make.sum({B, Offset}), W, Options);
      if (Shifted.Outcome == Comparison::Verdict::Different)
        Shifted.Reason = "the two differ by more than a constant",
        Shifted.SecondValue = Shifted.FirstValue;
      return Shifted;
    }
  }
  return {};
}

Agreement Examiner::compare(Term Last, Term Typed) {
  Term Value = valueOf(Last);
  Given = unknownsOf(Last, W);
  return compareEvaluated(Value, valueOf(Typed), hasFreeConstant(Last, Value));
}

std::optional<Step> Examiner::findMistake(ArrayRef<Term> Starts, Term Typed) {
  constexpr unsigned MaxMatches = 200;
  RewriteContext Context = Core.context(Rules);
  Term Wanted = valueOf(Typed);
  std::optional<Step> Found;
  // One that gives the very line is the better explanation.
  for (bool IsLiteral : {true, false}) {
    for (Term Start : Starts) {
      bool AllowsConstant = hasFreeConstant(Start, valueOf(Start));
      for (RulesetId Mistake : Core.module().Mistakes) {
        unsigned Count = 0;
        forEachMove(Context, Mistake, Start, W, [&](Step &Move) {
          try {
            if (IsLiteral ? equal(Move.After, Typed)
                          : compareEvaluated(valueOf(Move.After), Wanted,
                                             AllowsConstant)
                                    .Outcome == Comparison::Verdict::Equal)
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
