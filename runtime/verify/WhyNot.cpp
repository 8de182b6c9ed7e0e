#include "runtime/verify/WhyNot.h"

#include "runtime/prove/Decide.h"
#include "runtime/term/Traversal.h"
#include "runtime/vm/image/PrintRule.h"

#include "runtime/verify/NaiveMatcher.h"
#include "runtime/verify/NaiveRewriter.h"

namespace rulec {

/// What a strategy stands for if it only gives another one a name.
static RulesetId behindNames(const Module &M, RulesetId Id) {
  for (size_t Left = M.Rulesets.size(); Left && M[Id].isWrapper(); --Left)
    Id = M[Id].Operands[0];
  return Id;
}

RuleForms formsOfRule(const Module &M, RulesetId Root, StringRef Name) {
  RuleForms Forms;
  for (RulesetId Named : M.reachableFrom(Root)) {
    RulesetId Set = behindNames(M, Named);
    for (RuleId Id : M[Set].Rules)
      if (M[Set].firesRules() ? M[Id].Name == Name && !M[Id].Calculates
                              : M[Named].Name == Name)
        Forms.emplace_back(Id, Set);
  }
  return Forms;
}

static std::string leftSideOf(const Module &M, const Rule &R) {
  return "'" + (R.LeftText.empty() ? printPattern(M, R, R.Left) : R.LeftText) +
         "'";
}

namespace {

struct Inquiry {
  /// How far matching got, and what stopped it.
  using Miss = std::pair<size_t, std::string>;
  static constexpr size_t Matched = MaxRuleDepth, Applies = 3 * Matched;

  std::string show(Term T) const { return "'" + toString(T, W.Symbols) + "'"; }
  std::string pattern(Term P) const {
    return "'" + printPattern(M, R, P) + "'";
  }

  /// Whether a part of the left side prints as the author wrote it.
  bool isAsWritten(Term P) const {
    auto Squeezed = [](std::string Text) {
      return std::erase(Text, ' '), Text;
    };
    return R.LeftText.empty() ||
           Squeezed(R.LeftText).find(Squeezed(printPattern(M, R, P))) !=
               std::string::npos;
  }

  bool matches(Term P, Term T) const {
    Rule Part{.Variables = R.Variables, .Left = P, .MatchesWhole = true};
    return forEachMatch(Part, T, W, [](auto, const auto &) { return true; });
  }

  Miss mismatch(Term P, Term T, size_t Depth) const {
    auto Quoting = [&](Term Part, size_t Reached, const std::string &Text) {
      return Miss{Reached, isAsWritten(Part)
                               ? Text
                               : leftSideOf(M, R) + " does not match"};
    };
    if (!T.is(P.symbol()) || P.args().empty())
      return Quoting(P, Depth, pattern(P) + " does not match " + show(T));
    for (size_t I = 0; I < P.args().size(); ++I) {
      if (!P.symbol().isAssociative() && !matches(P[I], T[I]))
        return mismatch(P[I], T[I], Depth + 1);
      if (P.symbol().isAssociative() &&
          llvm::none_of(T.args(), [&](Term Own) { return matches(P[I], Own); }))
        return Quoting(P[I], Depth + 1,
                       "no operand of " + show(T) + " matches " +
                           pattern(P[I]));
    }
    return Quoting(P, Depth + 2,
                   "the parts of " + pattern(P) +
                       " match one by one, but not together");
  }

  /// Of the variables that the left side or the guards before Next have bound.
  std::string values(ArrayRef<Term> Bindings, size_t Next) const {
    std::string Text;
    for (uint32_t Variable = 0; Variable < Bindings.size(); ++Variable)
      if (!isAnonymous(R.Variables[Variable]) &&
          (countOccurrences(Variable, R.Left) ||
           llvm::any_of(
               arrayRef(R.Guards).take_front(Next), [&](const Guard &G) {
                 return llvm::is_contained(G.Results, Variable) ||
                        countOccurrences(Variable, G.Pattern.value_or(Zero));
               })))
        Text += (Text.empty() ? " for ?" : ", ?") + R.Variables[Variable] +
                " = " + toString(Bindings[Variable], W.Symbols);
    return Text;
  }

  Miss objection(MutableArrayRef<Term> Bindings) const {
    NaiveRewriter Meaning(M, W);
    Miss Furthest;
    auto GoOn = [&] {
      Furthest = std::max(Furthest, afterGuards(Meaning, Bindings));
      return Furthest.first == Applies;
    };
    Meaning.satisfy(R, 0, Set, Bindings, GoOn, [&](size_t I) {
      std::string Text = printGuard(M, R, R.Guards[I]);
      if (Matched + I > Furthest.first)
        Furthest = {Matched + I,
                    (R.Guards[I].Consults
                         ? "the oracle cannot work out '" + Text + "'"
                         : "the guard '" + Text + "' is false") +
                        values(Bindings, I)};
    });
    return Furthest;
  }

