#include "compiler/analysis/CriticalPairs.h"

#include "runtime/support/Budget.h"

namespace rulec {

std::vector<CriticalPair> criticalPairs(const Equation &Outer,
                                        const Equation &Inner, Builder Make) {
  std::vector<CriticalPair> Pairs;
  std::optional<Equation> Apart;
  checkDeadline();
  forEachPart(Outer.Left, [&](Term Part, const Path &Where) {
    if (isVariable(Part) ||
        !(isVariable(Inner.Left) || Part.is(Inner.Left.symbol())))
      return;
    if (!Apart)
      Apart = renumbered(Inner, FreshVariables, Make);
    std::optional<Substitution> Unifier = unify(Part, Apart->Left, Make);
    if (!Unifier)
      return;
    Term All[] = {Outer.Left, Outer.Right,
                  replaceAt(Outer.Left, Where, Apart->Right, Make)};
    for (Term &T : All)
      if (sizeOf(T = substitute(T, *Unifier, Make)) == MaxRuleDepth)
        throw LimitReached("a critical pair is too large");
    renumber(All, 0, Make);
    Pairs.push_back({All[0], {All[1], All[2]}});
  });
  checkMemory(Make.arena().bytes());
  return Pairs;
}

/// The normal form of an instance of Pattern whose values are normal.
static Term evaluate(ArrayRef<Equation> Rules, Term Pattern,
                     const Substitution &Values, Builder Make, size_t Depth) {
  if (isVariable(Pattern)) {
    auto Found = Values.find(variableOf(Pattern));
    return Found == Values.end() ? Pattern : Found->second;
  }
  if (Depth == MaxRuleDepth)
    throw LimitReached("a derivation is too deep");
  Terms Arguments;
  for (Term Part : Pattern.args())
    Arguments.push_back(evaluate(Rules, Part, Values, Make, Depth + 1));
  Term T = Make.rebuild(Pattern, Arguments);
  for (const Equation &R : Rules)
    if (std::optional<Substitution> Found = match(R.Left, T)) {
      checkDeadline();
      checkMemory(Make.arena().bytes());
      return evaluate(Rules, R.Right, *Found, Make, Depth + 1);
    }
  if (sizeOf(T) == MaxRuleDepth)
    throw LimitReached("a normal form is too large");
  return T;
}

Term normalFormBy(ArrayRef<Equation> Rules, Term T, Builder Make) {
  return evaluate(Rules, T, {}, Make, 0);
}

} // namespace rulec
