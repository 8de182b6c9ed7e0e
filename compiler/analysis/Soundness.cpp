#include "compiler/analysis/Soundness.h"

#include "compiler/analysis/Claims.h"
#include "runtime/prove/Conditions.h"
#include "runtime/term/Sorts.h"
#include "runtime/term/Traversal.h"
#include "runtime/verify/NaiveRewriter.h"
#include "llvm/ADT/StringExtras.h"

#include <set>

namespace rulec {

namespace {

class RuleJudge {
public:
  RuleJudge(const Module &M, const Rule &R, RulesetId Set,
            const ProofOptions &Options)
      : A(M), R(R), Set(Set), Options(Options) {}

  RuleVerdict run();

private:
  Claims claimsOf(const Obligation &Own);
  bool needsNumeral(uint32_t Variable) {
    return isAsked(R, makeVariable(Variable, A.Make), NumeralQuestions);
  }
  /// Terms for the variables, which stand for these values.
  Terms dressed(const Point &At, unsigned Style);
  Terms sample(unsigned Round);
  /// Runs the rule's guards and calls on an instance, and judges the step. A
  /// lost condition counts only if that is what is looked for.
  std::optional<RuleVerdict> refute(Terms Bindings,
                                    bool LosesCondition = false);
  RuleVerdict describe(const Flaw &Found, const Claims &Own,
                       ArrayRef<Term> Bindings);
  std::optional<RuleVerdict> confirm(const Claims &General, const Flaw &Found);
  RuleVerdict test(RuleVerdict Open);
  RuleVerdict judgePromises(RuleVerdict Proved,
                            ArrayRef<RulesetId> Functions) const;

