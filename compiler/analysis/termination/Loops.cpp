// Derivations are unfolded by narrowing their last term, the smallest first.

#include "compiler/analysis/termination/Loops.h"

#include "runtime/verify/NaiveRewriter.h"

namespace rulec {

static Terms instanceOf(Terms Derivation, const Substitution &Values,
                        Builder Make) {
  for (Term &T : Derivation)
    T = substitute(T, Values, Make);
  renumber(Derivation, 0, Make);
  return Derivation;
}

/// The instance of a derivation that is a loop, if one is.
static std::optional<Terms> closeLoop(const Terms &Derivation, Builder Make) {
  std::optional<Terms> Loop;
  anyPart(Derivation.back(), [&](Term Part) {
    if (match(Derivation.front(), Part) || equal(Derivation.front(), Part))
      Loop = Derivation;
    else if (isVariable(Part))
      return false;
    else if (auto Unifier = unify(Derivation.front(), Part, Make))
      Loop = instanceOf(Derivation, *Unifier, Make);
    return Loop.has_value();
  });
  return Loop;
}

/// Replays the steps with the real matcher, since substitution can fold a sign
/// into a numeral.
static bool isDerivation(ArrayRef<Term> Steps, ArrayRef<RuleId> Rules,
                         RulesetId Id, Analysis &A) {
  NaiveRewriter Naive(A.M, A.W);
  for (size_t I = 0; I + 1 < Steps.size(); ++I) {
    Term From = A.ground(Steps[I]), To = A.ground(Steps[I + 1]);
    bool Follows = false;
    forEachPart(From, [&](Term Part, const Path &Where) {
      for (RuleId R : Rules)
        if (std::optional<Term> New = Naive.apply(R, Id, Part))
          Follows |= equal(replaceAt(From, Where, *New, A.Make), To);
    });
    if (!Follows)
      return false;
  }
  return true;
}

std::optional<Terms> findLoop(Analysis &A, RulesetId Id, size_t Effort) {
  constexpr size_t MaxSize = 60;
  Arena Scratch;
  Builder Make(Scratch);
  std::multimap<size_t, Terms> Waiting;
  llvm::DenseSet<Term, EqualTerms> Seen;
  auto Push = [&](Terms Derivation) {
    size_t Size = sizeOf(Derivation.front()) + sizeOf(Derivation.back());
    Term Ends = Make.raw(sym::Pair, {Derivation.front(), Derivation.back()});
    if ((Size < MaxSize || Derivation.size() == 2) && Seen.insert(Ends).second)
      Waiting.emplace(Size + 2 * Derivation.size(), std::move(Derivation));
  };
  std::vector<RuleId> Usable;
  std::vector<Equation> Rules;
  for (RuleId Next : A.M[Id].Rules)
    if (const Rule &R = A.M[Next]; isUnconditional(R)) {
      Usable.push_back(Next);
      Rules.push_back(renumbered({R.Left, R.Right}, FreshVariables, Make));
      Push(instanceOf({R.Left, R.Right}, {}, Make));
    }

  for (; Effort && !Waiting.empty(); --Effort) {
    checkMemory(Scratch.bytes());
    Terms Derivation = Waiting.extract(Waiting.begin()).mapped();
    if (std::optional<Terms> Loop = closeLoop(Derivation, Make);
        Loop && isDerivation(*Loop, Usable, Id, A)) {
      for (Term &T : *Loop)
        T = A.Make.copy(T);
      return Loop;
    }
    Term Last = Derivation.back();
    forEachPart(Last, [&](Term Part, const Path &Where) {
      checkDeadline();
      // Narrowing a variable helps only if its copies can go separate ways.
      if (isVariable(Part) && variablesOf(Last)[variableOf(Part)] == 1)
        return;
      for (const Equation &R : Rules)
        if (auto Unifier = unify(Part, R.Left, Make)) {
          Terms Longer = Derivation;
          Longer.push_back(replaceAt(Last, Where, R.Right, Make));
          Push(instanceOf(Longer, *Unifier, Make));
        }
    });
  }
  return std::nullopt;
}

} // namespace rulec
