#include "runtime/rewrite/Rewriter.h"

#include "runtime/builtins/Questions.h"
#include "runtime/rewrite/Meeting.h"
#include "runtime/rewrite/Search.h"
#include "runtime/support/Budget.h"
#include "runtime/term/Evacuator.h"
#include "runtime/term/Traversal.h"

namespace rulec {

Step stepFor(const Ruleset &Rules, Term Before, Match Found) {
  return {.Rule = Found.Rule,
          .Before = Before,
          .After = Found.Result,
          .Bindings = std::move(Found.Bindings),
          .Assumes = std::move(Found.Assumes),
          .IsMinor = Rules.isMinor(Found.Rule)};
}

Rewriter::Rewriter(const RewriteContext &Context, RulesetId Root, Term Input,
                   bool IsTraced)
    : Context(Context), M(Context.M), IsTraced(IsTraced),
      W(Context.W.in(IsTraced ? Context.W.Make : Builder(Scratch))),
      Focus(Input) {
  start(Root, nullptr, false);
}

/// Whether it only decides which of its operands run, and makes no move of its
/// own.
static bool choosesMoves(RulesetKind Kind) {
  using enum RulesetKind;
  return Kind == Sequence || Kind == Choice || Kind == Repeat || Kind == When ||
         Kind == Phase || Kind == Tidied;
}

void Rewriter::push(RulesetId Id) {
  if (!mayAct(Id) && !isRenamedRoot())
    return;
  // A strategy can call itself for ever without a step.
  if (Tasks.size() == Tasks.capacity())
    checkMemory(4 * Tasks.size() * sizeof(Task));
  const Ruleset *Tidier = Tasks.back().Tidier;
  start(Id, Tidier, Tasks.back().Tidies);
  if (Tidier && !choosesMoves(M[Id].Kind))
    std::tie(Tasks.back().Kind, Tasks.back().Node) =
        std::pair(RulesetKind::Tidied, Tidier);
}

/// The task is a strategy that declares its tidying, or one move inside such a
/// strategy.
void Rewriter::runTidied(Task &T) {
  bool IsMove = T.Node != &M[T.Id];
  uint32_t State = T.State++;
  if (State == 0 && !IsMove) {
    T.Tidier = T.Tidies ? nullptr : T.Node;
    return push(T.Node->Operands[0]);
  }
  if (State == 0)
    return start(T.Id, nullptr, false);
  if (State > 1 || !IsMove || Progress == T.Mark)
    return finish();
  // As minor(...) of the second operand.
  Tasks.push_back({.Kind = RulesetKind::Minor,
                   .Node = T.Node,
                   .Id = T.Id,
                   .State = 1,
                   .Mark = Progress,
                   .Start = successes(),
                   .Tidies = true});
}

std::optional<Step> Rewriter::next() {
  if (NextReady == Ready.size()) {
    Ready.clear();
    NextReady = 0;
  }
  for (DeadlinePoll Poll; Ready.empty() && !Tasks.empty(); Poll()) {
    if (Scratch.bytes() > ScratchLimit)
      collectGarbage();
    advance(Tasks.back());
  }
  if (Ready.empty())
    return std::nullopt;
  return std::move(Ready[NextReady++]);
}

Term Rewriter::releaseResult() {
  Evacuator({Space::Scratch}, Context.W.Make.arena()).move(Focus);
  return Focus;
}

void Rewriter::collectGarbage() {
  Arena Live(Space::Scratch);
  Evacuator Mover({Space::Scratch}, Live);
  Mover.move(Focus);
  Mover.move(Arguments);
  for (auto &[Owner, Values] : Givens)
    Mover.move(Values);
  for (Task &T : Tasks)
    Mover.move(T.Parent);
  decltype(Normal) Moved;
  for (auto [Where, Owner] : Normal)
    if (Node *Now = Mover.survivor(Where))
      Moved.insert({Now, Owner});
  Normal = std::move(Moved);
  Scratch = std::move(Live);
  ScratchLimit = std::max(ScratchLimit, 2 * Scratch.bytes());
}

/// Queues a step on the focus as one on the whole term.
void Rewriter::emit(Step Local) {
  StringRef Name;
  SmallVector<Surroundings, 8> Parents, Written;
  size_t End = Arguments.size();
  for (const Task &T : llvm::reverse(Tasks)) {
    if (T.HoldsParent) {
      Parents.push_back(
          {T.Parent.symbol(),
           arrayRef(Arguments).slice(T.FirstArgument, End - T.FirstArgument),
           T.Hole});
      if (T.Kind != RulesetKind::Apart)
        Written.push_back(Parents.back());
      End = T.FirstArgument;
      if (Local.Part.empty())
        Local.Part = nameOfPart(T.Parent.symbol(), T.Hole);
    }
    if (Local.Phase.empty() && T.Kind == RulesetKind::Phase)
      Local.Phase = T.Node->Phase;
    Local.IsMinor |= T.Kind == RulesetKind::Minor;
    if (T.Kind == RulesetKind::Line)
      Local.Group = uint32_t(T.Mark) + 1;
    if (T.Kind == RulesetKind::Minor)
      Local.Group = 0;
    if (Name.empty())
      Name = T.Node->Name;
  }
  if (Local.Phase.empty())
    Local.Phase = Name;
  if (!Givens.empty()) {
    Asides Own;
    for (auto [Variable, Value] :
         llvm::zip(Givens.back().first->Shared, Givens.back().second))
      Own.Given.emplace_back(Variable, Value);
    Local.Shown = std::make_shared<Asides>(std::move(Own));
  }
  if (Written.size() < Parents.size()) {
    Step Alone{.Before = Local.Before, .After = Local.After};
    lift(Alone, Written, W.Make);
    Local.Apart = {Alone.Before, Alone.After};
  }
  lift(Local, Parents, W.Make);
  Length.add(Local, Context);
  Ready.push_back(std::move(Local));
}

/// The tasks and terms decide all that follows, so if they repeat it is a
/// cycle.
void Rewriter::countProgress() {
  ++Progress;
  if (Progress < 64 || Tasks.size() + Arguments.size() > 256)
    return;
  SmallVector<Term, 64> State = {Focus};
  for (const Task &T : Tasks)
    State.append({Term::small(int64_t(T.Id) << 32 | T.State << 1 |
                              (T.Mark + 1 == Progress)),
                  Term::small(T.Hole), Term::small(T.Parent.symbol().bits())});
  State.append(Arguments);
  for (const auto &[Owner, Values] : Givens)
    State.append(Values);
  if (Cycles.repeats(this, State))
    Context.Runner.meter().reportCycle();
}

/// Whether a `then` clause itself names the rules that are running.
bool Rewriter::isInThenClause() const {
  auto Owner = llvm::find_if(llvm::reverse(Tasks), [&](const Task &T) {
    return T.Node != Tasks.back().Node && !T.Node->Name.empty();
  });
  return Owner != Tasks.rend() && Owner->Kind == RulesetKind::Reverse &&
         M.Meaning != Edition::First;
}

/// In a `then` clause, a match that changes nothing is passed over.
std::optional<Match> Rewriter::firstMatch(RulesetId Rules) {
  std::optional<Match> Found = Context.Runner.match(Rules, Focus, here());
  if (Found && !keepsToFreeNames(Found->Assumes))
    return std::nullopt;
  if (!Found || !equal(Found->Result, Focus) || !isInThenClause())
    return Found;
  for (Match &Next : Context.Runner.moves(Rules, Focus, here()))
    if (!equal(Next.Result, Focus) && keepsToFreeNames(Next.Assumes))
      return std::move(Next);
  return std::nullopt;
}

/// A condition on a bound name cannot be stated outside, so it must be true
/// anyway, and is then left out.
bool Rewriter::keepsToFreeNames(Terms &Conditions) {
  const Workspace &Here = here();
  if (Here.Bound.empty())
    return true;
  bool AllHold = true;
  llvm::erase_if(Conditions, [&](Term T) {
    bool IsInside = mentionsAny(T, Here.Bound);
    AllHold &= !IsInside || ask(Question::Assumable, T, Here);
    return IsInside;
  });
  return AllHold;
}

bool Rewriter::applyAtRoot(RulesetId Rules) {
  std::optional<Match> Found =
      isBindingMark(Focus) ? std::nullopt : firstMatch(Rules);
  if (!Found)
    return false;
  Context.Runner.meter().record(Found->Rule);
  assume(Found->Assumes);
  Term Before = std::exchange(Focus, Found->Result);
  if (IsTraced)
    emit(stepFor(M[Rules], Before, std::move(*Found)));
  countProgress();
  return true;
}

bool Rewriter::focusOnArgument(Task &T) {
  Focus = Arguments[T.FirstArgument + T.Hole];
  if (!M.Symbols.hasBinders())
    return true;
  std::optional<Binding> Own = bindingOf(T.Parent);
  if ((T.IsInScope = Own && Own->Scope == T.Hole)) {
    checkMemory(Scopes.size() * Scopes.size() * sizeof(Term) / 2);
    Scopes.push_back(std::make_unique<UnderBinders>(here(), Own->Name));
  }
  return true;
}

/// Makes the next argument the focus. After the last it makes the rebuilt
/// parent the focus again, and returns false.
bool Rewriter::visitArguments(Task &T, bool StopEarly) {
  if (!T.HoldsParent) {
    if (Focus.args().empty() || isBindingMark(Focus))
      return false;
    T.HoldsParent = true;
    T.Parent = Focus;
    T.Hole = T.Kind == RulesetKind::Right ? Focus.args().size() - 1 : 0;
    T.FirstArgument = Arguments.size();
    llvm::append_range(Arguments, Focus.args());
    return focusOnArgument(T);
  }
  if (std::exchange(T.IsInScope, false))
    Scopes.pop_back();
  Arguments[T.FirstArgument + T.Hole] = Focus;
  if (!StopEarly && T.FirstArgument + ++T.Hole < Arguments.size())
    return focusOnArgument(T);
  Focus =
      W.Make.rebuild(T.Parent, arrayRef(Arguments).drop_front(T.FirstArgument));
  Arguments.truncate(T.FirstArgument);
  T.HoldsParent = false;
  T.Parent = {};
  return false;
}

void Rewriter::runRules(Task &T) {
  // Only this rewriter knows which names are bound where a rule applies.
  if (IsTraced || T.IsStepwise ||
      (T.IsStepwise = isInThenClause() || M.watchesBinders(T.Id) ||
                      (M.Symbols.hasBinders() && !W.Facts.empty())))
    return runInnermost(T);
  uint64_t Before = Context.Runner.meter().steps();
  Term Result = Context.Runner.normalize(T.Id, Focus, here());
  assume(Context.Runner.takeAssumptions());
  finish();
  // Steps that only decided a guard are no progress.
  if (Context.Runner.meter().steps() > Before && !identical(Result, Focus)) {
    Focus = Result;
    countProgress();
  }
}

bool Rewriter::isKnownNormal(const Task &T) const {
  if (T.Kind == RulesetKind::Rules && Focus.args().empty() &&
      !Context.Runner.mayMatch(T.Id, Focus.symbol()))
    return true;
  return !Focus.isSmall() && Normal.count({Focus.node(), T.Node});
}

bool Rewriter::isAtHeldSign(RulesetId Rules) const {
  if (!HeldArguments(M, M[Rules]).holdsSign(sym::Mul, Focus))
    return false;
  auto Holder = llvm::find_if(llvm::reverse(Tasks),
                              [](const Task &T) { return T.HoldsParent; });
  return Holder != Tasks.rend() && Holder->Parent.is(sym::Mul);
}

void Rewriter::runInnermost(Task &T) {
  enum { Descending, AtRoot };
  if (T.State == Descending) {
    if (!T.HoldsParent && isKnownNormal(T))
      return finish();
    while (visitArguments(T))
      if (!isKnownNormal(T) &&
          !HeldArguments(M, *T.Node).holds(T.Parent.symbol(), T.Hole, Focus))
        return again(T);
    T.State = AtRoot;
    T.Mark = Progress;
    if (T.Kind == RulesetKind::Innermost)
      return push(T.Node->Operands[0]);
    applyAtRoot(T.Id);
  }
  T.State = Descending;
  if (Progress > T.Mark)
    return;
  // What is normal under a binder need not be so outside.
  if (!Focus.isSmall() && (Scopes.empty() || !T.Node->IsConditional))
    Normal.insert({Focus.node(), T.Node});
  finish();
}

bool Rewriter::deriveTarget(RulesetId Reverse, const Match &Found) {
  Term Target = Found.Result;
  Terms Needed = Found.Assumes;
  std::vector<Step> Steps;
  if (IsTraced || (!M[Reverse].IsTargetProved && M.Meaning != Edition::First))
    Steps = meet(Context, Reverse, Focus, Target);
  else if (M[M[Reverse].Operands[0]].IsConditional)
    Steps = tryMeet(Context, Reverse, Focus, Target).value_or(Steps);
  for (Term Next :
       conditionsOfMeeting(Context, Reverse, Focus, Steps, Found.Assumes))
    Needed.push_back(Context.W.Make.copy(Next));
  if (!keepsToFreeNames(Needed))
    return false;
  assume(Needed);
  if (IsTraced)
    for (Step &Local : Steps)
      emit(std::move(Local));
  return true;
}

/// A strategy that only renames another is as applicable as that one.
bool Rewriter::isRenamedRoot() const {
  return llvm::all_of(Tasks, [](const Task &Outer) {
    return Outer.Node->isWrapper() && !Outer.Tidies;
  });
}

/// Ends a task that does not apply.
void Rewriter::refuse() {
  finish();
  IsApplicable &= !isRenamedRoot();
}

void Rewriter::decline() {
  auto Phase = llvm::find_if(llvm::reverse(Tasks), [](const Task &T) {
    return T.Kind == RulesetKind::Phase;
  });
  Declined = Phase == Tasks.rend() ? StringRef() : Phase->Node->Phase;
  IsApplicable = false;
  Tasks.clear();
}

/// A task that has other places, rounds or alternatives to try makes up for the
/// search if it has had any success.
void Rewriter::leaveVainSearch() {
  const Task &T = Tasks.back();
  if (Tasks.size() != AroundVainSearch)
    return;
  bool HasAlternatives =
      T.Kind >= RulesetKind::Choice && T.Kind <= RulesetKind::Arguments;
  if (HasAlternatives && successes() > T.Start)
    AroundVainSearch.reset();
  else
    --*AroundVainSearch;
}

void Rewriter::runSearch(Task &T) {
  std::optional<std::vector<Step>> Steps =
      searchBreadthFirst(Context, T.Id, Focus, here());
  if (!Steps && !AroundVainSearch)
    AroundVainSearch = Tasks.size();
  if (!Steps)
    return refuse();
  ++FruitfulSearches;
  for (Step &Move : *Steps) {
    assume(Move.Assumes);
    Focus = Move.After;
    if (IsTraced)
      emit(std::move(Move));
    countProgress();
  }
  finish();
}

void Rewriter::share(const Ruleset &Reverse, const Match &Found) {
  Step Bound{.Rule = Found.Rule, .Bindings = Found.Bindings};
  Terms &Values = Givens.emplace_back(&Reverse, Terms()).second;
  for (const std::string &Name : Reverse.Shared)
    Values.push_back(valueIn(Bound, Name, M).value_or(Zero));
}

void Rewriter::runReverse(Task &T) {
  bool Shares = !T.Node->Shared.empty();
  if (T.State++ > 0) {
    Givens.resize(Givens.size() - Shares);
    return finish();
  }
  std::optional<Match> Found = Context.Runner.match(T.Id, Focus, here());
  if (!Found)
    return refuse();
  ArrayRef<RulesetId> Operands = T.Node->Operands;
  if (Shares)
    share(*T.Node, *Found);
  if (T.Kind == RulesetKind::When)
    return push(Operands[0]);
  // A target that changes nothing needs no condition.
  if (!equal(Focus, Found->Result)) {
    if (!deriveTarget(T.Id, *Found))
      return Givens.resize(Givens.size() - Shares), refuse();
    Context.Runner.meter().record(Found->Rule);
    Focus = Found->Result;
    countProgress();
  }
  if (Operands.size() > 1)
    push(Operands[1]);
}

void Rewriter::runList(Task &T) {
  ArrayRef<RulesetId> Operands = T.Node->Operands;
  if (T.Kind == RulesetKind::Choice && Progress > T.Mark)
    return finish();
  for (size_t Depth = Tasks.size(); T.State < Operands.size();)
    if (push(Operands[T.State++]); Tasks.size() > Depth)
      return;
  finish();
}

/// Outermost repeats a search for one place from the top.
void Rewriter::runRepeat(Task &T) {
  if (std::exchange(T.State, 1) && Progress == T.Mark)
    return finish();
  T.Mark = Progress;
  if (T.Kind == RulesetKind::Repeat)
    return push(T.Node->Operands[0]);
  again(T);
  Tasks.back().Kind = RulesetKind::Once;
}

void Rewriter::runTraversal(Task &T) {
  enum { BeforeArguments, InArguments, AfterArguments };
  RulesetId Operand = T.Node->Operands[0];
  if (T.State == BeforeArguments) {
    T.State = InArguments;
    if (T.Kind == RulesetKind::TopDown || T.Kind == RulesetKind::Once)
      return push(Operand);
  }
  if (T.State == AfterArguments)
    return finish();
  bool IsDone = T.Kind == RulesetKind::Once && Progress > T.Mark;
  bool IsRecursive = T.Kind < RulesetKind::Arguments;
  while ((T.HoldsParent || !IsDone) &&
         visitArguments(T, IsDone || T.Kind == RulesetKind::Left ||
                               T.Kind == RulesetKind::Apart))
    if (mayAct(IsRecursive ? T.Id : Operand))
      return IsRecursive ? again(T) : push(Operand);
  T.State = AfterArguments;
  if (T.Kind == RulesetKind::BottomUp)
    push(Operand);
}

void Rewriter::advance(Task &T) {
  switch (T.Kind) {
  case RulesetKind::Rules:
    return runRules(T);
  case RulesetKind::Reverse:
  case RulesetKind::When:
    return runReverse(T);
  case RulesetKind::Step:
    if (!isAtHeldSign(T.Node->Operands[0]))
      applyAtRoot(T.Node->Operands[0]);
    return finish();
  case RulesetKind::Sequence:
  case RulesetKind::Choice:
  case RulesetKind::Phase:
  case RulesetKind::Line:
  case RulesetKind::Minor:
    return runList(T);
  case RulesetKind::Stepwise:
    if (!isAtHeldSign(T.Id))
      applyAtRoot(T.Id);
    return finish();
  case RulesetKind::Tidied:
    return runTidied(T);
  case RulesetKind::Function:
  case RulesetKind::Functions:
    return finish();
  case RulesetKind::Decline:
    return decline();
  case RulesetKind::Search:
    return runSearch(T);
  case RulesetKind::Repeat:
  case RulesetKind::Outermost:
    return runRepeat(T);
  case RulesetKind::Innermost:
    return runInnermost(T);
  case RulesetKind::Once:
  case RulesetKind::TopDown:
  case RulesetKind::BottomUp:
  case RulesetKind::Arguments:
  case RulesetKind::Left:
  case RulesetKind::Right:
  case RulesetKind::Apart:
    return runTraversal(T);
  }
}

void reportTraceLimit(size_t MaxSteps) {
  throw LimitReached("trace limit of " + countOf(MaxSteps, "step") +
                     " reached (--max-trace)");
}

void TraceMeter::add(const Step &Next, const RewriteContext &Context) {
  if (++Steps > Context.MaxTraceSteps)
    reportTraceLimit(Context.MaxTraceSteps);
  // Each step is printed as a whole term. A few of them show in good time if
  // that will not fit.
  constexpr size_t Sampled = 64;
  if (Steps % Sampled == 0)
    checkTextSize(Bytes +=
                  Sampled * toString(Next.After, Context.W.Symbols).size());
}

} // namespace rulec