  Analysis A;
  const Rule &R;
  RulesetId Set;
  const ProofOptions &Options;
  Random Rng;
  /// The instances on which the rule has fired.
  size_t Tests = 0;
};

} // namespace

Claims RuleJudge::claimsOf(const Obligation &Own) {
  Claims All(A, Own, R.IsImplication);
  // The steps to a target hand on what they assume.
  All.TrustsRightSide = A.M[Set].Kind == RulesetKind::Reverse &&
                        A.M[A.M[Set].Operands[0]].IsConditional;
  return All;
}

Terms RuleJudge::dressed(const Point &At, unsigned Style) {
  Terms Bindings;
  for (uint32_t Variable = 0; Variable < R.Variables.size(); ++Variable) {
    Term Unknown = unknownFor(A, R, Variable),
         Value = valueAt(At, Unknown, A.W);
    bool IsSum = isAsked(R, makeVariable(Variable, A.Make), {Question::IsSum});
    Bindings.push_back(needsNumeral(Variable) || Style == 1
                           ? (Value == Unknown ? One : Value)
                       : IsSum ? A.Make.sum({Unknown, One})
                               : Unknown);
  }
  return Bindings;
}

/// Small numerals, and polynomials that share factors.
Terms RuleJudge::sample(unsigned Round) {
  Term X = A.freshConstant("x"), Square = A.Make.power(X, Term::small(2));
  Term Shapes[] = {X,
                   A.Make.sum({X, One}),
                   A.Make.sum({X, MinusSign}),
                   Square,
                   A.Make.sum({Square, MinusSign}),
                   A.Make.sum({Square, X}),
                   A.Make.product({Term::small(2), X})};
  Terms Bindings;
  for (uint32_t Variable = 0; Variable < R.Variables.size(); ++Variable) {
    Term Small = Term::small(int64_t(Rng.below(7 + Round / 4)) - 2);
    bool IsName =
        isAsked(R, makeVariable(Variable, A.Make), {Question::IsUnknown}) ||
        anyPart(R.Left, [&](Term T) {
          return (T.symbol() == A.M.Roles.Derivative ||
                  T.symbol() == A.M.Roles.Integral) &&
                 isVariable(T[1]) && variableOf(T[1]) == Variable;
        });
    bool IsKernel =
        isAsked(R, makeVariable(Variable, A.Make), {Question::IsKernel});
    Bindings.push_back(
        IsName     ? X
        : IsKernel ? Formulas(A.W).of(Function::Sin,
                                      Shapes[Rng.below(std::size(Shapes))])
        : needsNumeral(Variable) || Round % 3 == 2 || Rng.below(4) == 0
            ? Small
            : Shapes[Rng.below(std::size(Shapes))]);
  }
  return Bindings;
}

RuleVerdict RuleJudge::describe(const Flaw &Found, const Claims &Own,
                                ArrayRef<Term> Bindings) {
  RuleVerdict Result{Verdict::No, Found.Text, "refuted"};
  Point Shown, Rest = Found.At;
  for (auto [Variable, Count] : variablesOf(R.Left)) {
    Term Bound = Bindings[Variable], Value = Bound;
    if (!Own.hasCalculus()) {
      Point At = Found.At;
      for (Term Unknown : unknownsOf(valueAt(At, Bound, A.W), A.W))
        At.emplace_back(Unknown, One);
      Value = readableValue(valueAt(At, Bound, A.W), A.W);
      llvm::erase_if(Rest, [&](const auto &Next) {
        return llvm::is_contained(unknownsOf(Bound, A.W), Next.first);
      });
    }
    Value = Own.isTruth(Bound) ? A.Symbols.truth(Value != Zero) : Value;
    Shown.emplace_back(unknownFor(A, R, Variable), Value);
    Result.Counterexample.emplace_back(R.Variables[Variable],
                                       toString(Value, A.Symbols));
  }
  for (const auto &[Name, Value] : R.Missing)
    Result.Counterexample.emplace_back(Name, toString(Value, A.Symbols));
  Shown.append(Rest);
  if (!Found.IsLostCondition && !Shown.empty())
    Result.Reason =
        "at " + rulec::describe(Shown, A.Symbols) + ", " + Result.Reason;
  return Result;
}

std::optional<RuleVerdict> RuleJudge::refute(Terms Bindings,
                                             bool LosesCondition) {
  std::optional<RuleVerdict> Result;
  withinWork(Options.Work / 8, [&] {
    NaiveRewriter Naive(A.M, A.W);
    std::optional<Term> Right;
    if (!Naive.satisfy(R, 0, Set, Bindings, [&] {
          return (Right = Naive.instantiate(R.Right, Set, Bindings))
              .has_value();
        }))
      return;
    Obligation Step{.Left = substitute(R.Left, Bindings, A.Make),
                    .Right = *Right,
                    .IsInstance = true};
    for (Term Written : R.Assumptions)
      Naive.Assumed.push_back(
          Naive.instantiate(Written, Set, Bindings).value_or(Zero));
    for (Term Condition : Naive.Assumed)
      Step.Facts.push_back(asStatement(Condition, A.Make));
    forEachSubterm(Step.Left, [&](Term T) {
      for (size_t I = 0; I < T.args().size(); ++I)
        if (T[I].isName() &&
            argumentSort(T.symbol(), I, A.Symbols) == Sort::Integer)
          Step.Facts.push_back(isWholeNumber(T[I], A.W));
    });
    Claims Own = claimsOf(Step);
    if (Own.opaquePart())
      return;
    Claims::Judgement Found = Own.judge(
        {.Work = Options.Work / 8, .Smt = Tests ? nullptr : Options.Smt});
    ++Tests;
    if (Found.Outcome == Verdict::No &&
        (Found.Found.IsLostCondition ? LosesCondition : !Own.mayDefineLetter()))
      Result = describe(Found.Found, Own, Bindings);
  });
  return Result;
}

/// The obligation covers more than the rule does, so the rule itself must fail.
std::optional<RuleVerdict> RuleJudge::confirm(const Claims &General,
                                              const Flaw &Found) {
  std::optional<RuleVerdict> Result;
  for (unsigned Style = 0; Style < 2 && !Result && !General.hasCalculus();
       ++Style)
    Result = refute(dressed(Found.At, Style), Found.IsLostCondition);
  if (!Result || !Options.Proves)
    return Result;
  std::optional<Term> Mending;
  withinWork(Options.Work,
             [&] { Mending = General.findMending(Found, Options); });
  if (Mending)
    Result->Reason +=
        "; it is sound 'assuming " +
        llvm::join(
            llvm::map_range(operandsOf(sym::And, *Mending),
                            [&](Term T) { return toString(T, A.Symbols); }),
            ", ") +
        "'";
  return Result;
}

RuleVerdict RuleJudge::test(RuleVerdict Open) {
  constexpr unsigned Rounds = 150, Enough = 24;
  std::optional<RuleVerdict> Refuted;
  withinWork(Options.Work / 2, [&] {
    for (unsigned Round = 0; Round < Rounds && Tests < Enough && !Refuted;
         ++Round)
      checkDeadline(), Refuted = refute(sample(Round));
  });
  if (Refuted)
    return *Refuted;
  bool HasCalls = false;
  forEachTerm(R, [&](Term T) { HasCalls |= anyPart(T, isCall); });
  if (Tests && HasCalls)
    return {Verdict::Unknown,
            "tested on " + countOf(Tests, "instance") + ", but not proved",
            "only tested"};
  return Open;
}

/// A promise is proved case by case, with the promises of the calls in each.
RuleVerdict RuleJudge::judgePromises(RuleVerdict Proved,
                                     ArrayRef<RulesetId> Functions) const {
  std::set<RulesetId> All;
  for (RulesetId Function :
       A.M[Set].isFunction() ? ArrayRef<RulesetId>() : Functions)
    for (RulesetId Called : A.M.allThatRun(Function, /*InQuestions=*/true))
      if (A.M[Called].isFunction() && !A.M[Called].Rules.empty() &&
          hasPromise(A.M, A.M[A.M[Called].Rules[0]].head()))
        All.insert(Called);
  for (RulesetId Function : All) {
    for (RuleId Case : arrayRef(A.M[Function].Rules).drop_back()) {
      RuleVerdict Own = checkSoundness(A.M, A.M[Case], Function, Options);
      if (Own.Answer != Verdict::Yes)
        return {Verdict::Unknown,
                "it rests on the promise of '" + A.M[Function].Name +
                    "', which is " + Own.Heading,
                Own.Answer == Verdict::No ? UndecidedRules : Own.Heading};
    }
  }
  return Proved;
}

RuleVerdict RuleJudge::run() {
  RuleVerdict Result{Verdict::Yes, "no case of its calls applies"};
  std::vector<RulesetId> Promised;
  for (const Obligation &Own : obligationsOf(A, R)) {
    Claims All = claimsOf(Own);
    Claims::Judgement Found = All.judge(Options);
    llvm::append_range(Promised, Own.Promised);
    if (Found.Outcome == Verdict::Yes) {
      Result.Reason = Found.Reason;
      continue;
    }
    if (std::optional<Term> Opaque = All.opaquePart();
        Opaque && !isCall(*Opaque))
      return {Verdict::Unknown,
              "'" + A.Symbols.name(Opaque->symbol()).str() + "' has no meaning",
              "not checked"};
    if (All.mayDefineLetter() && !Found.Found.IsLostCondition)
      return {Verdict::Unknown, "it is taken to define a constant",
              "taken to define a constant"};
    if (Found.Outcome == Verdict::No)
      if (std::optional<RuleVerdict> Refuted = confirm(All, Found.Found))
        return *Refuted;
    return test({Verdict::Unknown,
                 Found.Outcome == Verdict::No
                     ? "its guards are not enough for a proof, and no "
                       "counterexample was found"
                     : Found.Reason,
                 UndecidedRules});
  }
  return judgePromises(Result, Promised);
}

RuleVerdict checkSoundness(const Module &M, const Rule &R, RulesetId Set,
                           const ProofOptions &Options) {
  if (R.Calculates)
    return {Verdict::Yes, "by exact arithmetic"};
  if (llvm::any_of(R.Guards, std::mem_fn(&Guard::IsGuess)))
    return {Verdict::Yes, "the steps of 'via' justify each guess"};
  RuleVerdict Result{Verdict::Unknown, "the limit of work is reached",
                     UndecidedRules};
  withinWork(Options.Work * 8,
             [&] { Result = RuleJudge(M, R, Set, Options).run(); });
  return R.IsAxiom && Result.Answer == Verdict::Unknown
             ? RuleVerdict{Verdict::Yes, "it is taken on trust as an axiom",
                           "axioms"}
             : Result;
}

bool isArithmeticIdentity(Analysis &A, const Rule &R) {
  return R.Calculates ||
         (!callsFunctions(A.M, R) &&
          llvm::all_of(obligationsOf(A, R), [&](const Obligation &Own) {
            Claims All(A, Own, R.IsImplication);
            return All.isArithmetic() &&
                   All.judge({.Refutes = false}).Outcome == Verdict::Yes;
          }));
}

std::string obligationsAsSmt(const Module &M, const Rule &R) {
  Analysis A(M);
  std::string Text;
  if (!withinWork(ProofOptions().Work, [&] {
        for (const Obligation &Own : obligationsOf(A, R))
          Text += Claims(A, Own, R.IsImplication).asSmt();
      }))
    Text += "; The rest cannot be written.\n";
  return Text;
}

} // namespace rulec
