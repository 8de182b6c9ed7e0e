#include "runtime/verify/WhyNot.h"

#include "runtime/image/PrintRule.h"
#include "runtime/term/Traversal.h"
#include "runtime/verify/NaiveAlgebra.h"
#include "runtime/verify/NaiveMatcher.h"
#include "runtime/verify/NaiveRewriter.h"

namespace rulec {

RuleForms formsOfRule(const Module &M, RulesetId Root, StringRef Name) {
  RuleForms Forms;
  for (RulesetId Set : M.reachableFrom(Root))
    for (RuleId Id : M[Set].Rules)
      if (M[Set].Kind == RulesetKind::Rules && M[Id].Name == Name &&
          !M[Id].Calculates)
        Forms.emplace_back(Id, Set);
  return Forms;
}

namespace {

struct Inquiry {
  /// How far matching got, and what stopped it.
  using Miss = std::pair<size_t, std::string>;
  static constexpr size_t Matched = MaxRuleDepth;

  std::string show(Term T) const { return "'" + toString(T, W.Symbols) + "'"; }
  std::string pattern(Term P) const {
    return "'" + printPattern(M, R, P) + "'";
  }

  bool matches(Term P, Term T) const {
    Rule Part{.Variables = R.Variables, .Left = P, .MatchesWhole = true};
    return forEachMatch(Part, T, W, [](auto, const auto &) { return true; });
  }

  Miss mismatch(Term P, Term T, size_t Depth) const {
    if (!T.is(P.symbol()) || P.args().empty())
      return {Depth, pattern(P) + " does not match " + show(T)};
    for (size_t I = 0; I < P.args().size(); ++I) {
      if (!P.symbol().isAC() && !matches(P[I], T[I]))
        return mismatch(P[I], T[I], Depth + 1);
      if (P.symbol().isAC() &&
          llvm::none_of(T.args(), [&](Term Own) { return matches(P[I], Own); }))
        return {Depth + 1,
                "no operand of " + show(T) + " matches " + pattern(P[I])};
    }
    return {Depth + 2, "the parts of " + pattern(P) +
                           " match one by one, but not together"};
  }

  Miss objection(ArrayRef<Term> Bindings) const {
    NaiveRewriter Meaning(M, W);
    std::string Values;
    for (auto [Name, Value] : llvm::zip(R.Variables, Bindings))
      Values += (Values.empty() ? " for ?" : ", ?") + Name + " = " +
                toString(Value, W.Symbols);
    for (const Guard &G : R.Guards)
      if (!Meaning.holds(G, Set, Bindings))
        return {Matched + (&G - R.Guards.data()),
                "the guard '" + printGuard(M, R, G) + "' is false" + Values};
    for (Term Assumed : R.Assumptions)
      if (isPlainlyZero(Meaning.instantiate(Assumed, Bindings)))
        return {2 * Matched, pattern(Assumed) + " is zero" + Values};
    return {3 * Matched,
            "it applies, but other rules or the strategy come first"};
  }

  Miss at(Term T) const {
    std::optional<Miss> Best;
    forEachMatch(R, T, W, [&](ArrayRef<Term> Bindings, const Leftover &) {
      Miss Own = objection(Bindings);
      if (!Best || Own.first > Best->first)
        Best = Own;
      return Own.first == 3 * Matched;
    });
    return Best ? *Best : mismatch(R.Left, T, 0);
  }

  const Module &M;
  const Rule &R;
  RulesetId Set;
  const Workspace &W;
};

} // namespace

std::string whyNot(const Module &M, const RuleForms &Forms, Term Whole,
                   const Workspace &W) {
  Inquiry::Miss Closest = {
      0, "no subterm has the form '" +
             printPattern(M, M[Forms[0].first], M[Forms[0].first].Left) + "'"};
  for (auto [Id, Set] : Forms) {
    Inquiry Ask{M, M[Id], Set, W};
    forEachSubterm(Whole, [&](Term T) {
      if (!T.is(Ask.R.Left.symbol()) && !Ask.matches(Ask.R.Left, T))
        return;
      if (Inquiry::Miss Own = Ask.at(T); Own.first > Closest.first)
        Closest = {Own.first, "at " + Ask.show(T) + ", " + Own.second};
    });
  }
  return Closest.second;
}

} // namespace rulec
