#include "runtime/verify/StepChecker.h"

#include "runtime/algebra/UnderBinders.h"
#include "runtime/builtins/Calculate.h"
#include "runtime/prove/Conditions.h"
#include "runtime/prove/Decide.h"
#include "runtime/term/Traversal.h"
#include "runtime/verify/NaiveAlgebra.h"
#include "runtime/verify/Replace.h"
#include "runtime/vm/image/PrintRule.h"

#include "llvm/Support/SaveAndRestore.h"

namespace rulec {

bool isJustified(Term Condition, ArrayRef<Term> Given, const Workspace &W) {
  if (mentionsAny(Condition, W.Bound))
    return follows(Condition, {}, W);
  Terms NonZero(Given.begin(), Given.end());
  llvm::erase_if(NonZero, isStatement);
  if (!isStatement(Condition)) {
    auto Follows = [&](Term T) {
      return followsFrom(T, NonZero) || follows(T, {}, W) ||
             ((NonZero.size() < Given.size() || !W.Facts.empty()) &&
              follows(T, Given, W));
    };
    // Statements say nothing of a factor such as pi.
    return Follows(Condition) ||
           (Condition.is(sym::Mul) && llvm::all_of(Condition.args(), Follows));
  }
  if (follows(Condition, Given, W))
    return true;
  Terms Encoded = asNonZeroTerms(Condition, W);
  return !Encoded.empty() && followsFrom(Encoded[0], NonZero);
}

StepChecker::StepChecker(const Module &M, ArrayRef<RulesetId> Rulesets,
                         const Workspace &W, unsigned Depth)
    : M(M), W(W), Depth(Depth) {
  for (RulesetId In : llvm::reverse(Rulesets)) {
    if (M[In].Kind == RulesetKind::Reverse &&
        !Reversible.contains(M[In].Operands[0]))
      for (RulesetId Part : M.reachableFrom(M[In].Operands[0]))
        Reversible.insert(Part);
    if (M[In].firesRules())
      for (RuleId Id : M[In].Rules)
        Rules[M[Id].Name].emplace_back(Id, In);
  }
}

NaiveRewriter StepChecker::rewriter() {
  NaiveRewriter Meaning(M, W);
  Meaning.TooHard = &TooHard;
  return Meaning;
}

StepChecker StepChecker::checkerFor(RulesetId Callee, Term Input) const {
  Workspace Own = W;
  Own.Problem = M.problemOf(Input, W.Problem);
  Own.Order = M[Callee].Order.value_or(MonomialOrder::Descending);
  Own.HasDecimals = Own.DividesByNumeralsOnly = false;
  return {M, M.reachableFrom(Callee), Own, Depth + 1};
}

std::optional<std::string>
StepChecker::objectToSide(const SideClaim &Side, const Guard &G,
                          ArrayRef<Term> Bindings) const {
  Term Call = G.Arguments[0], Last = Side.Input;
  if (Term Posed = substitute(Call[1], Bindings, W.Make);
      !sameButForSigns(Posed, Side.Input, W.Make))
    return "the rule poses " + show(Posed) + ", not " + show(Side.Input);
  StepChecker Inner = checkerFor(rulesetOf(Call), Side.Input);
  Inner.W.HasDecimals = W.HasDecimals;
  for (const Claim &Step : Side.Steps) {
    checkDeadline();
    if (std::optional<std::string> Why = Inner.objectTo(Step))
      return "step " + std::to_string(&Step - Side.Steps.data() + 1) + " (" +
             Step.Rule.str() + "): " + *Why;
    Last = Step.After;
  }
  if (!sameButForSigns(Last, Side.Result, W.Make))
    return "the steps end at " + show(Last) + ", not at the result " +
           show(Side.Result);
  if (Term Used = substitute(*G.Pattern, Bindings, W.Make);
      !sameButForSigns(Used, Side.Result, W.Make))
    return "the rule goes on with " + show(Used) + ", not with " +
           show(Side.Result);
  return std::nullopt;
}

std::optional<std::string>
StepChecker::objectToAsides(const Claim &Step, const Rule &R,
                            ArrayRef<Term> Bindings) const {
  auto IsCell = [&](Term Own, std::optional<Term> Stated) {
    return Stated ? sameButForSigns(Own, *Stated, W.Make)
                  : Own.symbol().isString();
  };
  auto IsRow = [&](const Terms &Own, const auto &Stated) {
    return std::equal(Own.begin(), Own.end(), Stated.begin(), Stated.end(),
                      IsCell);
  };
  size_t Sides = 0, Tables = 0;
  for (const Guard &G : R.Guards) {
    if (G.Shows == Guard::Display::Side && Step.Sides &&
        ++Sides <= Step.Sides->size())
      if (auto Why = objectToSide((*Step.Sides)[Sides - 1], G, Bindings))
        return "in side calculation " + std::to_string(Sides) + ": " + *Why;
    if (G.Shows == Guard::Display::Table && Step.Tables &&
        ++Tables <= Step.Tables->size()) {
      std::vector<Terms> Own = tableOf(G, Bindings, W).Rows;
      const TableClaim &Stated = (*Step.Tables)[Tables - 1];
      if (!std::equal(Own.begin(), Own.end(), Stated.begin(), Stated.end(),
                      IsRow))
        return "table " + std::to_string(Tables) + " is not the rule's";
    }
  }
  if (Step.Sides && Sides != Step.Sides->size())
    return "the rule has " + countOf(Sides, "side calculation");
  if (Step.Tables && Tables != Step.Tables->size())
    return "the rule has " + countOf(Tables, "table");
  return std::nullopt;
}

/// A strategy that a rule calls is run with a trace, which is checked in turn.
void StepChecker::checkCall(RulesetId Callee, const Answer &Derived) const {
  // Each level runs all those below it again, and takes much stack.
  constexpr unsigned MaxDepth = 32;
  if (Depth == MaxDepth)
    return;
  StepChecker Inner = checkerFor(Callee, Derived.Input);
  for (const Step &S : Derived.Steps) {
    const Rule &R = M[S.Rule];
    Claim Own{R.Name, S.IsReversed, R.IsImplication, S.Where,
              {},     S.Before,     S.After,         S.Assumes};
    for (auto [Name, Value] : llvm::zip(R.Variables, S.Bindings))
      Own.Bindings[Name] = Value;
    if (std::optional<std::string> Why = Inner.objectTo(Own))
      throw TermFault("in the call of '" + M[Callee].Name + "', at " + R.Name +
                      ": " + *Why);
  }
}

/// Whether a binding, or the left side around one, may have been (-1)*1.
static bool mayLoseOne(const Rule &R, ArrayRef<Term> Bindings) {
  return llvm::any_of(Bindings, [&](Term T) {
    return T == One ? anySubterm(R.Left, hasMinus) : mayHaveLostOne(T);
  });
}

/// A law of algebra holds in both directions, so a pupil may use it backwards.
/// A rule for an author's function may rely on its place in a strategy.
static bool isLawOfAlgebra(const Rule &R, const SymbolTable &Symbols) {
  return !R.IsImplication && !R.Left.is(sym::Variable) &&
         !anySubterm(R.Left, [&](Term T) {
           return T.symbol().index() >= sym::FirstNamed &&
                  !Symbols.isElementary(T.symbol());
         });
}

static bool calculatesTo(const Rule &R, Term Expression, Term Wanted,
                         const Workspace &W) {
  std::optional<Term> Value =
      Expression.is(R.head()) ? calculate(*R.Calculates, Expression.args(), W)
                              : std::nullopt;
  return Value && equal(*Value, Wanted);
}

/// A trace may leave out the values that guards name.
std::optional<Terms> StepChecker::bindingsFor(const Claim &Step, const Rule &R,
                                              RulesetId In) {
  Terms Bindings;
  size_t Given = 0;
  for (const std::string &Name : R.Variables) {
    if (!Step.Bindings.count(Name) &&
        (R.Calculates || countOccurrences(Bindings.size(), R.Left) ||
         llvm::any_of(R.Guards, [&](const Guard &G) {
           return G.isGiven() && countOccurrences(Bindings.size(), *G.Pattern);
         })))
      return std::nullopt;
    Given += Step.Bindings.count(Name);
    Bindings.push_back(Step.Bindings.lookup(Name));
  }
  auto Agrees = [&] {
    return llvm::all_of(llvm::zip(R.Variables, Bindings), [&](const auto &Own) {
      auto Stated = Step.Bindings.find(std::get<0>(Own));
      return Stated == Step.Bindings.end() ||
             equal(Stated->second, std::get<1>(Own));
    });
  };
  if (Given < Step.Bindings.size() ||
      (Given < Bindings.size() &&
       !rewriter().satisfy(R, 0, In, Bindings, Agrees)))
    return std::nullopt;
  return Bindings;
}

StepChecker::Objection StepChecker::objectTo(const Claim &Step, RuleId Id,
                                             RulesetId In) {
  const Rule &R = M[Id];
  std::optional<Terms> Complete = bindingsFor(Step, R, In);
  if (!Complete)
    return {{0, "the bindings are not those of the rule's variables"}};
  Terms &Bindings = *Complete;
  if (Step.IsReversed && !Reversible.contains(In) &&
      !isLawOfAlgebra(R, W.Symbols))
    return {{0, "the ruleset does not use this rule backwards"}};
  if (R.IsImplication && !Step.IsImplication)
    return {{0, "the rule may add solutions, and the step does not say so"}};

  Term From = Step.IsReversed ? Step.After : Step.Before,
       To = Step.IsReversed ? Step.Before : Step.After;
  Term Left = substitute(R.Left, Bindings, W.Make);
  // A product such as (-1)*3 reads back as one numeral.
  if (R.Calculates && R.head() == sym::Mul && numeralSign(Left) < 0)
    Left = asSignedProduct(Left, W.Make);
  bool MayLoseOne = mayLoseOne(R, Bindings);
  auto LeftIsThere = [&] {
    return !replaceAt(From, Step.Where, Left, Left, W.Make).empty();
  };
  if (std::optional<Term> There = subtermAt(From, Step.Where);
      There && MayLoseOne && !LeftIsThere()) {
    From = replaceAt(From, Step.Where, *There,
                     withoutLostOnes(*There, W.Make, true), W.Make)[0];
    Left = withoutLostOnes(Left, W.Make, true);
  }
  if (!LeftIsThere())
    return {{1, "the left side " + show(Left) + " does not stand at the path"}};
  if (R.Calculates && !calculatesTo(R, Left, Bindings[1], W))
    return {{2, show(Left) + " is not " + show(Bindings[1])}};

  NaiveRewriter Meaning = rewriter();
  Meaning.OnCall = std::bind_front(&StepChecker::checkCall, this);
  // A later release may know more, and no step is false for that.
  for (const Guard &G : R.Guards)
    if (!(G.isQuestion() && G.Asks == Question::Known && !G.Answer) &&
        !Meaning.holds(G, In, Bindings))
      return {{2, "the guard '" + printGuard(M, R, G) + "' is false"}};
  std::optional<Term> Right = Meaning.instantiate(R.Right, In, Bindings);
  if (!Right)
    return {{2, "a call on the right side has no result"}};
  Terms Expected = replaceAt(From, Step.Where, Left, *Right, W.Make);
  if (llvm::none_of(Expected, [&](Term T) {
        return sameButForSigns(T, To, W.Make, MayLoseOne);
      }))
    return {{3, "the rule gives " + show(Expected[0]) + ", not " + show(To)}};
  for (Term Written : R.Assumptions)
    Meaning.Assumed.push_back(
        Meaning.instantiate(Written, In, Bindings).value_or(Zero));
  if (!Meaning.closeNames(R, In, Bindings, 0))
    return {{4, "a condition is about a name of a side calculation"}};
  for (Term Assumed : Meaning.Assumed)
    if (!isJustified(Assumed, Step.Assumes, W))
      return {{4, "the rule assumes that " + show(Assumed) +
                      (isStatement(Assumed) ? "" : " is not zero") +
                      ", and the step does not"}};
  if (std::optional<std::string> Why = objectToAsides(Step, R, Bindings))
    return {{5, *Why}};
  return std::nullopt;
}

std::optional<std::string> StepChecker::objectTo(const Claim &Step) {
  auto Named = Rules.find(Step.Rule);
  if (Named == Rules.end())
    return "the ruleset has no such rule";
  UnderBinders There(
      W, namesBoundAt(Step.IsReversed ? Step.After : Step.Before, Step.Where));
  llvm::SaveAndRestore<ArrayRef<Term>> Bound(W.Bound, There.W.Bound),
      Facts(W.Facts, There.W.Facts);
  Objection Closest;
  for (auto [Id, In] : Named->second) {
    Objection Own = objectTo(Step, Id, In);
    if (!Own)
      return std::nullopt;
    Closest = std::max(Closest, Own);
  }
  return Closest->second;
}

} // namespace rulec
