#include "compiler/analysis/Soundness.h"

#include "compiler/analysis/Equalities.h"
#include "compiler/analysis/Exponents.h"
#include "compiler/analysis/Solutions.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/builtins/Operations.h"
#include "runtime/oracle/modular/Random.h"
#include "runtime/prove/Conditions.h"
#include "runtime/prove/Equivalence.h"
#include "runtime/support/Unicode.h"
#include "runtime/verify/NaiveRewriter.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {
namespace {

class RuleSoundness {
public:
  RuleSoundness(Analysis &A, const Rule &Written, RulesetId Set,
                bool Narrows = false);

  bool isArithmetic() const;
  bool prove();
  std::optional<std::string> refute();
  bool mayDefineLetter() const;

private:
  /// Values are put in, and then an unknown for each variable that is left.
  Term instance(Term T, const Substitution &Values) const {
    return substitute(substitute(T, Values, A.Make), Unknowns, A.Make);
  }
  /// Undefined wherever one of the terms is zero, and else equal to T.
  Term restricted(Term T, ArrayRef<Term> NonZero) const {
    return A.Make.sum({T, A.Make.quotient(Zero, A.Make.product(NonZero))});
  }
  Terms nonZeroByGuards() const;
  Substitution sample(unsigned Round, Random &Rng) const;
  bool consultOracle(Substitution &Values) const;
  std::optional<std::string> faultAt(Substitution Values);

  Analysis &A;
  Rule R;
  RulesetId Set;
  /// The terms that the rule's assumptions say are not zero, and the statements
  /// among them.
  Terms Assumed, Statements;
  Substitution Unknowns;
  std::set<uint32_t> Exponents;
};

} // namespace

/// R on the one argument that it changes, if both sides apply the same
/// function.
static Rule narrowedToChange(Rule R) {
  while (R.Left.symbol() == R.Right.symbol() && !isVariable(R.Left) &&
         R.Left.symbol().isFree() && !sym::isOperator(R.Left.symbol())) {
    std::vector<Equation> Changes;
    for (auto [Before, After] : llvm::zip(R.Left.args(), R.Right.args()))
      if (!equal(Before, After))
        Changes.push_back({Before, After});
    if (Changes.size() != 1)
      break;
    R.Left = Changes[0].Left;
    R.Right = Changes[0].Right;
  }
  return R;
}

RuleSoundness::RuleSoundness(Analysis &A, const Rule &Written, RulesetId Set,
                             bool Narrows)
    : A(A), R(withValuesWrittenOut(Written, A.Make)), Set(Set) {
  if (Narrows)
    R = narrowedToChange(std::move(R));
  Exponents = exponentVariables(R.Left);
  for (Term Condition : R.Assumptions) {
    (isStatement(Condition) ? Statements : Assumed).push_back(Condition);
    if (Condition.is(sym::Less) || Condition.is(sym::Greater))
      Assumed.push_back(A.Make.difference(Condition[0], Condition[1]));
  }
  Exponents.merge(exponentVariables(R.Right));
  for (uint32_t I = 0; I < R.Variables.size(); ++I)
    Unknowns[I] = A.Symbols.internConstant("?" + R.Variables[I]);
}

bool RuleSoundness::isArithmetic() const {
  auto IsOther = [](Term T) {
    return !isVariable(T) && !T.isInteger() && !T.isName() &&
           !sym::isOperator(T.symbol());
  };
  return !anyPart(R.Left, IsOther) && !anyPart(R.Right, IsOther) &&
         !anyPart(A.Make.product(Assumed), IsOther);
}

/// A letter counts as an unknown, unless the rule may say what it stands for,
/// as i^2 -> -1, s^2 + c^2 -> 1 and inf + ?x -> inf do.
bool RuleSoundness::mayDefineLetter() const {
  auto NamesIn = [&](Term Side) {
    std::set<StringRef> Names;
    forEachPart(Side, [&](Term T, const Path &) {
      if (T.isName())
        Names.insert(A.Symbols.name(T.symbol()));
    });
    return Names;
  };
  std::set<StringRef> Names = NamesIn(R.Left);
  auto IsSpecial = [](StringRef Name) {
    return countCharacters(Name) > 1 || Name == "e" || Name == "i" ||
           Name == "π";
  };
  if (Names != NamesIn(R.Right))
    return true;
  return !Names.empty() && (llvm::any_of(Names, IsSpecial) ||
                            R.Right.isName() || !anyPart(R.Left, [](Term T) {
                              return T.is(sym::Add) || T.is(sym::Div);
                            }));
}

