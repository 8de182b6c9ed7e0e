// A rule is proved if the differences of its two relations' sides are multiples
// of each other by a factor of known sign. It is refuted by an instance, and a
// point at which the two sides are worked out exactly.

#include "compiler/analysis/Solutions.h"

#include "compiler/analysis/Equalities.h"
#include "runtime/algebra/Divisors.h"
#include "runtime/algebra/Fraction.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/builtins/Calculate.h"
#include "runtime/oracle/modular/Random.h"
#include "runtime/prove/Conditions.h"
#include "runtime/term/Traversal.h"
#include "runtime/verify/NaiveRewriter.h"

namespace rulec {

static bool asksForNumeral(const Rule &R, Term T) {
  return isNumeral(T) || isAsked(R, T, NumeralQuestions);
}

/// The guard ?k != 0 compares terms, so it speaks of values only for numerals.
static Terms factsOf(const Rule &R, Builder Make) {
  Terms Facts;
  for (Term Condition : R.Assumptions)
    Facts.push_back(asStatement(Condition, Make));
  for (const Guard &G : R.Guards) {
    if (G.isQuestion() && G.Answer && G.Asks == Question::Known)
      Facts.push_back(G.Arguments[0]);
    if (!G.isQuestion() || !isComparison(G.Asks))
      continue;
    Symbol Relation = G.Asks == Question::Equal  ? sym::Equal
                      : G.Asks == Question::Less ? sym::Less
                                                 : sym::LessOrEqual;
    if (G.Answer ||
        llvm::all_of(G.Arguments, [&](Term T) { return asksForNumeral(R, T); }))
      Facts.push_back(
          Make.raw(G.Answer ? Relation : negated(Relation), G.Arguments));
  }
  return Facts;
}

static bool prove(const Rule &R, Analysis &A) {
  auto IsOther = [](Term T) { return !isVariable(T) && isKernel(T); };
  if (!sym::isRelation(R.Left.symbol()) || !sym::isRelation(R.Right.symbol()))
    return false;
  Term Before = A.Make.difference(R.Left[0], R.Left[1]),
       After = A.Make.difference(R.Right[0], R.Right[1]);
  if (anyPart(Before, IsOther) || anyPart(After, IsOther))
    return false;
  Terms Facts;
  for (Term Fact : factsOf(R, A.Make))
    if (!anyPart(Fact, isCall))
      Facts.push_back(A.ground(Fact));
  Workspace W{A.Symbols, A.Make, {}, Facts};
  Before = A.ground(Before);
  After = A.ground(After);
  Term Factor = normalFraction(A.Make.quotient(Before, After), W);
  Terms Divisors = without(divisorsOf(Before), divisorsOf(After));
  Divisors.append(without(divisorsOf(After), divisorsOf(Before)));
  Divisors.append(divisorsOf(Factor));
  auto Is = [&](Symbol Relation, Term T) {
    return decide(A.Make.raw(Relation, {T, Zero}), W) == true;
  };
  Symbol Relation = R.Left.symbol();
  if (!llvm::all_of(Divisors, [&](Term T) { return Is(sym::NotEqual, T); }))
    return false;
  if (Relation == mirrored(Relation))
    return R.Right.is(Relation) && Is(sym::NotEqual, Factor);
  return R.Right.is(Relation)
             ? Is(sym::Greater, Factor)
             : R.Right.is(mirrored(Relation)) && Is(sym::Less, Factor);
}

namespace {

/// What a ground term comes to.
struct Value {
  enum { Number, True, False, Undefined, Unknown } Kind = Unknown;
  Rational Exact;
};

} // namespace

static Value valueOfFunction(Function F, const Rational &X) {
  bool IsNegative = X < Rational(0);
  if (F == Function::Abs)
    return {Value::Number, IsNegative ? Rational(0) - X : X};
  if ((F == Function::Sqrt && IsNegative) ||
      (F == Function::Ln && X <= Rational(0)))
    return {Value::Undefined};
  if (F != Function::Sqrt)
    return {};
  std::optional<Integer> Top = exactSquareRoot(X.numerator()),
                         Bottom = exactSquareRoot(X.denominator());
  return Top && Bottom ? Value{Value::Number, {*Top, *Bottom}} : Value();
}

static Value valueOf(Term T, ArrayRef<Value> Parts,
                     const SymbolTable &Symbols) {
  auto Some = [&](auto Kind) {
    return std::ranges::count(Parts, Kind, &Value::Kind) > 0;
  };
  auto Truth = [](bool Holds) {
    return Value{Holds ? Value::True : Value::False};
  };
  Symbol S = T.symbol();
  if (T.isInteger())
    return {Value::Number, T.integer()};
  if (T == Symbols.truth(true) || T == Symbols.truth(false))
    return Truth(T == Symbols.truth(true));
  if (Parts.empty() || Some(Value::Unknown))
    return {};
  if (S == sym::And || S == sym::Or || S == sym::Not) {
    if (Some(Value::Number) ||
        (S != sym::And && Some(Value::Undefined) && !Some(Value::True)))
      return {Some(Value::Number) ? Value::Unknown : Value::Undefined};
    return Truth(S == sym::Or ? Some(Value::True)
                 : S == sym::Not
                     ? Some(Value::False)
                     : !Some(Value::False) && !Some(Value::Undefined));
  }
  if (Some(Value::True) || Some(Value::False) ||
      !(sym::isOperator(S) || sym::isRelation(S) || Symbols.isElementary(S)))
    return {};
  if (Some(Value::Undefined))
    return {Value::Undefined};
  if (sym::isRelation(S))
    return Truth(holds(S, Parts[0].Exact, Parts[1].Exact));
  if (!sym::isOperator(S))
    return Parts.size() == 1
               ? valueOfFunction(Symbols.function(S)->Id, Parts[0].Exact)
               : Value();
  if (S == sym::Pow && (!Parts[1].Exact.isInteger() ||
                        (Parts[0].Exact.isZero() && Parts[1].Exact.isZero())))
    return {};
  std::optional<Rational> Result = Parts[0].Exact;
  for (size_t I = 1; Result && I < Parts.size(); ++I)
    Result = calculate(S, *Result, Parts[I].Exact);
  return Result ? Value{Value::Number, *Result} : Value{Value::Undefined};
}

namespace {

class Refuter {
public:
  Refuter(Analysis &A, const Rule &R, RulesetId Set) : A(A), R(R), Set(Set) {}
  std::optional<std::string> tryInstance(unsigned Round);

private:
  using Point = SmallVector<std::pair<Term, Term>, 4>;

