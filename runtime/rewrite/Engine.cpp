#include "runtime/rewrite/Engine.h"

#include "runtime/algebra/Divisors.h"
#include "runtime/algebra/Fingerprint.h"
#include "runtime/algebra/NormalForm.h"
#include "runtime/prove/Conditions.h"
#include "runtime/term/Binders.h"
#include "runtime/term/Printer.h"
#include "runtime/term/Traversal.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {

Engine::Engine(const Module &M, const Limits &Allowed, Engine *Caller)
    : M(M), Allowed(Allowed), OwnSymbols(&M.Symbols),
      Runner(M, Allowed.Tier, Caller ? &Caller->Runner : nullptr),
      Heads(Caller ? Caller->Heads : std::make_shared<Starts>(M, Runner)),
      Depth(Caller ? Caller->Depth + 1 : 0) {
  Runner.Invoke = std::bind_front(&Engine::callForRule, this);
  if (OnFirings)
    Runner.meter().countFirings(M.Rules.size());
}

Engine::~Engine() {
  if (OnFirings && Depth == 0)
    OnFirings(M, Runner.meter().firings());
}

CallResult Engine::callForRule(RulesetId Id, Term Input,
                               const Workspace &Outer) {
  constexpr unsigned MaxDepth = 250;
  if (Depth == MaxDepth)
    throw LimitReached("limit of " + std::to_string(MaxDepth) +
                       " nested calls of strategies reached");
  if (!Callee)
    Callee.reset(new Engine(M, Allowed, this));
  Answer Out = Callee->call(Input, {Id}, Outer);
  return {Out.Result, std::move(Out.Conditions), Out.GaveUp};
}

Answer Engine::call(Term Input, const RunOptions &Options,
                    const Workspace &Outer) {
  reset();
  Symbols = &Outer.Symbols;
  llvm::append_range(Facts, Outer.Facts);
  llvm::append_range(Bound, Outer.Bound);
  Exercise = Outer.Exercise;
  Problem = M.problemOf(Input, Outer.Problem);
  Method = Outer.Method;
  SideSteps = 0;
  Answer Out = derive(builder().copy(Input), Options);
  if (!Facts.empty())
    Out.Conditions = conditionsOf(Out.Conditions, workspace(Options.Ruleset));
  return Out;
}

llvm::Error Engine::assume(ArrayRef<std::string> Texts,
                           const std::optional<InputNotation> &From) {
  for (const std::string &Text : Texts) {
    auto Refuse = [&](const llvm::Twine &Why) {
      return makeError("cannot assume '" + Text + "': " + Why);
    };
    llvm::Expected<Term> Fact = read(Text, From);
    if (!Fact)
      return Refuse(toString(Fact.takeError()));
    if (!isStatement(*Fact))
      return Refuse("expected a relation, such as 'x > 0'");
    for (Term Part : operandsOf(sym::And, *Fact)) {
      if (decide(Part, {*Symbols, Nodes, {}, Facts}) == false)
        return Refuse(Facts.empty()
                          ? "it never holds"
                          : "it contradicts what is assumed before it");
      Facts.push_back(Part);
    }
  }
  return llvm::Error::success();
}

void Engine::reset() {
  Facts.clear();
  Bound.clear();
  Unfinished.reset();
  Exercise = Problem = {};
  Method = {};
  HasDecimals = false;
  Nodes.clear();
  if (!OwnSymbols->isReusable())
    OwnSymbols.emplace(&M.Symbols);
  Symbols = &*OwnSymbols;
  Runner.restart(Allowed.Steps);
}

Workspace Engine::workspace(RulesetId Id) {
  Workspace W = workspace();
  W.Order = M[Id].Order.value_or(MonomialOrder::Descending);
  W.IsLiteral = M[Id].ClaimsCanonical;
  return W;
}

RewriteContext Engine::context(RulesetId Id) {
  return {M, Runner, *Heads, workspace(Id), Allowed.TraceSteps};
}

std::optional<Failure> Engine::guarded(function_ref<llvm::Error()> Work) {
  Runner.meter().restart(Allowed.Steps);
  Runner.takeAssumptions();
  std::optional<Failure> Failed = runGuarded(Allowed, Work);
  if (Runner.meter().Times)
    Runner.meter().Times->stop();
  if (!Failed || Failed->Kind != Status::Limit)
    return Failed;
  Runner.heap().clear();
  Callee.reset();
  std::vector<StringRef> Names = Runner.meter().repeatedRules(M);
  if (std::optional<RuleId> Slow = Runner.meter().slowRule()) {
    Failed->Message +=
        "; it ran out in the matching or the guards of '" + M[*Slow].Name + "'";
    if (!llvm::is_contained(Names, M[*Slow].Name))
      Names.clear();
  }
  if (!Names.empty())
    Failed->Message +=
        (Runner.meter().isInCycle() ? "; the rules in the cycle: "
                                    : "; the rules that kept firing: ") +
        llvm::join(Names, ", ");
  return Failed;
}

