// Plans the search for one rule's match modulo AC, as a chain of queries.
//
// What is certain comes before what must be tried: known operands are taken
// out, guards are asked as soon as they can be, and subsets are enumerated last
// and only where single operands would miss a match. A guard such as free_of
// sorts the operands beforehand, so that it refuses no subset.

#include "compiler/automaton/Row.h"
#include "compiler/automaton/RuleFacts.h"
#include "runtime/term/Equality.h"
#include "runtime/term/Traversal.h"

namespace rulec {
namespace {

/// An AC pattern whose operands are being matched.
struct OpenList {
  Symbol Op;
  Term View;
  Terms Patterns;
  /// The left side's own list, which may leave operands over.
  bool IsRoot;
  /// Whether a part of it need not be normal, although the arguments are.
  bool MayBeReducible;
};

class Planner {
public:
  Planner(const Module &M, Row Start, Values &Pool, bool IsLarge = false);
  /// With an anchor, that operand of the left side is matched first, against
  /// the operands that are new to the search.
  State run(std::optional<size_t> Anchor = std::nullopt);

private:
  bool isBound(Term Pattern) const {
    return !anySubterm(Pattern, [&](Term T) {
      return T.is(sym::Variable) &&
             Rest.Bindings[variableOf(T)] == Row::Unbound;
    });
  }
  Term instance(Term Pattern) const {
    return Pool.instantiate(Pattern, Rest.Bindings);
  }
  std::optional<Term> valueOf(Term Argument) const;
  bool holdsKeptSigns(Symbol Op) const {
    return Op == sym::Mul && Pool.KeepsSigns;
  }
  Terms add(Query Asked, size_t Results);
  void drop(OpenList &List, size_t Index) {
    List.Patterns.erase(List.Patterns.begin() + Index);
  }

  bool checkStructure();
  void checkSummary(ArrayRef<Term> Patterns);
  void open(const Obligation &Search);
  void askReadyGuards();
  void askGuard(const Guard &G);
  bool takeKnown();
  bool closeList();
  bool pickFirst(function_ref<bool(const OpenList &, Term)> Suits);
  void pick(OpenList &List, size_t Index, uint32_t Search = 0);
  void addProbe(Query &Pick, Term Pattern) const;
  bool chooseShared();
  bool distribute();
  Terms sieve(const OpenList &List, Term Variable, bool Wanted, bool Kept);
  void chooseGuarded(OpenList &List, Term Variable);
  void choose(OpenList &List, Term Variable, Terms Others, bool LargestFirst,
              bool HasForced = false);
  void bindRest(OpenList &List);
  State fire();