  Term number(unsigned Round);
  Terms sample(unsigned Round);
  /// Nothing if that is not known. A statement does not hold where it is not
  /// defined.
  std::optional<bool> holdsAt(Term Statement, Point &At, unsigned Round);

  Analysis &A;
  const Rule &R;
  RulesetId Set;
  Random Rng;
};

} // namespace

Term Refuter::number(unsigned Round) {
  constexpr int64_t Likely[] = {0, 1, -1, 2, -2, 3, 4, -3, -4, 9};
  Term Whole = Term::small(
      Likely[Rng.below(std::min<size_t>(3 + Round / 8, std::size(Likely)))]);
  return Round > 64 && Rng.below(8) == 0 ? A.Make.numeral({Whole.integer(), 2})
                                         : Whole;
}

/// Early rounds leave as many variables unknown as they can.
Terms Refuter::sample(unsigned Round) {
  Terms Bindings;
  for (const std::string &Name : R.Variables) {
    Term Variable = makeVariable(Bindings.size(), A.Make);
    bool IsNumber = asksForNumeral(R, Variable) ||
                    (!isAsked(R, Variable, {Question::IsUnknown}) &&
                     Round > 0 && Rng.below(2));
    Bindings.push_back(
        IsNumber ? number(Round)
                 : A.freshConstant(isAnonymous(Name) ? "u" + Name : Name));
  }
  for (Term &Binding : Bindings)
    if (Term Other = Bindings[Rng.below(Bindings.size())];
        Round > 16 && Binding.isName() && Rng.below(4) == 0)
      Binding = Other;
  return Bindings;
}

std::optional<bool> Refuter::holdsAt(Term Statement, Point &At,
                                     unsigned Round) {
  Value Result =
      foldShared<Value>(Statement, [&](Term T, ArrayRef<Value> Parts) -> Value {
        if (!T.isName() || T.symbol().index() < A.M.Symbols.size())
          return valueOf(T, Parts, A.Symbols);
        auto *Known = llvm::find_if(
            At, [&](const auto &Entry) { return Entry.first == T; });
        return {Value::Number,
                numeralValue(Known == At.end()
                                 ? At.emplace_back(T, number(Round)).second
                                 : Known->second)};
      });
  if (Result.Kind == Value::Number || Result.Kind == Value::Unknown)
    return std::nullopt;
  return Result.Kind == Value::True;
}

std::optional<std::string> Refuter::tryInstance(unsigned Round) {
  Terms Bindings = sample(Round);
  NaiveRewriter Naive(A.M, A.W);
  std::optional<Term> Right;
  if (!Naive.satisfy(R, 0, Set, Bindings, [&] {
        return (Right = Naive.instantiate(R.Right, Set, Bindings)).has_value();
      }))
    return std::nullopt;
  for (Term Written : R.Assumptions) {
    Term Condition = Naive.instantiate(Written, Set, Bindings).value_or(Zero);
    Naive.Assumed.push_back(Condition);
  }
  Term Left = substitute(R.Left, Bindings, A.Make);
  for (unsigned Try = 0; Try < 64; ++Try) {
    Point At;
    std::optional<bool> Before = holdsAt(Left, At, Try),
                        After = holdsAt(*Right, At, Try);
    if (!Before || !After || Before == After || (*After && R.IsImplication) ||
        llvm::any_of(Naive.Assumed, [&](Term T) {
          return holdsAt(asStatement(T, A.Make), At, Try) != true;
        }))
      continue;
    std::string Where;
    for (auto [Unknown, Number] : At)
      Where += (Where.empty() ? "at " : "") + A.show(Unknown) + " = " +
               A.show(Number) + ", ";
    return std::string(*Before ? "it loses solutions: "
                               : "it adds solutions: ") +
           Where + "'" + A.show(*Before ? Left : *Right) + "' holds and '" +
           A.show(*Before ? *Right : Left) + "' does not" +
           (*Before ? ""
                    : "; add an assumption, or write '=>' for an implication");
  }
  return std::nullopt;
}

Finding checkSolutions(Analysis &A, const Rule &R, RulesetId Set) {
  bool IsProved = false;
  withinShare(0.5,
              [&] { IsProved = prove(withValuesWrittenOut(R, A.Make), A); });
  if (IsProved)
    return {Verdict::Yes};
  std::optional<std::string> Fault;
  Refuter Instances(A, R, Set);
  withinShare(0.5, [&] {
    for (unsigned Round = 0; Round < 128 && !Fault; ++Round) {
      checkDeadline();
      withinShare(1, [&] { Fault = Instances.tryInstance(Round); });
    }
  });
  return {Fault ? Verdict::No : Verdict::Unknown,
          {Fault.value_or("neither proved nor refuted")}};
}

} // namespace rulec
