// The points that a search for a counterexample tries.

#include "runtime/prove/Points.h"

#include "runtime/algebra/Attempt.h"
#include "runtime/algebra/Constants.h"
#include "runtime/algebra/Fraction.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/algebra/Radicals.h"
#include "runtime/oracle/poly/Arithmetic.h"
#include "runtime/oracle/poly/Recursive.h"
#include "runtime/term/Traversal.h"

namespace rulec {

/// Small integers come first, as they are the easiest to check by hand.
Point samplePoint(ArrayRef<Term> Unknowns, int64_t Try, Random &Rng,
                  const Workspace &W) {
  Point At;
  for (Term Unknown : Unknowns) {
    int64_t Size = 2 + Try / 8,
            Top = Try < 8 ? Try + 1 + int64_t(At.size())
                          : int64_t(Rng.below(2 * Size + 1)) - Size;
    int64_t Bottom =
        Try < 20 || Try % 3 == 0 || llvm::is_contained(W.Integers, Unknown)
            ? 1
            : 1 + int64_t(Rng.below(Size));
    At.emplace_back(Unknown, W.Make.numeral({Try == 8         ? 0
                                             : Try % 16 == 15 ? Top * Top * Top
                                                              : Top,
                                             Bottom}));
  }
  return At;
}

/// Values at and beside the numbers in a term, and the special angles if it has
/// a trigonometric function.
static Terms landmarksOf(Term Root, const Workspace &W) {
  constexpr size_t MaxNumbers = 8;
  std::vector<Rational> Numbers;
  Terms Marks;
  bool HasAngle = false;
  walkTerm(Root, [&](Term T) {
    HasAngle |= W.Symbols.function(T.symbol()) &&
                W.Symbols.function(T.symbol())->Id <= Function::Csc;
    if (!isNumeral(T))
      return Visit::Descend;
    if (Numbers.size() < MaxNumbers &&
        !llvm::is_contained(Numbers, numeralValue(T)))
      Numbers.push_back(numeralValue(T));
    return Visit::Skip;
  });
  for (const Rational &Own : Numbers) {
    for (const Rational &Sign : {Rational(1), Rational(-1)})
      for (int64_t Offset : {1, -1, 0})
        Marks.push_back(W.Make.numeral(Sign * Own + Rational(Offset)));
    for (const Rational *Other = Numbers.data(); Other != &Own; ++Other)
      Marks.push_back(W.Make.numeral((Own + *Other) / Rational(2)));
  }
  std::optional<Symbol> Pi = symbolTaking(W.Symbols.lookup("pi"), 0);
  for (int64_t K = 1; HasAngle && Pi && K <= 48; ++K)
    Marks.push_back(W.Make.product(
        {W.Make.numeral({K > 24 ? 24 - K : K, 12}), W.Symbols.constant(*Pi)}));
  return Marks;
}

/// The terms at whose zeros something changes.
static Terms boundariesOf(Term Root, const Workspace &W) {
  constexpr size_t MaxBoundaries = 24;
  Formulas F(W);
  TermSet Seen;
  Terms All;
  auto Add = [&](Term T) {
    if (All.size() < MaxBoundaries && hasUnknown(T, W.Symbols) &&
        !Seen.count(T))
      Seen.insert(All.emplace_back(T));
  };
  for (Term Relation :
       relationsIn(F.together({Root, F.together(domainOf(Root, W))})))
    if (!identical(Relation[0], Relation[1]))
      Add(F.gapOf(Relation));
  forEachSubterm(Root, [&](Term T) {
    if (T.is(sym::Min) || T.is(sym::Max))
      Add(W.Make.difference(T[0], T[1]));
    if (W.Symbols.is(T.symbol(), Function::Abs) ||
        W.Symbols.is(T.symbol(), Function::Sign))
      Add(T[0]);
  });
  return All;
}

/// Those zeros of a term in one unknown that are easy to write.
static Terms plainZerosOf(Term T, Term Unknown, const Workspace &W) {
  Ring R(T, W);
  std::optional<unsigned> Var = R.find(Unknown);
  Polynomial Top = evaluate(T, R).Num;
  Terms Zeros;
  if (!Var || !Top.degree(*Var) || llvm::any_of(R.variables(), [&](Term Other) {
        return Other != Unknown && hasUnknown(Other, W.Symbols);
      }))
    return Zeros;
  if (Top.degree(*Var) == 1)
    return {
        normalFraction(W.Make.quotient(R.toTerm(-coefficientOf(Top, *Var, 0)),
                                       R.toTerm(coefficientOf(Top, *Var, 1))),
                       W)};
  for (const Algebraic &Root :
       realRootsOf(R.toTerm(Top), W).value_or(std::vector<Algebraic>()))
    if (std::optional<Term> Written = bySquareRoots(Root, W))
      Zeros.push_back(*Written);
  return Zeros;
}

/// Moves a point onto each boundary, along each axis.
static bool tryBoundaries(const Point &At, ArrayRef<Term> Boundaries,
                          const Workspace &W,
                          function_ref<bool(const Point &)> Try) {
  constexpr uint64_t Work = 5000;
  for (Term Boundary : Boundaries) {
    for (size_t K = 0; K < At.size(); ++K) {
      Point Moved = At;
      Moved[K].second = At[K].first;
      Terms Zeros;
      withinWork(Work, [&] {
        Zeros = plainZerosOf(valueAt(Moved, Boundary, W), At[K].first, W);
      });
      for (Term Value : Zeros) {
        Moved[K].second = Value;
        if (Enclosure Near = enclose(Value, 64, W.Symbols);
            Near.isBounded() && Near.isReal() && Try(Moved))
          return true;
      }
    }
  }
  return false;
}

bool findPoint(Term About, const Workspace &W, int64_t Samples,
               function_ref<bool(const Point &)> Try) {
  Formulas F(W);
  About = F.together({About, F.together(W.Facts)});
  Terms Unknowns = unknownsOf(About, W);
  if (Unknowns.empty())
    return Try({});
  Random Rng;
  for (int64_t Next = 0; Next < Samples; ++Next)
    if (Try(samplePoint(Unknowns, Next, Rng, W)))
      return true;
  Terms Boundaries = boundariesOf(About, W);
  for (int64_t Next = 0; Next < (Unknowns.size() == 1 ? 1 : Samples / 2);
       Next += 4)
    if (tryBoundaries(samplePoint(Unknowns, Next, Rng, W), Boundaries, W, Try))
      return true;
  Terms Marks = Samples < ManySamples ? Terms() : landmarksOf(About, W);
  for (size_t Leader = 0; Leader < std::min<size_t>(Unknowns.size(), 3);
       ++Leader) {
    for (Term Mark : Marks) {
      Point At;
      for (Term Unknown : Unknowns)
        At.emplace_back(Unknown, At.size() == Leader
                                     ? Mark
                                     : Marks[Rng.below(Marks.size())]);
      if (Try(At))
        return true;
    }
  }
  return false;
}

} // namespace rulec