/// The guard ?k != 0 compares terms, so it speaks of a value only for numerals.
Terms RuleSoundness::nonZeroByGuards() const {
  Terms Found;
  for (const Guard &G : R.Guards)
    for (size_t Side : {0, 1})
      if (G.isQuestion() && G.Arguments.size() == 2 &&
          G.Arguments[1 - Side] == Zero &&
          (G.Asks == Question::Less
               ? G.Answer
               : G.Asks == Question::Equal && !G.Answer &&
                     isAsked(R, G.Arguments[Side], NumeralQuestions)))
        Found.push_back(G.Arguments[Side]);
  return Found;
}

bool RuleSoundness::prove() {
  std::optional<std::vector<Substitution>> Cases =
      exponentCases(R, Exponents, A.Make);
  if (!Cases)
    return false;
  Terms NonZero = nonZeroByGuards();
  llvm::append_range(NonZero, Assumed);
  Substitution Equal = equalitiesOf(R, A.Make), Least;
  for (uint32_t Variable : Exponents)
    Least[Variable] = Zero;
  Term First = substitute(restricted(R.Left, NonZero), Equal, A.Make),
       Second = substitute(restricted(R.Right, NonZero), Equal, A.Make);
  if (Term Both = A.Make.sum({First, Second});
      dividesBySumOfPowers(Both) ||
      !std::ranges::includes(Exponents, exponentVariables(Both)))
    return false;
  return llvm::all_of(*Cases, [&](const Substitution &Case) {
    std::optional<Term> Gap = splitPowers(
        instance(A.Make.sum({First, A.Make.negation(Second)}), Case),
        operandsOf(sym::Mul, instance(A.Make.product(NonZero), Case)), A.W);
    if (!Gap || !isIdenticallyZero(*Gap, A.W))
      return false;
    // The domain depends on the exponents' signs alone, which a case fixes.
    auto Lowest = [&](Term T) {
      return mapParts(substitute(T, Case, A.Make), A.Make, [&](Term Part) {
        return Part.is(sym::Pow)
                   ? A.Make.power(Part[0], substitute(Part[1], Least, A.Make))
                   : Part;
      });
    };
    Comparison Domains = compareFunctions(
        instance(A.Make.product({Zero, Lowest(First)}), {}),
        instance(A.Make.product({Zero, Lowest(Second)}), {}), A.W);
    return Domains.ExcludedByFirst.empty() && Domains.ExcludedBySecond.empty();
  });
}

/// Values for the variables that cannot stay unknowns.
Substitution RuleSoundness::sample(unsigned Round, Random &Rng) const {
  Substitution Values;
  for (auto [Number, Unknown] : Unknowns) {
    Term Variable = makeVariable(Number, A.Make);
    auto Small = int64_t(Round ? Rng.below(7 + Round / 4) - 2 : 2 + Number);
    if (Exponents.contains(Number) || isAsked(R, Variable, NumeralQuestions) ||
        (Round >= 20 && Rng.below(2)))
      Values[Number] = Term::small(Small);
    else if (isAsked(R, Variable, {Question::IsSum}))
      Values[Number] = A.Make.sum({Unknown, One});
  }
  for (auto [Number, Value] : equalitiesOf(R, A.Make))
    Values[Number] = instance(Value, Values);
  return Values;
}

/// Adds the results of the oracle clauses, unless one of them does not apply.
bool RuleSoundness::consultOracle(Substitution &Values) const {
  for (const Guard &G : R.Guards) {
    if (!G.Consults)
      continue;
    Terms Operands;
    for (Term Written : G.Arguments)
      Operands.push_back(instance(Written, Values));
    llvm::Expected<Terms> Results =
        consult(*G.Consults, Operands, G.Results.size(), A.W);
    if (!Results)
      return llvm::consumeError(Results.takeError()), false;
    for (auto [Variable, Value] : llvm::zip(G.Results, *Results))
      Values[Variable] = Value;
  }
  return true;
}

