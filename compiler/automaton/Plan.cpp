// What is certain comes before what must be tried, and guards are asked as soon
// as they can be.

#include "compiler/automaton/Planner.h"
#include "runtime/support/Budget.h"
#include "runtime/term/Equality.h"

namespace rulec {

Planner::Planner(const Module &M, Row Start, Values &Pool, bool IsLarge)
    : M(M), R(M[Start.Id]), Facts(R, Pool.FindsAll), Rest(std::move(Start)),
      Pool(Pool), IsLarge(IsLarge) {
  llvm::append_range(Guards, llvm::make_pointer_range(R.Guards));
}

Terms Planner::add(Query Asked, size_t Results) {
  Chain.push_back({.Kind = State::Form::Query,
                   .Asked = makeQuery(std::move(Asked), Results, Pool)});
  return Chain.back().Asked.Out;
}

/// Each probe has a number of its own, so that none stands for another.
Term Planner::probe(Stage Reached, ArrayRef<Term> Token) {
  if (!Pool.IsProfiled)
    return Zero;
  auto Link = [&](Stage Own, ArrayRef<Term> In) {
    return State{
        .Kind = State::Form::Query,
        .Asked = makeQuery({Opcode::Probe, llvm::to_vector<8>(In),
                            uint32_t(Rest.Id), uint32_t(Own), Pool.newSearch()},
                           1, Pool)};
  };
  Chain.push_back(Link(Reached, Token));
  Term Result = Chain.back().Asked.Out[0];
  if (Reached == Stage::Tried || Reached == Stage::InGuard)
    (OnFailure[Chain.size() - 1] = Link(
         Reached == Stage::Tried ? Stage::Done : Stage::AfterGuard, Result))
        .Next.emplace_back();
  return Result;
}

void Planner::timeAsGuard(function_ref<void()> AddQueries) {
  Term Token = probe(Stage::InGuard);
  AddQueries();
  probe(Stage::AfterGuard, Token);
}

/// Puts the links from this one on in front of a state.
void Planner::followChain(size_t From, State &Result) {
  for (; Chain.size() > From; Chain.pop_back()) {
    if (auto Failing = OnFailure.find(Chain.size() - 1);
        Failing != OnFailure.end()) {
      State Either;
      Either.Next.push_back(std::move(Result));
      Either.Next.push_back(std::move(Failing->second));
      Result = std::move(Either);
    }
    Chain.back().Next.push_back(std::move(Result));
    Result = std::move(Chain.back());
  }
}

bool Planner::checkStructure() {
  if (!Rest.HeadTests.empty()) {
    Obligation Test = Rest.HeadTests.front();
    Chain.push_back({.Kind = State::Form::Switch,
                     .Subject = Test.Value,
                     .Keys = {switchKey(Test.Pattern)}});
    Rest.passHeadTest(Test.Value, Pool);
  } else if (!Rest.Equalities.empty()) {
    Obligation Pair = Rest.Equalities.pop_back_val();
    add({Opcode::Ask,
         {Pair.Value, Pair.Pattern},
         uint32_t(Question::Equal),
         true},
        0);
  } else if (!Rest.Searches.empty()) {
    for (Obligation Search : std::exchange(Rest.Searches, {})) {
      // Equal queries share their results, and a second search of one term
      // must make its own choices.
      if (llvm::is_contained(Searched, Search.Value))
        Search.Value =
            add({Opcode::Let, {Search.Value}, true, 0, Pool.newSearch()}, 1)[0];
      Searched.push_back(Search.Value);
      Search.Pattern.symbol().isList() ? openSegments(Search) : open(Search);
    }
  } else {
    return false;
  }
  return true;
}

/// A predicate that repeats an AC pattern need not wait for its variables.
std::optional<Term> Planner::valueOf(Term Argument) const {
  for (const Obligation &Whole : Wholes)
    if (identical(Whole.Pattern, Argument))
      return Whole.Value;
  return std::nullopt;
}

Term Planner::computeArguments(Term T, Calls How) {
  Terms Arguments;
  for (Term Argument : T.args())
    Arguments.push_back(compute(Argument, How));
  return Pool.apply(T.symbol(), Arguments);
}

/// A term of the rule over values. The calls that can fail, or that the machine
/// cannot make by itself, become queries.
Term Planner::compute(Term T, Calls How) {
  if (!anySubterm(T, isCall))
    return instance(T);
  Term Call = computeArguments(
      T, T.is(sym::Oracle) ? std::min(How, Calls::Inline) : How);
  if (T.is(sym::Oracle))
    return add({.Op = Opcode::Consult,
                .In = llvm::to_vector<8>(Call.args().drop_front()),
                .A = uint32_t(operationOf(T)),
                .B = 1,
                .GuardOf = Rest.Id},
               1)[0];
  if (!T.is(sym::Apply))
    return Call;
  const Ruleset &Callee = M[rulesetOf(T)];
  if (Callee.isFunction() && !Callee.MayGiveUp)
    return Call;
  if (Callee.isFunction() && !Callee.IsConditional) {
    Term Value = add({Opcode::Let, {Call}, true}, 1)[0];
    add({Opcode::Ask, {Value, noValue()}, uint32_t(Question::Equal), false}, 0);
    return Value;
  }
  if (Callee.Kind == RulesetKind::Rules &&
      (How == Calls::Dropped || !Callee.IsConditional ||
       (How == Calls::Inline && !M.watchesBinders(rulesetOf(T)))))
    return Call;
  Opcode Op = Callee.MayGiveUp ? Opcode::Attempt : Opcode::Invoke;
  Terms Results = add({Op, {Call[1]}, uint32_t(rulesetOf(T))}, 2);
  if (How != Calls::Dropped)
    HandedOn.push_back(Results[1]);
  return Results[0];
}

/// As a guard sees it.
Term Planner::decided(Term T) {
  if (Pool.isValue(T))
    return T;
  return add({.Op = Opcode::Let,
              .In = {T},
              .A = Pool.IsConditional,
              .GuardOf = Rest.Id},
             1)[0];
}

/// The result of a call stands as it is, so it need not be normal.
void Planner::matchValue(const Guard &G) {
  size_t Before = HandedOn.size();
  Term Value = compute(G.Arguments[0], Calls::HandedOn);
  HandedOn.truncate(G.IsGuess ? Before : HandedOn.size());
  Rest.require(Value.is(sym::Apply) ? add({Opcode::Let, {Value}, true}, 1)[0]
                                    : decided(Value),
               *G.Pattern);
}

/// For a guard whose arguments stand under a predicate or a relation.
void Planner::askAuthor(const Guard &G) {
  Term Whole = G.Arguments[0],
       Claim = G.Asks == Question::Known ? Whole : Whole[1];
  Terms Arguments;
  bool IsValue = Claim.is(sym::Variable) || isCall(Claim);
  for (Term Argument : IsValue ? ArrayRef<Term>() : Claim.args())
    Arguments.push_back(decided(compute(Argument, Calls::Dropped)));
  Term Asked = IsValue             ? decided(compute(Claim, Calls::Dropped))
               : Arguments.empty() ? instance(Claim)
                                   : Pool.apply(Claim.symbol(), Arguments);
  if (G.Asks == Question::Satisfied)
    Asked =
        M[rulesetOf(Whole)].IsConditional
            ? add({Opcode::Invoke, {Asked}, uint32_t(rulesetOf(Whole))}, 2)[0]
            : Pool.apply(sym::Apply, {Whole[0], Asked});
  add({Opcode::Ask, {Asked}, uint32_t(G.Asks), G.Answer}, 0);
}

void Planner::askGuard(const Guard &G) {
  if (G.Pattern)
    return matchValue(G);
  if (G.Asks == Question::Known || G.Asks == Question::Satisfied)
    return askAuthor(G);
  Query Asked{G.Consults ? Opcode::Consult : Opcode::Ask};
  Asked.A = G.Consults ? uint32_t(*G.Consults) : uint32_t(G.Asks);
  Asked.B = G.Consults ? G.Results.size() : G.Answer;
  Asked.GuardOf = Rest.Id;
  for (Term Argument : G.Arguments)
    Asked.In.push_back(
        isBound(Argument)
            ? compute(Argument, G.Consults ? Calls::Inline : Calls::Dropped)
            : *valueOf(Argument));
  for (auto [Variable, Value] :
       llvm::zip(G.Results, add(std::move(Asked), G.Results.size())))
    Rest.Bindings[Variable] = Value;
}

/// An earlier guard may be what makes a later one terminate, so they keep their
/// order. Only a predicate on bare variables, which rewrites nothing, may
/// overtake. Returns whether a guard has brought a pattern to match.
bool Planner::askReadyGuards() {
  bool IsFirst = true, IsMatched = Lists.empty() && Segments.empty(),
       HasPattern = false;
  llvm::erase_if(Guards, [&](const Guard *G) {
    if (HasPattern)
      return false;
    bool IsCheap =
        G->isQuestion() && !isComparison(G->Asks) &&
        llvm::all_of(G->Arguments, [](Term T) { return T.is(sym::Variable); });
    bool IsPlain = llvm::all_of(G->Arguments, [](Term T) {
      return T.is(sym::Variable) || T.isInteger();
    });
    bool IsReady =
        (IsCheap || (IsFirst && (IsMatched || (IsPlain && G->isQuestion())))) &&
        llvm::all_of(G->Arguments, [&](Term T) { return isBound(T); });
    IsReady |=
        IsFirst && G->Asks == Question::IsNegative && valueOf(G->Arguments[0]);
    IsReady |= IsFirst && G->isGiven();
    if (IsReady)
      timeAsGuard([&] { askGuard(*G); });
    IsFirst &= IsReady;
    HasPattern = IsReady && G->Pattern;
    return IsReady;
  });
  return HasPattern;
}

/// A condition on a fresh name becomes one on what the name stands for. If it
/// stands for nothing, the rule does not fire.
void Planner::closeFreshNames(MutableArrayRef<Term> Conditions) {
  for (const Guard &G : llvm::reverse(R.Guards)) {
    if (G.Consults != Operation::Fresh)
      continue;
    Term Name = Rest.Bindings[G.Results[0]];
    for (Term &Condition : Conditions) {
      if (G.Arguments[1] != G.Arguments[0])
        Condition = add({Opcode::Consult,
                         {Condition, Name, instance(G.Arguments[1])},
                         uint32_t(Operation::Substitute),
                         1},
                        1)[0];
      add({Opcode::Ask, {Condition, Name}, uint32_t(Question::FreeOf), true},
          0);
      add({Opcode::Ask, {Condition}, uint32_t(Question::Assumable), true}, 0);
    }
  }
}

State Planner::fire() {
  chargeCompiler(2 * sizeof(State) + 2 * sizeof(Row));
  Terms Assumes;
  for (Term Written : R.Assumptions)
    add({Opcode::Ask,
         {Assumes.emplace_back(compute(Written, Calls::Inline))},
         uint32_t(Question::Assumable),
         true},
        0);
  bool MayFail = anySubterm(R.Right, [&](Term T) {
    return T.is(sym::Oracle) ||
           (T.is(sym::Apply) && M[rulesetOf(T)].Kind != RulesetKind::Rules);
  });
  Calls How = MayFail ? Calls::HandedOn : Calls::Inline;
  size_t Matched = Chain.size();
  // If a function's last call has no value, then that is its own result.
  bool IsTailCall = Pool.HasFunctions && M.callsFunction(R.Right) &&
                    !M[rulesetOf(R.Right)].IsConditional;
  Term Right;
  timeAsGuard([&] {
    Right = IsTailCall ? computeArguments(R.Right, How) : compute(R.Right, How);
  });
  Assumes.append(HandedOn);
  closeFreshNames(Assumes);
  probe(Stage::Done);
  State Result{.Kind = State::Form::Fire,
               .Rule = Rest.Id,
               .Bindings = Rest.Bindings,
               .Assumes = Assumes,
               .Right = Right,
               .Remainder = Remainder};
  // A function stays with the first case that matches, even if a call in it
  // fails.
  if (Pool.HasFunctions && Chain.size() > Matched) {
    followChain(Matched, Result);
    State Either;
    Either.Next.push_back(std::move(Result));
    Either.Next.push_back({.Kind = State::Form::Fire,
                           .Rule = Rest.Id,
                           .Bindings = Rest.Bindings,
                           .Right = noValue()});
    Result = std::move(Either);
  }
  followChain(0, Result);
  return Result;
}

State Planner::run(std::optional<size_t> Anchor) {
  probe(Stage::Tried);
  if (R.Calculates) {
    if (R.head().isAC() && !IsLarge)
      checkSummary({});
    Terms Done =
        add({Opcode::Calc, {Pool.subject()}, uint32_t(*R.Calculates)}, 3);
    Rest.Bindings = {Done[2], Done[1]};
    if (R.head().isAC())
      Remainder = Done[0];
    return fire();
  }
  if (Anchor) {
    checkStructure();
    pick(Lists[0], *Anchor, Pool.newSearch());
  }
  auto IsOne = [&](const OpenList &List, Term P) {
    return Facts.isSingle(List.Op, P);
  };
  auto IsInnerOne = [&](const OpenList &List, Term P) {
    return !List.IsRoot && IsOne(List, P);
  };
  auto IsStructured = [](const OpenList &, Term P) {
    return !P.is(sym::Variable);
  };
  do {
    while (checkStructure())
      ;
  } while (askReadyGuards() || matchEnds() || takeKnown() || closeList() ||
           pickFirst(IsInnerOne) || pickFirst(IsStructured) ||
           pickFirst(IsOne) || cutSegment() || chooseShared() || distribute());
  return fire();
}

State finishRow(const Module &M, Row Rest, Values &Pool) {
  return Planner(M, std::move(Rest), Pool).run();
}

std::vector<State> finishRowIncrementally(const Module &M, const Row &Rest,
                                          Values &Pool) {
  Planner Whole(M, Rest, Pool, true);
  RuleFacts Facts(M[Rest.Id]);
  std::vector<State> Alternatives;
  for (size_t Anchor : Facts.anchors())
    Alternatives.push_back(Planner(M, Rest, Pool, true).run(Anchor));
  if (Alternatives.empty()) {
    Alternatives.push_back(Whole.run());
  } else if (Facts.guardsRepeats()) {
    Alternatives.push_back({.Kind = State::Form::Query,
                            .Asked = {Opcode::Large, {Pool.subject()}, true}});
    Alternatives.back().Next.push_back(Whole.run());
  }
  return Alternatives;
}

} // namespace rulec
