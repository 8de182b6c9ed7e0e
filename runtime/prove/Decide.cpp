#include "runtime/prove/Decide.h"

#include "runtime/algebra/Constants.h"
#include "runtime/algebra/Fraction.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/algebra/Numerals.h"
#include "runtime/oracle/number/Range.h"
#include "runtime/term/Traversal.h"

namespace rulec {

Symbol negated(Symbol Relation) {
  using namespace sym;
  constexpr Symbol All[] = {NotEqual, Equal,       GreaterOrEqual,
                            Greater,  LessOrEqual, Less};
  return All[Relation.index() - Equal.index()];
}

Symbol mirrored(Symbol Relation) {
  using namespace sym;
  constexpr Symbol All[] = {Equal,          NotEqual, Greater,
                            GreaterOrEqual, Less,     LessOrEqual};
  return All[Relation.index() - Equal.index()];
}

/// The numbers that stand in a relation to zero.
static Range solutionsOf(Symbol Relation) {
  Range::Bound AtZero{Rational(0),
                      Relation == sym::Less || Relation == sym::Greater};
  if (Relation == sym::NotEqual)
    return {.OmitsZero = true};
  if (Relation == sym::Equal)
    return {AtZero, AtZero};
  if (Relation == sym::Less || Relation == sym::LessOrEqual)
    return {.High = AtZero};
  return {AtZero};
}

namespace {

/// Scale * Core + Offset, where Core has no constant summand and its first
/// coefficient is 1. So terms that differ only by such numbers share their
/// core.
struct Affine {
  Rational Scale, Offset;
  Term Core;
};

class Ranges {
public:
  explicit Ranges(const Workspace &W) : W(W) {
    for (Term Fact : W.Facts)
      learn(Fact, false);
  }

  Range of(Term T) const;
  std::optional<bool> decide(Term Statement, unsigned Depth) const;

private:
  static constexpr unsigned MaxDepth = 64;

  void learn(Term Fact, bool IsNegated, unsigned Depth = 0);
  Affine affine(Term T) const;
  Range fromFacts(Term T) const;
  Range ofFunction(Term T, ArrayRef<Range> Arguments) const;

  std::optional<bool> compare(Symbol Relation, Term Difference) const;

