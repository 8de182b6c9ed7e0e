#include "compiler/analysis/Confluence.h"

#include "compiler/analysis/CriticalPairs.h"
#include "compiler/analysis/PatternIndex.h"
#include "runtime/oracle/modular/Random.h"
#include "runtime/verify/NaiveRewriter.h"

#include <set>

namespace rulec {

/// Visits the pairs of rules whose left sides may overlap.
static void
forEachPair(ArrayRef<Equation> Rules,
            function_ref<void(const Equation &, const Equation &)> Visit) {
  PatternIndex Index;
  for (const Equation &R : Rules)
    Index.add(R.Left);
  for (const Equation &Outer : Rules) {
    std::set<size_t> Near;
    forEachPart(Outer.Left, [&](Term Part, const Path &) {
      for (size_t Inner :
           isVariable(Part) ? std::vector<size_t>() : Index.candidatesFor(Part))
        Near.insert(Inner);
    });
    for (size_t Inner : Near)
      Visit(Outer, Rules[Inner]);
  }
}

static std::vector<CriticalPair> allOverlaps(ArrayRef<Equation> Rules,
                                             Builder Make) {
  std::vector<CriticalPair> All;
  forEachPair(Rules, [&](const Equation &Outer, const Equation &Inner) {
    for (const CriticalPair &Pair : criticalPairs(Outer, Inner, Make))
      if (!equal(Pair.Ends.Left, Pair.Ends.Right))
        All.push_back(Pair);
  });
  return All;
}

static std::optional<std::string> prove(ArrayRef<Equation> Rules,
                                        bool Terminates, Builder Make) {
  std::vector<CriticalPair> Pairs = allOverlaps(Rules, Make);
  if (Pairs.empty() &&
      llvm::all_of(Rules, [](const Equation &R) { return isLinear(R.Left); }))
    return "by orthogonality: the rules are left-linear, and agree where they "
           "overlap";
  if (Terminates && llvm::all_of(Pairs, [&](const CriticalPair &Pair) {
        return equal(normalFormBy(Rules, Pair.Ends.Left, Make),
                     normalFormBy(Rules, Pair.Ends.Right, Make));
      }))
    return "by Newman's lemma: the rules terminate, and their " +
           countOf(Pairs.size(), "critical pair") + " can be joined";
  return std::nullopt;
}

/// Terms with variables that may be rewritten in more than one way.
static Terms suspects(const Ruleset &Set, Analysis &A) {
  std::vector<Equation> Rules;
  Terms Found;
  for (RuleId Id : Set.Rules)
    if (!A.M[Id].Calculates)
      Rules.push_back({A.M[Id].Left, A.M[Id].Left});
  forEachPair(Rules, [&](const Equation &Outer, const Equation &Inner) {
    for (const CriticalPair &Pair : criticalPairs(Outer, Inner, A.Make))
      Found.push_back(Pair.Peak);
    // Two AC rules can also compete for an operand of a longer term.
    if (Symbol Op = Outer.Left.symbol(); Op.isAC() && Inner.Left.is(Op))
      for (Term Operand : Inner.Left.args())
        Found.push_back(A.Make.apply(Op, {Outer.Left, Operand}));
  });
  return Found;
}

/// Tries each first step on a ground term, and then normalises.
static std::optional<Finding> twoNormalForms(Term Peak, RulesetId Id,
                                             Analysis &A) {
  NaiveRewriter Naive(A.M, A.W);
  Terms Reducts, Ends;
  forEachPart(Peak, [&](Term Part, const Path &Where) {
    for (RuleId R : A.M[Id].Rules)
      if (std::optional<Term> Next = Naive.apply(R, Id, Part))
        Reducts.push_back(replaceAt(Peak, Where, *Next, A.Make));
  });
  for (Term Next : Reducts)
    withinShare(0.05, [&] { Ends.push_back(Naive.normalize(Id, Next)); });
  for (Term End : Ends)
    if (!equal(End, Ends[0]))
      return Finding{Verdict::No,
                     {toString(Peak, A.Symbols) + " has the normal forms " +
                      toString(Ends[0], A.Symbols) + " and " +
                      toString(End, A.Symbols)}};
  return std::nullopt;
}

static std::optional<Finding> refute(RulesetId Id, Analysis &A) {
  Terms Peaks = suspects(A.M[Id], A);
  // Guards may ask for numerals, and may change as a value is rewritten.
  Terms Values = {Zero, One, Term::small(2), Term::small(3)};
  for (Term Peak : Peaks)
    Values.push_back(A.ground(Peak));
  Random Rng;
  for (unsigned Round = 0; Round < 12; ++Round)
    for (Term Peak : Peaks) {
      Substitution Some;
      for (auto [Variable, Count] : variablesOf(Peak))
        if (Round && Rng.below(3))
          Some[Variable] = Values[Rng.below(Round % 2 ? 4 : Values.size())];
      checkDeadline();
      std::optional<Finding> Found;
      withinShare(0.5, [&] {
        Found = twoNormalForms(A.ground(substitute(Peak, Some, A.Make)), Id, A);
      });
      if (Found)
        return Found;
    }
  return std::nullopt;
}

/// A minus before such a numeral becomes part of it, and the rule is gone.
static bool rewritesUnsignedNumerals(const Equation &Rule) {
  return numeralSign(Rule.Left) > 0 ||
         (Rule.Left.is(sym::Div) && llvm::all_of(Rule.Left.args(), [](Term T) {
            return isVariable(T) || T.isInteger();
          }));
}

Finding checkConfluence(Analysis &A, RulesetId Id, bool Terminates) {
  std::optional<std::vector<Equation>> Plain = plainRules(A.M, Id);
  std::optional<std::string> Argument;
  bool LosesToSigns = Plain && llvm::any_of(*Plain, rewritesUnsignedNumerals);
  if (Plain && !LosesToSigns)
    withinShare(0.5, [&] { Argument = prove(*Plain, Terminates, A.Make); });
  if (Argument)
    return {Verdict::Yes, {*Argument}};
  std::optional<Finding> Witness;
  withinShare(1, [&] { Witness = refute(Id, A); });
  const char *Doubt =
      !Plain ? "no term with two results was found, and no proof is tried for "
               "guards, calc, or symbols that match in any order"
      : LosesToSigns
          ? "no term with two results was found, and no proof is tried for a "
            "rule on a positive numeral, which a minus can hide"
          : "neither a proof nor a term with two results was found";
  return Witness.value_or(Finding{Verdict::Unknown, {Doubt}});
}

} // namespace rulec