Terms Engine::rewrite(Answer &Out, const RunOptions &Options,
                      const Workspace &W) {
  const Ruleset &Root = M[Options.Ruleset];
  Terms Assumed;
  if (Root.Kind == RulesetKind::Function) {
    Out.Result = Runner.normalize(*Root.Home, Out.Input, W);
    Assumed = Runner.takeAssumptions();
    if (M.isNoValue(Out.Result))
      Out = {Out.Input, Out.Input, {}, {}, false, Answer::NoCase, true};
  } else if (Root.Kind == RulesetKind::Rules && !Options.Trace &&
             !M.Symbols.hasBinders()) {
    Out.Result = Runner.normalize(Options.Ruleset, Out.Input, W);
    Assumed = Runner.takeAssumptions();
  } else {
    RewriteContext Context = context(Options.Ruleset);
    Rewriter Walker(Context, Options.Ruleset, Out.Input, Options.Trace);
    try {
      while (std::optional<Step> Next = Walker.next())
        appendStep(Out.Steps, Out.Input, std::move(*Next));
    } catch (const LimitReached &) {
      if (Options.Trace && SideDepth == 0)
        Unfinished = std::move(Out);
      throw;
    }
    Out.GaveUp = Root.MayGiveUp && Walker.gaveUp();
    if (std::optional<StringRef> Reason = Walker.reasonForDeclining()) {
      Out = {Out.Input, Out.Input, {}, {}, false, *Reason, Out.GaveUp};
      return {};
    }
    Out.Result = Walker.releaseResult();
    Out.IsApplicable = Walker.wasApplicable();
    llvm::append_range(Assumed, Walker.assumptions());
  }
  if (Root.Order && Out.IsApplicable)
    Out.Result = W.present(Out.Result);
  return Assumed;
}

/// Whether a rule says what a name stands for, as i^2 -> -1 does. It calculates
/// with the name, and does not hold for any unknown in its place.
static bool defines(const Rule &R, Term Name) {
  return walkTerm(R.Left,
                  [&](Term T) {
                    return T == Name                     ? Visit::Stop
                           : sym::isOperator(T.symbol()) ? Visit::Descend
                                                         : Visit::Skip;
                  }) &&
         fingerprint(R.Left) != fingerprint(R.Right);
}

Terms Engine::droppedOnTheWay(RulesetId Root, Term From, Term To,
                              ArrayRef<Term> Stated, const Workspace &W) const {
  auto IsConstant = [&](Term Name) {
    return W.Symbols.standardConstant(Name) ||
           (Name.symbol().index() < M.Symbols.size() &&
            llvm::any_of(M.allThatRun(Root), [&](RulesetId Set) {
              return M[Set].firesRules() &&
                     llvm::any_of(M[Set].Rules, [&](RuleId Id) {
                       return defines(M[Id], Name);
                     });
            }));
  };
  auto IsUnknown = [&](Term T) { return T.isName() && !IsConstant(T); };
  auto IsImaginary = [&](Term T) {
    return T.isName() && W.Symbols.name(T.symbol()) == "i" && IsConstant(T);
  };
  Terms Dropped = droppedDivisors(From, To, Stated, W);
  // Unknowns are real, so x + i is as far from zero as a constant.
  llvm::erase_if(Dropped, [&](Term T) {
    return !anySubterm(T, IsUnknown) || anySubterm(T, IsImaginary);
  });
  return Dropped;
}

/// Whether a condition is on a name that only the working had.
static bool hasStrayName(const Answer &Out, const Workspace &W) {
  return llvm::any_of(Out.Conditions, [&](Term Condition) {
    return anyFreeSubterm(Condition, [&](Term T) {
      return T.isName() && !W.Symbols.standardConstant(T) &&
             !W.Symbols.isDeclared(T.symbol()) && !mentionsAny(Out.Input, T) &&
             !mentionsAny(Out.Result, T);
    });
  });
}

