#include "runtime/verify/WhyNot.h"

#include "runtime/prove/Decide.h"
#include "runtime/term/Traversal.h"
#include "runtime/vm/image/PrintRule.h"

#include "runtime/term/Binders.h"
#include "runtime/verify/NaiveMatcher.h"
#include "runtime/verify/NaiveRewriter.h"

#include <deque>
#include <map>

#include "llvm/ADT/StringExtras.h"

namespace rulec {

/// What a strategy stands for if it only gives another one a name.
static RulesetId behindNames(const Module &M, RulesetId Id) {
  for (size_t Left = M.Rulesets.size(); Left && M[Id].isWrapper(); --Left)
    Id = M[Id].Operands[0];
  return Id;
}

RuleForms formsOfRule(const Module &M, RulesetId Root, StringRef Name,
                      bool InCalls) {
  if (auto [Holder, Own] = Name.rsplit("::"); !Own.empty()) {
    RuleForms Forms = formsOfRule(M, Root, Own, InCalls);
    llvm::erase_if(Forms, [&, Holder = Holder](const auto &Form) {
      return llvm::none_of(M.Rulesets, [&](const Ruleset &Set) {
        return Set.Name == Holder && llvm::any_of(Set.Rules, [&](RuleId Id) {
                 return M[Id].Where == M[Form.first].Where;
               });
      });
    });
    return Forms;
  }
  RuleForms Forms;
  for (RulesetId Named : InCalls ? M.allThatRun(Root, /*InQuestions=*/true)
                                 : M.reachableFrom(Root)) {
    RulesetId Set = behindNames(M, Named);
    for (RuleId Id : M[Set].Rules)
      if (M[Set].firesRules()
              ? M[Id].Name == Name && !M[Id].Calculates
              : M[Named].Name == Name && !M[Id].Where.File.empty())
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

  /// The values that a false guard has worked out.
  std::string computed(const Guard &G, ArrayRef<Term> Bindings) const {
    std::optional<Terms> Values =
        NaiveRewriter(M, W).valuesOf(G, Set, Bindings);
    if (!Values)
      return "; a call in it has no value";
    std::string Text;
    for (auto [Written, Value] :
         llvm::zip(G.Asks == Question::Satisfied ? G.Arguments[0][1].args()
                                                 : arrayRef(G.Arguments),
                   *Values))
      if (anySubterm(Written, isCall) ||
          (G.isQuestion() && G.Asks == Question::Equal &&
           !Written.args().empty() && !Written.is(sym::Variable) &&
           !isNumeral(Written)) ||
          !equal(substitute(Written, Bindings, W.Make), Value))
        Text += (Text.empty() ? "; " : ", and ") + pattern(Written) + " is " +
                show(Value);
    return Text;
  }

  Miss objection(MutableArrayRef<Term> Bindings) const {
    NaiveRewriter Meaning(M, W);
    Meaning.OnAnyCall = OnCall;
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
                        values(Bindings, I) + computed(R.Guards[I], Bindings)};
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
    for (Term Assumed : R.Assumptions)
      Meaning.Assumed.push_back(
          Meaning.instantiate(Assumed, Set, Bindings).value_or(Zero));
    if (!Meaning.closeNames(R, Set, Bindings, 0))
      return {2 * Matched,
              "a condition on its fresh name is false, or cannot be handed on" +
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
  std::function<void(RulesetId, Term)> OnCall;
};

} // namespace

static Inquiry::Miss
closestMiss(const Module &M, RulesetId Root, const RuleForms &Forms, Term Whole,
            const Workspace &W,
            const std::function<void(RulesetId, Term)> &OnCall = nullptr) {
  std::optional<Inquiry::Miss> Closest;
  for (auto [Id, Set] : Forms) {
    Inquiry Ask{M, M[Id], Set, W, OnCall};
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

namespace {

/// How close a rule has come in one run, and what is said of that.
struct Account {
  static constexpr size_t Fired = Inquiry::Applies + 1;

  size_t Reached = 0;
  std::string Text;
};

/// Only so many terms of a derivation are looked at.
constexpr size_t MaxSteps = 200;

} // namespace

/// For a rule whose steps would be those of Root.
static Account ofOwnRule(Engine &Core, RulesetId Root, StringRef Name,
                         Term Input) {
  const Module &M = Core.module();
  RuleForms Forms = formsOfRule(M, Root, Name);
  auto In = [&](Term T) {
    return closestMiss(M, Root, Forms, T, Core.workspace(Root));
  };
  std::string Quoted = "'" + Name.str() + "'";
  auto [Reached, AtStart] = In(Input);
  if (!M[Forms[0].second].firesRules())
    return {Reached == Inquiry::Applies ? 0 : Reached + 1,
            Quoted + ": " + AtStart};
  Answer Run = Core.run(Input, {Root, true});
  if (size_t Firings = llvm::count_if(Run.Steps, [&](const Step &S) {
        return llvm::any_of(Forms, [&](const auto &Form) {
          return M[Form.first].Where == M[S.Rule].Where &&
                 !M[S.Rule].Calculates;
        });
      }))
    return {Account::Fired, Quoted + " fired in " + countOf(Firings, "step")};

  std::string Text = Quoted + " did not fire: " + AtStart;
  if (Reached == Inquiry::Applies) {
    auto Winner = llvm::find_if(Run.Steps, [&](const Step &S) {
      return In(S.After).first != Inquiry::Applies;
    });
    return {Reached,
            Text + (Winner != Run.Steps.end()
                        ? ", but '" + M[Winner->Rule].Name + "' comes first"
                    : M[Forms[0].first].Assumptions.empty() ||
                            !anySubterm(Input, isBindingMark)
                        ? ", but the strategy does not try it there"
                        : ", but it would assume something of a bound name, or "
                          "is not tried there")};
  }
  // The rule may get its chance only on the way, and lose it again.
  Inquiry::Miss Before = {Reached, AtStart};
  for (const Step &S : arrayRef(Run.Steps).take_front(MaxSteps)) {
    Inquiry::Miss After = In(S.After);
    if (Before.first == Inquiry::Applies && After.first != Inquiry::Applies)
      return {Before.first, Text + "; later, " + Before.second + ", but '" +
                                M[S.Rule].Name + "' comes first"};
    Before = std::move(After);
  }
  auto [Finally, AtEnd] = In(Run.Result);
  return {std::max(Reached, Finally),
          AtEnd == AtStart ? Text : Text + "; in the result, " + AtEnd};
}

/// The rules of Root that call what can lead to the rule.
static RuleForms callersOf(const Module &M, RulesetId Root,
                           function_ref<bool(RulesetId)> Leads) {
  RuleForms Callers;
  for (RulesetId Set : M.reachableFrom(Root)) {
    for (RuleId Id : M[Set].Rules) {
      bool Calls = false;
      forEachCallee(
          M[Id], [&](RulesetId Callee) { Calls |= Leads(Callee); },
          /*InQuestions=*/true);
      if (Calls)
        Callers.emplace_back(Id, Set);
    }
  }
  return Callers;
}

namespace {

/// Follows the calls that can lead to a rule, the nearest first, up to a fixed
/// number.
class CallFollower {
public:
  CallFollower(Engine &Core, StringRef Name)
      : Core(Core), M(Core.module()), Name(Name) {}

  Account run(RulesetId Root, Term Input);

private:
  struct Call {
    RulesetId Callee;
    Term Argument;
  };

  bool leadsThere(RulesetId Id) {
    auto [Known, IsNew] = Leads.try_emplace(Id);
    if (IsNew)
      Known->second = !formsOfRule(M, Id, Name, /*InCalls=*/true).empty();
    return Known->second;
  }
  std::string describe(const Call &Made) const;
  /// Adds the calls that the rules of a run make. Returns why the best of those
  /// rules gets no further.
  std::string addCallsOf(const Call &Outer);

  Engine &Core;
  const Module &M;
  StringRef Name;
  std::map<RulesetId, bool> Leads;
  std::deque<Call> Calls;
};

} // namespace

std::string CallFollower::describe(const Call &Made) const {
  const Ruleset &Callee = M[Made.Callee];
  // The head of a function or a predicate is no symbol that anyone has
  // declared.
  Symbol Head = Made.Argument.symbol();
  bool HasHead = Callee.isFunction() || (Core.symbols().lazyArguments(Head) &&
                                         !Core.symbols().isDeclared(Head));
  std::vector<std::string> Arguments;
  for (Term T : HasHead ? Made.Argument.args() : ArrayRef<Term>(Made.Argument))
    Arguments.push_back(toString(T, Core.symbols()));
  return Callee.Name + "(" + llvm::join(Arguments, ", ") + ")";
}

std::string CallFollower::addCallsOf(const Call &Outer) {
  constexpr size_t MaxCalls = 100;
  RuleForms Callers =
      callersOf(M, Outer.Callee, [&](RulesetId Id) { return leadsThere(Id); });
  if (Callers.empty())
    return "";
  auto Note = [&](RulesetId Callee, Term Argument) {
    if (Calls.size() < MaxCalls && leadsThere(Callee) &&
        llvm::none_of(Calls, [&](const Call &Known) {
          return Known.Callee == Callee && equal(Known.Argument, Argument);
        }))
      Calls.push_back({Callee, Argument});
  };
  std::vector<Step> Steps =
      Core.run(Outer.Argument, {Outer.Callee, true}).Steps;
  Workspace W = Core.workspace(Outer.Callee);
  Inquiry::Miss Closest =
      closestMiss(M, Outer.Callee, Callers, Outer.Argument, W, Note);
  for (const Step &S : arrayRef(Steps).take_front(MaxSteps))
    if (Calls.size() < MaxCalls)
      Closest = std::max(
          Closest, closestMiss(M, Outer.Callee, Callers, S.After, W, Note));
  return "'" + M[Callers[0].first].Name + "' would call it, but " +
         Closest.second;
}

Account CallFollower::run(RulesetId Root, Term Input) {
  Calls = {{Root, Input}};
  std::optional<Account> Best;
  std::string Obstacle;
  for (size_t Next = 0;
       Next < Calls.size() && (!Best || Best->Reached != Account::Fired);
       ++Next) {
    const Call &Made = Calls[Next];
    if (!formsOfRule(M, Made.Callee, Name).empty())
      if (Account Own = ofOwnRule(Core, Made.Callee, Name, Made.Argument);
          !Best || Own.Reached > Best->Reached)
        Best = {Own.Reached,
                Next ? "in the call " + describe(Made) + ", " + Own.Text
                     : Own.Text};
    if (std::string Own =
            Best && Best->Reached == Account::Fired ? "" : addCallsOf(Made);
        !Own.empty())
      Obstacle = Own;
  }
  return Best.value_or(
      Account{0, "'" + Name.str() + "' was never tried: " + Obstacle});
}

std::string whyNot(Engine &Core, RulesetId Root, StringRef Name,
                   const Answer &Result) {
  return CallFollower(Core, Name).run(Root, Result.Input).Text;
}

} // namespace rulec