  const Rule &R;
  RuleFacts Facts;
  Row Rest;
  Values &Pool;
  bool IsLarge;
  std::vector<const Guard *> Guards;
  std::vector<OpenList> Lists;
  /// The inner AC patterns that have been opened, with their whole values.
  SmallVector<Obligation, 2> Wholes;
  std::optional<Term> Remainder;
  std::vector<State> Chain;
};

} // namespace

Planner::Planner(const Module &M, Row Start, Values &Pool, bool IsLarge)
    : R(M[Start.Id]), Facts(R), Rest(std::move(Start)), Pool(Pool),
      IsLarge(IsLarge) {
  llvm::append_range(Guards, llvm::make_pointer_range(R.Guards));
}

Terms Planner::add(Query Asked, size_t Results) {
  Chain.push_back({.Kind = State::Form::Query,
                   .Asked = makeQuery(std::move(Asked), Results, Pool)});
  return Chain.back().Asked.Out;
}

/// Most rules fail on a sum or product for want of an operand with some head,
/// which one summary of its operands shows for all of them.
void Planner::checkSummary(ArrayRef<Term> Patterns) {
  Query Needs = Facts.needs(Patterns);
  Needs.In = add({Opcode::Survey, {Pool.subject()}}, 1);
  add(std::move(Needs), 0);
}

void Planner::open(const Obligation &Search) {
  ArrayRef<Term> Patterns = Search.Pattern.args();
  bool MaySplit = Facts.maySplitSigns(Search.Pattern);
  SignSplit Split = matchesNegativeNumerals(Search.Pattern) ? SignSplit::Always
                    : MaySplit ? SignSplit::InProducts
                               : SignSplit::Never;
  Symbol Op = Search.Pattern.symbol();
  if (Search.Value == Pool.subject() && !IsLarge)
    checkSummary(Patterns);
  bool IsExact = (Search.Value != Pool.subject() || R.MatchesWhole) &&
                 llvm::all_of(Patterns, [&](Term P) {
                   return !P.is(sym::Variable) || Facts.isSingle(Op, P);
                 });
  Terms Opened = add({Opcode::Open,
                      {Search.Value},
                      Op.bits(),
                      uint32_t(Patterns.size()) << 1 | IsExact,
                      uint32_t(Split)},
                     2);
  if (Search.Value != Pool.subject() && Split == SignSplit::Never)
    Wholes.push_back(Search);
  Lists.push_back(
      {Op,
       Opened[1],
       {Patterns.begin(), Patterns.end()},
       Search.Value == Pool.subject() && !R.MatchesWhole,
       MaySplit || holdsKeptSigns(Op) || Search.Value == Pool.subject()});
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
    llvm::for_each(std::exchange(Rest.Searches, {}),
                   [&](const Obligation &Search) { open(Search); });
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

void Planner::askGuard(const Guard &G) {
  Query Asked{G.Consults ? Opcode::Consult : Opcode::Ask};
  Asked.A = G.Consults ? uint32_t(*G.Consults) : uint32_t(G.Asks);
  Asked.B = G.Consults ? G.Results.size() : G.Answer;
  Asked.GuardOf = Rest.Id;
  for (Term Argument : G.Arguments)
    Asked.In.push_back(isBound(Argument) ? instance(Argument)
                                         : *valueOf(Argument));
  for (auto [Variable, Value] :
       llvm::zip(G.Results, add(std::move(Asked), G.Results.size())))
    Rest.Bindings[Variable] = Value;
}

/// An earlier guard may be what makes a later one terminate, so they keep their
/// order. Only a predicate on bare variables, which rewrites nothing, may
/// overtake.
void Planner::askReadyGuards() {
  bool IsFirst = true, IsMatched = Lists.empty();
  llvm::erase_if(Guards, [&](const Guard *G) {
    bool IsCheap =
        !G->Consults && !isComparison(G->Asks) &&
        llvm::all_of(G->Arguments, [](Term T) { return T.is(sym::Variable); });
    bool IsPlain = llvm::all_of(G->Arguments, [](Term T) {
      return T.is(sym::Variable) || T.isInteger();
    });
    bool IsReady =
        (IsCheap || (IsFirst && (IsMatched || (IsPlain && !G->Consults)))) &&
        llvm::all_of(G->Arguments, [&](Term T) { return isBound(T); });
    IsReady |=
        IsFirst && G->Asks == Question::IsNegative && valueOf(G->Arguments[0]);
    if (IsReady)
      askGuard(*G);
    IsFirst &= IsReady;
    return IsReady;
  });
}

bool Planner::takeKnown() {
  for (OpenList &List : Lists) {
    for (size_t I = 0; I < List.Patterns.size(); ++I) {
      if (isBound(List.Patterns[I])) {
        List.View =
            add({Opcode::Take, {List.View, instance(List.Patterns[I])}}, 1)[0];
        drop(List, I);
        return true;
      }
    }
  }
  return false;
}

void Planner::bindRest(OpenList &List) {
  Term Value = add({Opcode::Rest, {List.View}}, 1)[0];
  if (List.MayBeReducible)
    Pool.Unsettled[Value.node()] = List.Op;
  Rest.require(Value, List.Patterns[0]);
  Lists.erase(Lists.begin() + (&List - Lists.data()));
}

/// Ends a list that has no choice left.
bool Planner::closeList() {
  for (OpenList &List : Lists) {
    if (!List.IsRoot && List.Patterns.size() == 1 &&
        List.Patterns[0].is(sym::Variable)) {
      if (Facts.isSingle(List.Op, List.Patterns[0]) &&
          pickFirst(
              [&](const OpenList &Other, Term) { return &Other == &List; }))
        return true;
      return bindRest(List), true;
    }
    if (!List.Patterns.empty())
      continue;
    if (List.IsRoot)
      Remainder = List.View;
    else
      add({Opcode::Left, {List.View}, false}, 0);
    Lists.erase(Lists.begin() + (&List - Lists.data()));
    return true;
  }
  return false;
}

/// The path to a bound variable, a few free symbols deep.
static std::optional<Term> findProbe(Term Pattern, Path &Where,
                                     function_ref<bool(Term)> IsBound) {
  if (Pattern.is(sym::Variable))
    return IsBound(Pattern) ? std::optional(Pattern) : std::nullopt;
  if (Where.size() == 3 || Pattern.symbol().isAC())
    return std::nullopt;
  for (Where.push_back(0); Where.back() < Pattern.args().size(); ++Where.back())
    if (std::optional<Term> Found =
            findProbe(Pattern[Where.back()], Where, IsBound))
      return Found;
  Where.pop_back();
  return std::nullopt;
}

/// Names an index in which a large term has the operands that could match.
void Planner::addProbe(Query &Pick, Term Pattern) const {
  auto IsNumber = [&](Term P) { return Facts.isNumber(P); };
  Path Where;
  std::optional<Term> Probe =
      findProbe(Pattern, Where, [&](Term T) { return isBound(T); });
  OperandIndex Index = Probe                  ? argumentIndex(Where)
                       : Pattern.is(sym::Div) ? OperandIndex::None
                                              : OperandIndex::Head;
  if (Pattern.is(sym::Mul) &&
      llvm::count_if(Pattern.args(), std::not_fn(IsNumber)) == 1) {
    if (Term Other = *llvm::find_if_not(Pattern.args(), IsNumber);
        Other.is(sym::Variable) && isBound(Other))
      std::tie(Probe, Index) = std::pair(Other, OperandIndex::WithoutNumerals);
  }
  Pick.A = uint32_t(Index);
  if (Probe)
    Pick.In.push_back(instance(*Probe));
}

void Planner::pick(OpenList &List, size_t Index, uint32_t Search) {
  Term Pattern = List.Patterns[Index];
  Query Pick{.Op = Opcode::Pick, .In = {List.View}, .C = Search};
  bool HasHead =
      !Pattern.is(sym::Variable) && !matchesNegativeNumerals(Pattern);
  if (HasHead)
    Pick.B = Pattern.symbol().bits();
  if (HasHead && !Search)
    addProbe(Pick, Pattern);
  Terms Picked = add(std::move(Pick), 2);
  List.View = Picked[0];
  if (Pattern.is(sym::Variable) && holdsKeptSigns(List.Op))
    Pool.Unsettled[Picked[1].node()] = List.Op;
  drop(List, Index);
  Rest.require(Picked[1], Pattern);
  // The pick has tested the head, and an AC head has no arguments to unpack.
  if (HasHead && Pattern.symbol().isAC())
    Rest.passHeadTest(Picked[1], Pool);
}

/// Inner lists go first, since what they bind narrows the search of the outer.
bool Planner::pickFirst(function_ref<bool(const OpenList &, Term)> Suits) {
  for (OpenList &List : llvm::reverse(Lists))
    for (size_t I = 0; I < List.Patterns.size(); ++I)
      if (Suits(List, List.Patterns[I]))
        return pick(List, I), true;
  return false;
}

/// For each of a variable's operand guards that wants the answer Wanted, the
/// operands that give the answer Kept. If those two agree, there must be one.
Terms Planner::sieve(const OpenList &List, Term Variable, bool Wanted,
                     bool Kept) {
  Terms Tuples;
  for (const Guard *G : Facts.operandGuards(List.Op, Variable)) {
    ArrayRef<Term> Others = arrayRef(G->Arguments).drop_front();
    if (G->Answer != Wanted || (!Others.empty() && !isBound(Others[0])))
      continue;
    Query Sieve{
        Opcode::Sieve, {List.View}, uint32_t(G->Asks), Kept, Wanted == Kept};
    Sieve.GuardOf = Rest.Id;
    for (Term Other : Others)
      Sieve.In.push_back(instance(Other));
    Tuples.push_back(add(std::move(Sieve), 1)[0]);
  }
  return Tuples;
}

void Planner::chooseGuarded(OpenList &List, Term Variable) {
  Terms Allowed, Forced;
  for (Term Other : List.Patterns) {
    sieve(List, Other, false, false);
    Terms Own = sieve(List, Other, true, true);
    if (Other == Variable)
      Allowed = Own;
    // What the only other variable cannot take must go to this one.
    else if (List.Patterns.size() == 2 && !List.IsRoot)
      Forced = sieve(List, Other, true, false);
  }
  if (!Forced.empty())
    Allowed.push_back(Forced[0]);
  choose(List, Variable, std::move(Allowed), List.Patterns.size() == 1,
         !Forced.empty());
}

void Planner::choose(OpenList &List, Term Variable, Terms Others,
                     bool LargestFirst, bool HasForced) {
  Others.insert(Others.begin(), List.View);
  Term Value = add({Opcode::Choose, std::move(Others), LargestFirst,
                    uint32_t(List.Patterns.size() - 1), HasForced},
                   2)[1];
  if (List.MayBeReducible)
    Pool.Unsettled[Value.node()] = List.Op;
  Rest.require(Value, Variable);
}

/// A repeated variable can only stand for operands that all its lists have. One
/// that spans lists takes as many as it can; within one list, as few.
bool Planner::chooseShared() {
  for (OpenList &List : llvm::reverse(Lists)) {
    for (const Term &Pattern : List.Patterns) {
      if (!Facts.repeats(Pattern))
        continue;
      Terms Others;
      for (const OpenList &Other : Lists)
        for (const Term &Again : Other.Patterns)
          if (Other.Op == List.Op && &Again != &Pattern &&
              variableOf(Again) == variableOf(Pattern))
            Others.push_back(Other.View);
      bool Spans =
          llvm::any_of(Others, [&](Term View) { return View != List.View; });
      choose(List, Pattern, std::move(Others), Spans);
      return true;
    }
  }
  return false;
}

/// Only variables that occur once are left. One that no guard looks at takes a
/// single operand, or all that are left if it is the last.
bool Planner::distribute() {
  if (Lists.empty())
    return false;
  OpenList &List = Lists.back();
  const auto *Guarded =
      llvm::find_if(List.Patterns, [&](Term P) { return Facts.isGuarded(P); });
  if (Guarded != List.Patterns.end())
    chooseGuarded(List, *Guarded);
  else if (List.Patterns.size() == 1)
    bindRest(List);
  else
    pickFirst([&](const OpenList &Other, Term) { return &Other == &List; });
  return true;
}

State Planner::fire() {
  for (Term Assumed : R.Assumptions)
    add({Opcode::Ask, {instance(Assumed)}, uint32_t(Question::Assumable), true},
        0);
  State Result{.Kind = State::Form::Fire,
               .Rule = Rest.Id,
               .Bindings = Rest.Bindings,
               .Remainder = Remainder};
  for (State &Link : llvm::reverse(Chain)) {
    Link.Next.push_back(std::move(Result));
    Result = std::move(Link);
  }
  return Result;
}

State Planner::run(std::optional<size_t> Anchor) {
  if (R.Calculates) {
    if (operatorOf(*R.Calculates).isAC() && !IsLarge)
      checkSummary({});
    Terms Done =
        add({Opcode::Calc, {Pool.subject()}, uint32_t(*R.Calculates)}, 3);
    Rest.Bindings = {Done[2], Done[1]};
    if (operatorOf(*R.Calculates).isAC())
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
    askReadyGuards();
  } while (takeKnown() || closeList() || pickFirst(IsInnerOne) ||
           pickFirst(IsStructured) || pickFirst(IsOne) || chooseShared() ||
           distribute());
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