void Engine::rewriteAlgebra(Answer &Out, const RunOptions &Options,
                            const Workspace &W) {
  checkDenominators(Out.Input, W);
  Out.Conditions = conditionsOf(rewrite(Out, Options, W), W);
  // Rules about kernels can bring a zero to light.
  checkDenominators(Out.Result, W);
  // A statement is false where it is not defined, so it drops nothing.
  if (anySubterm(Out.Input, isStatement))
    return;
  if (Terms Dropped = droppedOnTheWay(Options.Ruleset, Out.Input, Out.Result,
                                      Out.Conditions, W);
      !Dropped.empty()) {
    Dropped.append(Out.Conditions);
    Out.Conditions = conditionsOf(Dropped, W);
  }
}

/// With a trace the rules run too, and must arrive at the same term.
void Engine::computeDirectly(Answer &Out, const RunOptions &Options,
                             const Workspace &W) {
  bool IsTimed = !Runner.meter().firings().empty();
  auto Start = IsTimed ? Budget::Clock::now() : Budget::Clock::time_point();
  NormalForm Direct = normalForm(Out.Input, *M[Options.Ruleset].Computes, W);
  if (IsTimed)
    Runner.OracleTime += Budget::Clock::now() - Start;
  if (Options.Trace) {
    rewrite(Out, Options, W);
    if (!equal(Out.Result, Direct.Value))
      throw TermFault("the rules end at '" + toString(Out.Result, *Symbols) +
                      "', but the normal form that they claim to compute is '" +
                      toString(Direct.Value, *Symbols) + "'");
  }
  Out.Result = Direct.Value;
  Out.Conditions = std::move(Direct.Conditions);
}

static bool holdsNowhere(const Answer &Out, const Workspace &W) {
  ArrayRef<Term> All = Out.Conditions;
  for (size_t I = 0; I < All.size(); ++I)
    if (isStatement(All[I]) && contradicts(All[I], All.take_front(I), W))
      return true;
  return !All.empty() && isStatement(Out.Result) &&
         contradicts(Out.Result, All, W);
}

Answer Engine::derive(Term Input, const RunOptions &Options) {
  const Ruleset &Root = M[Options.Ruleset];
  Workspace W = workspace(Options.Ruleset);
  Answer Out{Input, Input};
  if (Root.IsAlgebraic && anySubterm(Input, [](Term T) {
        return sym::isOperator(T.symbol()) &&
               llvm::any_of(T.args(), isStatement);
      }))
    throw TermFault("a relation is no number, and cannot be calculated with");
  Runner.allowExpansionOf(Nodes.bytes());
  if (Root.Computes && hasDirectForm(Input, *Root.Computes, *Symbols) &&
      (Root.Kind != RulesetKind::When ||
       Runner.match(Options.Ruleset, Input, W))) {
    computeDirectly(Out, Options, W);
  } else if (Root.IsAlgebraic) {
    rewriteAlgebra(Out, Options, W);
  } else {
    Out.Conditions = conditionsOf(rewrite(Out, Options, W), W);
  }
  if (Root.Style.HasBriefConditions)
    llvm::erase_if(Out.Conditions,
                   [&](Term Condition) { return follows(Condition, {}, W); });
  if (Root.Style.HasBriefConditions && hasStrayName(Out, W))
    return {Input, Input, {},
            {},    false, "A condition is left on a name of the working."};
  if (Root.Order)
    tidyUp(Out.Steps, Root.Style.KeepsRemarks, W);
  endWith(Out.Steps, Out.Result);
  for (Step &S : Out.Steps)
    addAsides(S, Options);
  return Out;
}

Term Engine::asExercise(Term Input, RulesetId Task) {
  if (!M.Roles.Posing || !M.Roles.Line)
    return Input;
  Term Question = builder().raw(*M.Roles.Line,
                                {Symbols->internString(M.nameOf(Task)), Input});
  std::optional<Match> Found =
      Runner.match(*M.Roles.Posing, Question, workspace());
  return Found ? Found->Result : Input;
}

Answer Engine::run(Term Input, const RunOptions &Options) {
  Exercise = Input;
  Problem = M.problemOf(Input);
  Method = Options.Method;
  SideSteps = 0;
  Answer Out = derive(Input, Options);
  Workspace W = workspace(Options.Ruleset);
  if (M[Options.Ruleset].KeepsDomain) {
    Out.Conditions.append(lostDomain(Input, Out.Result, Out.Conditions, W));
    Out.Conditions = conditionsOf(Out.Conditions, W);
  }
  if (M[Options.Ruleset].Style.DeclinesContradictions && holdsNowhere(Out, W))
    return {Input, Input, {}, {}, false, Answer::Contradiction};
  if (Options.Domain)
    Out.Conditions.append(excludedFactors(Input, W));
  if (Options.Domain || !Facts.empty())
    Out.Conditions = conditionsOf(Out.Conditions, W);
  return Out;
}

} // namespace rulec