  const Workspace &W;
  /// Each term that a fact relates to zero.
  std::vector<std::pair<Affine, Range>> Known;
};

} // namespace

Affine Ranges::affine(Term T) const {
  Term Normal = normalFraction(T, W);
  Affine Result{Rational(1), Rational(0), Normal};
  if (Normal.is(sym::Div) && Normal[1].isInteger()) {
    Result.Scale = Rational(1, Normal[1].integer());
    Result.Core = Normal[0];
  }
  Terms Varying;
  for (Term Summand : operandsOf(sym::Add, Result.Core)) {
    if (Summand.isInteger())
      Result.Offset = Result.Scale * Summand.integer();
    else
      Varying.push_back(Summand);
  }
  Result.Core = W.Make.sum(Varying);
  if (Varying.empty())
    return Result;
  Term First = operandsOf(sym::Add, numeratorOf(Varying[0]))[0];
  if (Term Leading = operandsOf(sym::Mul, First)[0]; Leading.isInteger()) {
    Result.Scale = Result.Scale * Leading.integer();
    Result.Core = normalFraction(W.Make.quotient(Result.Core, Leading), W);
  }
  return Result;
}

void Ranges::learn(Term Fact, bool IsNegated, unsigned Depth) {
  Symbol S = Fact.symbol();
  if (sym::isRelation(S))
    Known.emplace_back(affine(W.Make.difference(Fact[0], Fact[1])),
                       solutionsOf(IsNegated ? negated(S) : S));
  else if (Depth < MaxDepth &&
           (S == sym::Not || S == (IsNegated ? sym::Or : sym::And)))
    for (Term Part : Fact.args())
      learn(Part, IsNegated != (S == sym::Not), Depth + 1);
}

Range Ranges::fromFacts(Term T) const {
  Range Result;
  if (Known.empty())
    return Result;
  Affine Own = affine(T);
  for (const auto &[Fact, Allowed] : Known) {
    if (Own.Core == Zero || !equal(Own.Core, Fact.Core))
      continue;
    Rational Ratio = Own.Scale / Fact.Scale,
             Shift = Own.Offset - Ratio * Fact.Offset;
    Range Scaled = Allowed * Range::exactly(Ratio);
    Result =
        Result & (Shift.isZero() ? Scaled : Scaled + Range::exactly(Shift));
  }
  return Result;
}

Range Ranges::ofFunction(Term T, ArrayRef<Range> Arguments) const {
  Range Positive = Range::above(Rational(0), true),
        NotNegative = Range::above(Rational(0), false);
  if (T.is(sym::Pow) && !Arguments[0].mayBeNegative())
    return Arguments[0].mayBeZero() ? NotNegative : Positive;
  if (T.is(sym::Pow) && isNumeral(T[1])) {
    Rational Exponent = numeralValue(T[1]);
    return (Exponent.numerator() * Exponent.denominator()).residue(2)
               ? signsOf(Arguments[0])
               : NotNegative;
  }
  if (T.is(sym::Root) && T[1].isInteger() && T[1].sign() > 0)
    return signsOf(Arguments[0]) &
           (T[1].integer().residue(2) ? Range() : NotNegative);
  const FunctionInfo *F = W.Symbols.function(T.symbol());
  return F ? F->Values(Arguments[0]) : Range();
}

Range Ranges::of(Term Root) const {
  if (hasImaginaryUnit(Root, W.Symbols))
    return {};
  return foldShared<Range>(Root, [&](Term T, ArrayRef<Range> Parts) {
    if (T.isInteger())
      return Range::exactly(T.integer());
    if (std::optional<StandardConstant> Which = W.Symbols.standardConstant(T))
      return Range::above(Rational(Which == StandardConstant::Pi ? 3 : 2),
                          true);
    if (!isArithmetic(T))
      return ofFunction(T, Parts) & fromFacts(T);
    if (T.is(sym::Pow))
      return power(Parts[0], T[1].integer()) & fromFacts(T);
    Range Result = Parts[0];
    for (const Range &Next : Parts.drop_front())
      Result = T.is(sym::Add)
                   ? Result + Next
                   : Result * (T.is(sym::Div) ? inverse(Next) : Next);
    return Result & fromFacts(T);
  });
}

std::optional<bool> Ranges::compare(Symbol Relation, Term Difference) const {
  if (!hasUnknown(Difference, W.Symbols)) {
    if (std::optional<Rational> Value = constantValue(Difference))
      return holds(Relation, *Value, Rational(0));
    if (isIdenticallyZero(Difference, W) &&
        enclose(Difference, 64, W.Symbols).isBounded())
      return holds(Relation, Rational(0), Rational(0));
    if (std::optional<int> Sign = signOfConstant(Difference, W.Symbols))
      return holds(Relation, Rational(*Sign), Rational(0));
    if ((Relation == sym::Equal || Relation == sym::NotEqual) &&
        encloseWithoutZero(Difference, W.Symbols))
      return Relation == sym::NotEqual;
  }
  Range Values;
  // As it is written, multiplied out, and factored.
  for (std::optional<DirectForm> Form : {std::optional<DirectForm>(),
                                         {DirectForm::Fraction},
                                         {DirectForm::Factored}}) {
    Values =
        Values & of(Form ? normalForm(Difference, *Form, W).Value : Difference);
    if ((Values & solutionsOf(Relation)).isEmpty())
      return false;
    if ((Values & solutionsOf(negated(Relation))).isEmpty())
      return true;
  }
  return std::nullopt;
}

std::optional<bool> Ranges::decide(Term T, unsigned Depth) const {
  if (T.isName() && (T == W.Symbols.truth(true) || T == W.Symbols.truth(false)))
    return T == W.Symbols.truth(true);
  if (!isStatement(T) || Depth > MaxDepth)
    return std::nullopt;
  if (sym::isRelation(T.symbol()) && T[0].symbol().isString() &&
      T[1].symbol().isString())
    return holds(
        T.symbol(),
        Integer(W.Symbols.textOf(T[0]).compare(W.Symbols.textOf(T[1]))),
        Integer(0));
  if (sym::isRelation(T.symbol())) {
    Term Difference = W.Make.difference(T[0], T[1]);
    checkDenominators(Difference, W);
    return compare(T.symbol(), Difference);
  }
  if (llvm::any_of(W.Facts, [&](Term Fact) { return equal(Fact, T); }))
    return true;
  // What a part must be to decide the whole.
  bool Decisive = T.is(sym::Or), IsOpen = false;
  for (Term Part : T.args()) {
    std::optional<bool> Value = decide(Part, Depth + 1);
    if (Value && T.is(sym::Not))
      return !*Value;
    if (Value == Decisive)
      return Decisive;
    IsOpen |= !Value;
  }
  return IsOpen ? std::nullopt : std::optional(!Decisive);
}

bool isPlainlyNonZero(Term T, const Workspace &W) {
  // Most polynomials have a summand that can be anything.
  auto IsUnbounded = [](Term Summand) {
    return operandsOf(sym::Mul, Summand).back().isName();
  };
  return llvm::none_of(operandsOf(sym::Add, T), IsUnbounded) &&
         !Ranges(W).of(T).mayBeZero();
}

std::optional<bool> decide(Term Statement, const Workspace &W) {
  return Ranges(W).decide(Statement, 0);
}

} // namespace rulec
