// Several ways are tried in turn. Each may prove the statements equal or
// propose a point, and a point counts only once it has been checked on both as
// they were written.

#include "runtime/prove/Statements.h"

#include "runtime/algebra/Attempt.h"
#include "runtime/algebra/Constants.h"
#include "runtime/algebra/Fraction.h"
#include "runtime/algebra/Ideals.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/algebra/Numerals.h"
#include "runtime/algebra/Radicals.h"
#include "runtime/oracle/number/Cells.h"
#include "runtime/prove/Decide.h"
#include "runtime/prove/Domain.h"
#include "runtime/prove/Identities.h"
#include "runtime/prove/SignConditions.h"
#include "runtime/term/Traversal.h"

namespace rulec {
namespace {

class StatementComparison {
public:
  StatementComparison(Term First, Term Second, const Workspace &W);
  Comparison run(Solver Solve);

private:
  bool isSettled() const {
    return Result.Outcome != Comparison::Verdict::Undecided;
  }
  void proveEqual() { Result = {Comparison::Verdict::Equal}; }
  bool tryPoint(const Point &At);

  void byComplexValues();
  void byIdeals();
  void byCells();
  void bySolving(Solver Solve);
  void byProportion();
  void bySampling(int64_t Count);
  void byLandmarks();

  Term First, Second;
  const Workspace &W;
  /// The two statements, and then the facts.
  Terms Given;
  Terms Unknowns, Relations;
  Comparison Result;
  Random Rng;
};

} // namespace

static Terms relationsIn(Term Root) {
  Terms All;
  walkTerm(Root, [&](Term T) {
    if (!sym::isRelation(T.symbol()))
      return Visit::Descend;
    All.push_back(T);
    return Visit::Skip;
  });
  return All;
}

StatementComparison::StatementComparison(Term First, Term Second,
                                         const Workspace &W)
    : First(First), Second(Second), W(W), Given{First, Second} {
  Relations = relationsIn(W.Make.raw(sym::Tuple, Given));
  llvm::append_range(Given, W.Facts);
  Unknowns = unknownsOf(W.Make.raw(sym::Tuple, Given), W);
}

bool StatementComparison::tryPoint(const Point &At) {
  if (isSettled() || !satisfiesFacts(At, W))
    return isSettled();
  std::optional<bool> A = holdsAt(At, First, W),
                      B = A ? holdsAt(At, Second, W) : A;
  Result.IsClose |= B == true;
  if (B && A != B)
    Result = {.Outcome = Comparison::Verdict::Different,
              .Point = At,
              .FirstValue = W.Symbols.truth(*A),
              .SecondValue = W.Symbols.truth(*B)};
  else if (B && Unknowns.empty())
    proveEqual();
  return isSettled();
}

/// Systems of polynomial equations. The lexicographic basis of a linear one
/// gives its solutions.
void StatementComparison::byIdeals() {
  std::array<Terms, 2> Bases;
  for (auto [System, Basis] : llvm::zip(std::array{First, Second}, Bases)) {
    Terms Gaps;
    for (Term Equation : operandsOf(sym::And, System)) {
      if (!Equation.is(sym::Equal) ||
          anySubterm(W.Make.sum(Equation.args()), isKernel))
        return;
      Gaps.push_back(W.Make.difference(Equation[0], Equation[1]));
    }
    if (!llvm::all_of(Gaps, isPolynomial))
      return;
    Workspace Plain{W.Symbols, W.Make};
    Ring R(Gaps, Plain);
    std::vector<RationalPolynomial> Generators;
    for (Term Gap : Gaps)
      Generators.push_back(toPolynomial(Gap, R));
    Basis = reducedBasis(Generators, R);
  }
  if (std::ranges::equal(Bases[0], Bases[1], equal))
    return proveEqual();
  for (int64_t Try = 0; Try < 6; ++Try) {
    Point At = samplePoint(Unknowns, 8 * (Try / 2), Rng, W.Make);
    for (Term Element : llvm::reverse(Bases[Try % 2]))
      for (auto &[Unknown, Value] : At)
        if (Unknown == operandsOf(sym::Add, Element)[0])
          Value = normalFraction(
              valueAt(At, W.Make.difference(Unknown, Element), W), W);
    if (tryPoint(At))
      return;
  }
}

/// Kernels and constants such as pi are further variables, so where there are
/// any a cell can only help to prove.
void StatementComparison::byCells() {
  Terms Parts;
  for (Term Statement : Given) {
    std::optional<Term> Own = asSignConditions(Statement, W);
    if (!Own && Parts.size() < 2)
      return;
    Parts.push_back(Own.value_or(W.Symbols.truth(true)));
  }
  Terms Conditions = relationsIn(W.Make.raw(sym::Tuple, Parts)), Sides;
  for (Term Condition : Conditions)
    Sides.push_back(Condition[0]);
  Ring R(Sides, W);
  for (Term Variable : R.variables())
    if (!isUnknown(Variable, W.Symbols) &&
        decide(W.Make.raw(sym::Greater, {Variable, Zero}), W) == true)
      Parts.push_back(
          Conditions.emplace_back(W.Make.raw(sym::Greater, {Variable, Zero})));
  std::vector<Polynomial> Polynomials;
  llvm::DenseMap<Node *, size_t> Numbers;
  for (Term Condition : Conditions) {
    Polynomial P = toPolynomial(Condition[0], R).Numerator;
    if ((Numbers[Condition.node()] = llvm::find(Polynomials, P) -
                                     Polynomials.begin()) == Polynomials.size())
      Polynomials.push_back(std::move(P));
  }

  bool Differs = false;
  bool IsComplete = forEachCell(
      Polynomials, R.variables().size(),
      [&](ArrayRef<Algebraic> Place, Signs Known) {
        auto Truth = [&](Term Statement) {
          return truthOf(
              Statement, W.Symbols, [&](Term Condition) -> std::optional<bool> {
                std::optional<int> Sign = Known[Numbers[Condition.node()]];
                return Sign ? std::optional(holds(Condition.symbol(),
                                                  Rational(*Sign), Rational(0)))
                            : std::nullopt;
              });
        };
        std::optional<bool> A = Truth(Parts[0]);
        if (isSettled() || (A && A == Truth(Parts[1])) ||
            llvm::any_of(llvm::drop_begin(Parts, 2),
                         [&](Term Fact) { return Truth(Fact) == false; }))
          return false;
        if (Place.size() < R.variables().size())
          return true;
        Differs = true;
        Point At;
        for (Term Unknown : Unknowns) {
          std::optional<unsigned> Var = R.find(Unknown);
          At.emplace_back(Unknown,
                          Var ? bySquareRoots(Place[Place.size() - 1 - *Var], W)
                                    .value_or(One)
                              : One);
        }
        tryPoint(At);
        return false;
      });
  if (IsComplete && !Differs)
    proveEqual();
}

/// Bounds can change their truth only at their numbers.
void StatementComparison::bySolving(Solver Solve) {
  Terms Solved, Marks;
  for (Term Statement : {First, Second}) {
    // The facts narrow both.
    Terms Parts = {Statement};
    llvm::append_range(Parts, W.Facts);
    if (std::optional<Term> Own = Solve(W.Make.apply(sym::And, Parts))) {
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
    if (tryPoint(At))
      return;
  }
  if (Agree)
    proveEqual();
}

/// One relation is a multiple of the other, on the same domain.
void StatementComparison::byProportion() {
  if (!sym::isRelation(First.symbol()) || !sym::isRelation(Second.symbol()))
    return;
  Term A = W.Make.difference(First[0], First[1]),
       B = W.Make.difference(Second[0], Second[1]);
  auto Same = [&](ArrayRef<Term> Needs, ArrayRef<Term> Others) {
    return llvm::all_of(Needs, [&](Term Need) {
      return decide(Need, W) == true || llvm::any_of(Others, [&](Term Other) {
               return equal(Need, Other);
             });
    });
  };
  std::optional<Terms> InA = domainOf(A, W), InB = domainOf(B, W);
  if (!InA || !InB || !Same(*InA, *InB) || !Same(*InB, *InA))
    return;
  constexpr int64_t Scale = 720720;
  for (int64_t Try = 0; Try < 12; ++Try) {
    Enclosure Ratio = enclose(
        valueAt(samplePoint(Unknowns, Try, Rng, W.Make),
                W.Make.product({Term::small(Scale), W.Make.quotient(A, B)}), W),
        128, W.Symbols);
    if (Ratio.mayBeZero() || Ratio.Re.rounded().first.isZero())
      continue;
    Rational Factor(Ratio.Re.rounded().first, Scale);
    if (Second.symbol() == (Factor.numerator().isNegative()
                                ? mirrored(First.symbol())
                                : First.symbol()) &&
        provesZero(
            W.Make.difference(A, W.Make.product({W.Make.numeral(Factor), B})),
            W))
      proveEqual();
    return;
  }
}

/// Each point is also moved onto the relations that are linear in an unknown.
/// Where T vanishes, if it is of degree 1 in an unknown.
static std::optional<Term> zeroIfLinear(Term T, Term Unknown,
                                        const Workspace &W) {
  Ring R(T, W);
  std::optional<unsigned> Var = R.find(Unknown);
  auto [Top, Bottom] = evaluate(T, R);
  if (!Var || Top.degree(*Var) != 1 || Bottom.degree(*Var) ||
      llvm::any_of(R.variables(), [&](Term Other) {
        return Other != Unknown &&
               llvm::is_contained(unknownsOf(Other, W), Unknown);
      }))
    return std::nullopt;
  return normalFraction(W.Make.quotient(R.toTerm(-coefficientOf(Top, *Var, 0)),
                                        R.toTerm(coefficientOf(Top, *Var, 1))),
                        W);
}

void StatementComparison::bySampling(int64_t Count) {
  for (int64_t Try = 0; Try < Count; ++Try) {
    Point At = samplePoint(Unknowns, Try, Rng, W.Make);
    if (tryPoint(At))
      return;
    for (Term Relation : Relations) {
      for (size_t K = 0; K < At.size() && Try % 4 == 0; ++K) {
        Point Moved = At;
        Moved[K].second = At[K].first;
        Term Gap =
            valueAt(Moved, W.Make.difference(Relation[0], Relation[1]), W);
        withinShare(1, [&] {
          std::optional<Term> Root = zeroIfLinear(Gap, At[K].first, W);
          if (!Root)
            return;
          Moved[K].second = *Root;
          if (Enclosure Value = enclose(Moved[K].second, 64, W.Symbols);
              Value.isBounded() && Value.isReal())
            tryPoint(Moved);
        });
        checkDeadline();
      }
    }
  }
}

void StatementComparison::byLandmarks() {
  for (Term Mark : landmarksOf(W.Make.raw(sym::Tuple, Given), W))
    if (tryPoint({{Unknowns[0], Mark}}))
      return;
}

/// Whoever writes x = 2*i speaks of that value, although it is not real.
void StatementComparison::byComplexValues() {
  Term Unit;
  forEachSubterm(W.Make.raw(sym::Tuple, Relations), [&](Term T) {
    if (isImaginaryUnit(T, W.Symbols))
      Unit = T;
  });
  for (Term Relation : Relations)
    for (size_t Side : {0, 1})
      if (Term Value = Relation[1 - Side];
          Relation.is(sym::Equal) && Relation[Side] == Unknowns[0] &&
          !hasUnknown(Value, W.Symbols) &&
          !enclose(Value, 64, W.Symbols).Im.mayBeZero())
        for (Term Own : {Unit, W.Make.negation(Unit)})
          tryPoint({{Unknowns[0], valueAt({{Unit, Own}}, Value, W)}});
}

Comparison StatementComparison::run(Solver Solve) {
  if (equal(First, Second))
    proveEqual();
  auto Try = [&](double Share, function_ref<void()> Way) {
    if (!isSettled() && !withinShare(Share, Way))
      checkDeadline();
  };
  if (Unknowns.size() == 1)
    Try(0.2, [&] { byComplexValues(); });
  Try(0.2, [&] { byIdeals(); });
  Try(0.2, [&] { bySampling(Unknowns.size() < 2 ? Unknowns.empty() : 1); });
  Try(0.6, [&] { byCells(); });
  if (Solve && Unknowns.size() == 1)
    Try(0.5, [&] { bySolving(Solve); });
  Try(0.5, [&] { byProportion(); });
  Try(0.8, [&] { bySampling(48); });
  if (Unknowns.size() == 1)
    Try(0.8, [&] { byLandmarks(); });
  return Result;
}

Comparison compareStatements(Term First, Term Second, const Workspace &W,
                             Solver Solve) {
  return StatementComparison(First, Second, W).run(Solve);
}

} // namespace rulec
