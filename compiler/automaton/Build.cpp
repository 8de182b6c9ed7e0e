// Merges the rules of a ruleset into one automaton.
//
// Rules that test the same value share one Switch, as long as that keeps their
// priority. Where they fall into many groups, trying the groups in turn would
// cost time in proportion to the rules. A filter that ignores priority, and so
// can share every test, then finds the few candidates first.

#include "compiler/automaton/Row.h"

#include "runtime/term/Traversal.h"

#include "llvm/ADT/MapVector.h"

namespace rulec {
namespace {

using Rows = std::vector<Row>;

/// Rows that one Switch on Value tells apart, or one row with no head to test.
struct Group {
  std::optional<Term> Value;
  Rows Members;
};

/// A row of a filter.
struct Candidate {
  Row Rest;
  uint32_t Number;
};

class AutomatonBuilder {
public:
  AutomatonBuilder(const Module &M, Values &Pool) : M(M), Pool(Pool) {}
  State build(Rows All);

private:
  std::optional<std::vector<Group>> partition(const Rows &All) const;
  template <typename Member>
  State switchOn(Term Value, std::vector<Member> Members);
  State select(Rows All);
  State build(std::vector<Candidate> All);
  State scan(Term Value, Symbol Op, std::vector<Candidate> All);

  const Module &M;
  Values &Pool;
};

} // namespace

/// A rule that only searches operands is usually ruled out by their summary,
/// which is cheaper than a Switch.
constexpr size_t SwitchCost = 4, MaxCost = 32;

static Row &rowOf(Row &R) { return R; }
static Row &rowOf(Candidate &C) { return C.Rest; }

/// The operand of an AC pattern that says the most about what it matches.
static std::optional<Term> telltaleOperand(Term Pattern) {
  std::optional<Term> Best;
  size_t Most = 0;
  for (Term Operand : Pattern.args()) {
    // A sign may stand anywhere among a product's numerals.
    if (Pattern.is(sym::Mul) && (isNumeral(Operand) || Operand.is(sym::Div)))
      continue;
    size_t Symbols = 0;
    walkTerm(Operand, [&](Term T) {
      return T.is(sym::Variable) ? Visit::Skip : (++Symbols, Visit::Descend);
    });
    if (Symbols > Most)
      std::tie(Best, Most) = std::pair(Operand, Symbols);
  }
  return Best;
}

static const Obligation *scannableSearch(const Row &R) {
  const auto *Found = llvm::find_if(R.Searches, [](const Obligation &S) {
    return S.Pattern.symbol().isAC() && telltaleOperand(S.Pattern);
  });
  return Found == R.Searches.end() ? nullptr : Found;
}

/// The alternatives in turn. Neighbours that ask the same first share it.
static State tryInTurn(std::vector<State> Alternatives, bool FindsAll) {
  State Result;
  for (auto First = Alternatives.begin(); First != Alternatives.end();) {
    auto Shares = [&](const State &S) {
      return S.Kind == State::Form::Query && !traitsOf(S.Asked.Op).IsLoop &&
             S.Asked.asksTheSame(First->Asked);
    };
    auto End = Shares(*First)
                   ? std::find_if_not(First, Alternatives.end(), Shares)
                   : First + 1;
    if (End - First > 1) {
      std::vector<State> Inner;
      for (State &S : llvm::make_range(First, End))
        Inner.push_back(std::move(S.Next[0]));
      First->Next[0] = tryInTurn(std::move(Inner), FindsAll);
    }
    Result.Next.push_back(std::move(*First));
    First = Result.Next.back().Kind == State::Form::Fire && !FindsAll
                ? Alternatives.end()
                : End;
  }
  return Result.Next.size() == 1 ? std::move(Result.Next[0])
                                 : std::move(Result);
}

/// The first row's test that the most rows after it also have.
static Term bestColumn(ArrayRef<const Row *> Waiting) {
  auto RunOf = [&](const Obligation &Test) {
    return llvm::find_if(
               Waiting,
               [&](const Row *R) { return !R->headTest(Test.Value); }) -
           Waiting.begin();
  };
  return std::ranges::max(Waiting[0]->HeadTests, {}, RunOf).Value;
}

/// Nothing if there would be too many groups to try in turn.
std::optional<std::vector<Group>>
AutomatonBuilder::partition(const Rows &All) const {
  constexpr size_t MaxOvertaken = 16;
  std::vector<Group> Groups;
  std::vector<const Row *> Storage(llvm::pointer_iterator(All.begin()),
                                   llvm::pointer_iterator(All.end()));
  size_t Cost = 0;
  for (ArrayRef<const Row *> Waiting = Storage; !Waiting.empty();) {
    const Row &First = *Waiting[0];
    if ((Cost += !First.HeadTests.empty()
                     ? SwitchCost
                     : scannableSearch(First) != nullptr) > MaxCost)
      return std::nullopt;
    if (First.HeadTests.empty()) {
      Groups.push_back({std::nullopt, {First}});
      Waiting = Waiting.drop_front();
      continue;
    }
    // A row joins the group if it can match nothing that a row it overtakes
    // can.
    Group &Next = Groups.emplace_back(Group{bestColumn(Waiting), {}});
    std::vector<const Row *> Later;
    for (const Row *R : Waiting) {
      if (R->headTest(*Next.Value) && Later.size() <= MaxOvertaken &&
          llvm::all_of(
              Later, [&](const Row *Skipped) { return R->excludes(*Skipped); }))
        Next.Members.push_back(*R);
      else
        Later.push_back(R);
    }
    Waiting = Storage = std::move(Later);
  }
  return Groups;
}

template <typename Member>
State AutomatonBuilder::switchOn(Term Value, std::vector<Member> Members) {
  llvm::MapVector<uint64_t, std::vector<Member>, std::map<uint64_t, unsigned>>
      ByKey;
  for (Member &Next : Members) {
    uint64_t Key = switchKey(rowOf(Next).headTest(Value)->Pattern);
    rowOf(Next).passHeadTest(Value, Pool);
    ByKey[Key].push_back(std::move(Next));
  }
  State Result{.Kind = State::Form::Switch, .Subject = Value};
  for (auto &[Key, Case] : ByKey) {
    Result.Keys.push_back(Key);
    Result.Next.push_back(build(std::move(Case)));
  }
  return Result;
}

/// Runs a filter on each operand of an AC term.
State AutomatonBuilder::scan(Term Value, Symbol Op,
                             std::vector<Candidate> All) {
  State Open{.Kind = State::Form::Query,
             .Asked = makeQuery({Opcode::Open, {Value}, Op.bits()}, 2, Pool)};
  State Pick{.Kind = State::Form::Query,
             .Asked = makeQuery({Opcode::Pick, {Open.Asked.Out[1]}}, 2, Pool)};
  for (Candidate &C : All) {
    Term Operand = *telltaleOperand(scannableSearch(C.Rest)->Pattern);
    C.Rest.Searches.clear();
    C.Rest.require(Pick.Asked.Out[1], Operand);
  }
  Pick.Next.push_back(build(std::move(All)));
  Open.Next.push_back(std::move(Pick));
  return Open;
}

/// A filter: it marks every row whose heads all match, and always fails.
State AutomatonBuilder::build(std::vector<Candidate> All) {
  llvm::DenseMap<Node *, size_t> Popularity;
  for (const Candidate &C : All)
    for (const Obligation &Test : C.Rest.HeadTests)
      ++Popularity[Test.Value.node()];
  State Result;
  // Each row goes to the Switch on a value, or to the scan of it under a
  // symbol.
  using Place = std::pair<Node *, uint32_t>;
  llvm::MapVector<Place, std::vector<Candidate>> Groups;
  for (Candidate &C : All) {
    auto Score = [&](const Obligation &Test) {
      return Popularity[Test.Value.node()];
    };
    if (!C.Rest.HeadTests.empty())
      Groups[{std::ranges::max(C.Rest.HeadTests, {}, Score).Value.node(), 0}]
          .push_back(std::move(C));
    else if (const Obligation *Search = scannableSearch(C.Rest))
      Groups[{Search->Value.node(), Search->Pattern.symbol().bits()}].push_back(
          std::move(C));
    else
      Result.Next.push_back({.Kind = State::Form::Mark, .Candidate = C.Number});
  }
  for (auto &[Where, Members] : Groups)
    Result.Next.push_back(
        Where.second ? scan(Term(Where.first), Symbol::fromBits(Where.second),
                            std::move(Members))
                     : switchOn(Term(Where.first), std::move(Members)));
  return Result;
}

State AutomatonBuilder::select(Rows All) {
  std::vector<Candidate> Candidates;
  for (const Row &R : All)
    Candidates.push_back({R, uint32_t(Candidates.size())});
  State Result{.Kind = State::Form::Select};
  Result.Next.push_back(build(std::move(Candidates)));
  for (Row &R : All)
    Result.Next.push_back(finishRow(M, std::move(R), Pool));
  return Result;
}

State AutomatonBuilder::build(Rows All) {
  chargeCompiler(sizeof(State));
  if (All.size() == 1)
    return finishRow(M, std::move(All[0]), Pool);
  if (State InTurn; Pool.IsProfiled) {
    for (Row &Next : All)
      InTurn.Next.push_back(finishRow(M, std::move(Next), Pool));
    return InTurn;
  }
  std::optional<std::vector<Group>> Groups = partition(All);
  if (!Groups)
    return select(std::move(All));
  Rows().swap(All);
  std::vector<State> Alternatives;
  for (Group &G : *Groups)
    Alternatives.push_back(G.Value ? switchOn(*G.Value, std::move(G.Members))
                                   : build(std::move(G.Members)));
  return tryInTurn(std::move(Alternatives), Pool.FindsAll);
}

/// The heads of the terms that a rule can match; none if it can match any.
static SmallVector<Symbol, 3> headsOf(const Rule &R) {
  if (R.Calculates)
    return {R.head()};
  if (matchesNegativeNumerals(R.Left))
    return {sym::Mul, sym::Integer, sym::Div};
  return R.Left.is(sym::Variable) ? SmallVector<Symbol, 3>()
                                  : SmallVector<Symbol, 3>{R.Left.symbol()};
}

Automaton buildAutomaton(const Module &M, const Ruleset &Rules, bool FindsAll,
                         bool IsProfiled) {
  Automaton Result{Values(M, Rules, FindsAll), {}, {}, {}};
  Result.Pool.IsProfiled = IsProfiled;
  Term Subject = Result.Pool.subject();
  std::map<uint64_t, Rows> ByHead;
  Rows ForAny;
  for (RuleId Id : Rules.Rules) {
    Row Start(M, Id);
    chargeCompiler((2 + ByHead.size() * M[Id].Left.is(sym::Variable)) *
                   sizeof(Row));
    if (!M[Id].Calculates)
      Start.require(Subject, M[Id].Left);
    // The function that is called tells the head, but not which integer it is.
    if (Start.headTest(Subject) && !M[Id].Left.isInteger())
      Start.passHeadTest(Subject, Result.Pool);
    SmallVector<Symbol, 3> Heads = headsOf(M[Id]);
    for (Symbol Head : Heads)
      ByHead.try_emplace(switchKey(Head), ForAny)
          .first->second.push_back(Start);
    if (!Heads.empty())
      continue;
    for (auto &[Key, Members] : ByHead)
      Members.push_back(Start);
    ForAny.push_back(Start);
  }
  AutomatonBuilder Builder(M, Result.Pool);
  for (auto &[Key, Members] : ByHead) {
    for (const Row &Member : Members)
      if (symbolOfKey(Key).isAC() &&
          (Rules.Kind == RulesetKind::Rules || Rules.isFunction()) && !FindsAll)
        for (State &Alternative :
             finishRowIncrementally(M, Member, Result.Pool))
          Result.LargeStarts[Key].Next.push_back(std::move(Alternative));
    Result.Starts[Key] = Builder.build(std::move(Members));
  }
  if (!ForAny.empty())
    Result.Otherwise = Builder.build(std::move(ForAny));
  return Result;
}

} // namespace rulec