std::optional<std::string> RuleSoundness::faultAt(Substitution Values) {
  if (!consultOracle(Values))
    return std::nullopt;
  Terms Bindings;
  std::string Where;
  for (auto [Number, Unknown] : Unknowns) {
    Bindings.push_back(instance(makeVariable(Number, A.Make), Values));
    if (Bindings.back() != Unknown && variablesOf(R.Left).contains(Number))
      Where += (Where.empty() ? "with " : "") + A.show(Unknown) + " = " +
               A.show(Bindings.back()) + ", ";
  }
  NaiveRewriter Naive(A.M, A.W);
  if (!llvm::all_of(R.Guards,
                    [&](const Guard &G) {
                      return G.Consults || Naive.holds(G, Set, Bindings);
                    }) ||
      llvm::any_of(Statements, [&](Term S) {
        return decide(instance(S, Values), A.W) != true;
      }))
    return std::nullopt;
  Comparison Sides =
      compareFunctions(instance(restricted(R.Left, Assumed), Values),
                       instance(restricted(R.Right, Assumed), Values), A.W);
  auto Clause = [&](ArrayRef<Term> Factors) {
    return llvm::join(
        llvm::map_range(Factors, [&](Term T) { return A.show(T) + " != 0"; }),
        ", ");
  };
  if (Sides.Outcome == Comparison::Verdict::Different && mayDefineLetter())
    return std::nullopt;
  if (Sides.Outcome == Comparison::Verdict::Different)
    return Where + describeDifference(Sides, A.Symbols, "the left side",
                                      "the right side");
  if (!Sides.ExcludedByFirst.empty())
    return Where + "it loses a condition; add 'assuming " +
           Clause(Sides.ExcludedByFirst) + "'";
  // The steps to a target hand on what they assume.
  bool HasSteps = A.M[Set].Kind == RulesetKind::Reverse &&
                  A.M[A.M[Set].Operands[0]].IsConditional;
  if (!Sides.ExcludedBySecond.empty() && !HasSteps)
    return Where + "only its right side divides; add 'assuming " +
           Clause(Sides.ExcludedBySecond) + "'";
  return std::nullopt;
}

std::optional<std::string> RuleSoundness::refute() {
  Random Rng;
  std::optional<std::string> Fault;
  for (unsigned Round = 0; Round < 100 && !Fault; ++Round) {
    checkDeadline();
    withinShare(1, [&] { Fault = faultAt(sample(Round, Rng)); });
  }
  return Fault;
}

bool isProvedSound(Analysis &A, const Rule &R, RulesetId Set) {
  if (R.Calculates)
    return true;
  RuleSoundness Rule(A, R, Set, /*Narrows=*/true);
  return !callsFunctions(A.M, R) && Rule.isArithmetic() && Rule.prove();
}

Finding checkSoundness(Analysis &A, const Rule &R, RulesetId Set) {
  // The steps of `via` justify a guess each time that it is made.
  if (R.Calculates || A.M[Set].IsTargetProved ||
      llvm::any_of(R.Guards, std::mem_fn(&Guard::IsGuess)))
    return {Verdict::Yes};
  if (callsFunctions(A.M, R) ||
      (R.Left.is(sym::Variable) && A.M[Set].Kind == RulesetKind::Stepwise))
    return {Verdict::Unknown, {"not checked"}};
  if (isStatement(R.Left))
    return checkSolutions(A, R, Set);
  RuleSoundness Rule(A, R, Set);
  if (!Rule.isArithmetic())
    return {Verdict::Unknown, {"not checked"}};
  bool IsProved = false;
  withinShare(0.5, [&] { IsProved = Rule.prove(); });
  if (IsProved)
    return {Verdict::Yes};
  std::optional<std::string> Fault;
  withinShare(0.5, [&] { Fault = Rule.refute(); });
  return {
      Fault ? Verdict::No : Verdict::Unknown,
      {Fault.value_or(Rule.mayDefineLetter() ? "taken to define a constant"
                                             : "neither proved nor refuted")}};
}

} // namespace rulec