  Miss afterGuards(NaiveRewriter &Meaning, ArrayRef<Term> Bindings) const {
    for (Term Assumed : R.Assumptions)
      if (isPlainlyFalse(
              Meaning.instantiate(Assumed, Set, Bindings).value_or(Zero), W))
        return {2 * Matched,
                pattern(Assumed) +
                    (isStatement(Assumed) ? " is false" : " is zero") +
                    values(Bindings, R.Guards.size())};
    if (anySubterm(R.Right, [](Term T) { return T.is(sym::Oracle); }) &&
        !Meaning.instantiate(R.Right, Set, Bindings))
      return {2 * Matched, "the oracle cannot work out " + pattern(R.Right) +
                               values(Bindings, R.Guards.size())};
    if (anySubterm(R.Right, isCall) &&
        !Meaning.instantiate(R.Right, Set, Bindings))
      return {2 * Matched,
              (anySubterm(R.Right, [&](Term T) { return M.callsFunction(T); })
                   ? "a call in " + pattern(R.Right) + " has no value"
                   : "a strategy in " + pattern(R.Right) + " gives up") +
                  values(Bindings, R.Guards.size())};
    return {Applies, "it applies"};
  }

  Miss at(Term T) const {
    std::optional<Miss> Best;
    forEachMatch(R, T, W,
                 [&](MutableArrayRef<Term> Bindings, const Leftover &) {
                   Miss Own = objection(Bindings);
                   if (!Best || Own.first > Best->first)
                     Best = Own;
                   return Own.first == Applies;
                 });
    return Best ? *Best : mismatch(R.Left, T, 0);
  }

  const Module &M;
  const Rule &R;
  RulesetId Set;
  const Workspace &W;
};

} // namespace

static Inquiry::Miss closestMiss(const Module &M, RulesetId Root,
                                 const RuleForms &Forms, Term Whole,
                                 const Workspace &W) {
  std::optional<Inquiry::Miss> Closest;
  for (auto [Id, Set] : Forms) {
    Inquiry Ask{M, M[Id], Set, W};
    bool SeesWhole =
        M[Set].Kind != RulesetKind::Rules && Set == behindNames(M, Root);
    walkTerm(Whole, [&](Term T) {
      if (SeesWhole || T.is(Ask.R.Left.symbol()) || Ask.matches(Ask.R.Left, T))
        if (Inquiry::Miss Own = Ask.at(T);
            !Closest || Own.first > Closest->first)
          Closest = {Own.first, "at " + Ask.show(T) + ", " + Own.second};
      return SeesWhole ? Visit::Stop : Visit::Descend;
    });
  }
  return Closest.value_or(Inquiry::Miss(
      0, "no subterm has the form " + leftSideOf(M, M[Forms[0].first])));
}

std::string whyNot(Engine &Core, RulesetId Root, StringRef Name,
                   const Answer &Result) {
  const Module &M = Core.module();
  RuleForms Forms = formsOfRule(M, Root, Name);
  auto In = [&](Term T) {
    return closestMiss(M, Root, Forms, T, Core.workspace(Root));
  };
  std::string Quoted = "'" + Name.str() + "'";
  auto [Reached, AtStart] = In(Result.Input);
  if (!M[Forms[0].second].firesRules())
    return Quoted + ": " + AtStart;
  std::vector<Step> Steps = Core.run(Result.Input, {Root, true}).Steps;
  if (size_t Firings = llvm::count_if(
          Steps, [&](const Step &S) { return M[S.Rule].Name == Name; }))
    return Quoted + " fired in " + countOf(Firings, "step");

  std::string Text = Quoted + " did not fire: " + AtStart;
  if (Reached == Inquiry::Applies) {
    auto Winner = llvm::find_if(Steps, [&](const Step &S) {
      return In(S.After).first != Inquiry::Applies;
    });
    return Text + (Winner == Steps.end()
                       ? ", but the strategy does not try it there"
                       : ", but '" + M[Winner->Rule].Name + "' comes first");
  }
  // The rule may get its chance only on the way, and lose it again.
  constexpr size_t MaxSteps = 200;
  Inquiry::Miss Before = {Reached, AtStart};
  for (const Step &S : arrayRef(Steps).take_front(MaxSteps)) {
    Inquiry::Miss After = In(S.After);
    if (Before.first == Inquiry::Applies && After.first != Inquiry::Applies)
      return Text + "; later, " + Before.second + ", but '" + M[S.Rule].Name +
             "' comes first";
    Before = std::move(After);
  }
  std::string AtEnd = In(Result.Result).second;
  return AtEnd == AtStart ? Text : Text + "; in the result, " + AtEnd;
}

} // namespace rulec
