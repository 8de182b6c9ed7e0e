#include "runtime/teach/Mistakes.h"

#include "runtime/algebra/Attempt.h"
#include "runtime/algebra/Constants.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/rewrite/Search.h"
#include "runtime/term/Traversal.h"

namespace rulec {

namespace {

/// What an explanation is charged for each thing that the line does not show.
enum Cost : unsigned {
  SkippedLine = 2,
  Tidying = 1,
  Repeating = 1,
  MovingTerms = 3,
  MostCredible = 5,
};

class MistakeSearch {
public:
  MistakeSearch(Lesson &L, Term Typed)
      : L(L), Context(L.Core.context(L.Task)), Typed(Typed) {}

  void tryOn(Term Start, unsigned Spent);
  std::optional<Step> best() const { return IsTied ? std::nullopt : Best; }

private:
  bool hasSameSides(Term Line);
  std::optional<unsigned> distanceFrom(Term Slipped);
  void offer(const Step &Slip, Term Slipped, unsigned Spent);

  Lesson &L;
  RewriteContext Context;
  Term Typed;
  std::optional<Step> Best;
  unsigned Least = MostCredible;
  bool IsTied = false;
};

} // namespace

bool MistakeSearch::hasSameSides(Term Line) {
  if (!sym::isRelation(Typed.symbol()) || !sym::isRelation(Line.symbol()))
    return false;
  auto Agree = [&](size_t Side) {
    return L.isSame(Line[Side], Typed[0]) && L.isSame(Line[1 - Side], Typed[1]);
  };
  return (Line.is(Typed.symbol()) && Agree(0)) ||
         (Line.is(sym::Equal) && Typed.is(sym::Equal) && Agree(1));
}

std::optional<unsigned> MistakeSearch::distanceFrom(Term Slipped) {
  if (equal(Slipped, Typed))
    return 0;
  if (hasSameSides(Slipped))
    return Tidying;
  if (L.compareLines(Slipped, Typed).Outcome != Verdict::Yes)
    return std::nullopt;
  if (!L.isClaim(Typed))
    return Tidying;
  // The same solutions are little for two lines to have in common. So the line
  // must be one that the slip leads to, or have its terms.
  unsigned Distance = Tidying;
  Answer Rest = L.Core.run(Slipped, {L.Task, /*Trace=*/true});
  for (ArrayRef<Step> Line : linesOf(Rest.Steps)) {
    Term Next = Line.back().written();
    if (equal(Next, Typed) || hasSameSides(Next) ||
        (!sym::isRelation(Typed.symbol()) && Next.is(Typed.symbol())))
      return Distance + SkippedLine;
    Distance += Tidying;
  }
  if (Typed.is(Slipped.symbol()) && sym::isRelation(Typed.symbol()) &&
      L.isSame(Formulas(L.W).gapOf(Slipped), Formulas(L.W).gapOf(Typed)))
    return MovingTerms;
  return std::nullopt;
}

void MistakeSearch::offer(const Step &Slip, Term Slipped, unsigned Spent) {
  constexpr uint64_t WorkOfOne = 30'000;
  std::optional<unsigned> Distance;
  if (Spent <= Least)
    withinWork(WorkOfOne, [&] { Distance = distanceFrom(Slipped); });
  if (!Distance || (Spent += *Distance) > Least)
    return;
  if (Best && Spent == Least)
    IsTied |= L.M[Slip.Rule].Title != L.M[Best->Rule].Title;
  else
    Best = Slip, Least = Spent, IsTied = false;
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

void MistakeSearch::tryOn(Term Start, unsigned Spent) {
  constexpr unsigned MaxMatches = 60;
  for (RulesetId Mistake : L.M.Mistakes) {
    std::vector<Step> Slips;
    forEachMove(Context, Mistake, Start, L.W, [&](Step &Move) {
      if (!changesCopiedSide(Move, Typed))
        Slips.push_back(std::move(Move));
      return Slips.size() == MaxMatches;
    });
    for (const Step &Slip : Slips)
      offer(Slip, Slip.After, Spent);
    // A habit shows at every place where it can.
    for (const Step &Slip :
         arrayRef(Slips).take_front(Slips.size() > 1 && Spent == 0 ? 8 : 0)) {
      unsigned Count = 0;
      forEachMove(Context, Mistake, Slip.After, L.W, [&](Step &Again) {
        if (llvm::any_of(Slips, [&](const Step &Other) {
              return &Other != &Slip &&
                     std::ranges::equal(Other.Bindings, Again.Bindings, equal);
            }))
          offer(Slip, Again.After, Spent + Repeating);
        return ++Count == MaxMatches;
      });
    }
  }
}

std::optional<Step> findMistake(Lesson &L, ArrayRef<Term> Starts, Term Typed) {
  constexpr uint64_t WorkOfLine = 400'000;
  constexpr size_t MaxSize = 300;
  MistakeSearch Search(L, Typed);
  unsigned Spent = 0;
  for (Term Start : Starts) {
    if (countSubterms(Start) <= MaxSize)
      withinWork(WorkOfLine, [&] { Search.tryOn(Start, Spent); });
    Spent += SkippedLine;
  }
  return Search.best();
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
