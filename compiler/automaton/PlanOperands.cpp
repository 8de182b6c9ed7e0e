// Matching modulo AC. Known operands are taken out first, and subsets are
// enumerated last and only where single operands would miss a match. A guard
// such as free_of sorts the operands beforehand, so that it refuses no subset.

#include "compiler/automaton/Planner.h"

namespace rulec {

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
  bool IsExact = !isRoot(Search) && llvm::all_of(Patterns, [&](Term P) {
    return Facts.takesOne(Op, P);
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
       isRoot(Search),
       MaySplit || Pool.Held.holdsSigns(Op) || Search.Value == Pool.subject()});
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
  if (Where.size() == 3 || Pattern.symbol().isAssociative())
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
  if (Pattern.is(sym::Variable) && Pool.Held.holdsSigns(List.Op))
    Pool.Unsettled[Picked[1].node()] = List.Op;
  drop(List, Index);
  Rest.require(Picked[1], Pattern);
  // The pick has tested the head, and an associative one has no arguments to
  // unpack.
  if (HasHead && Pattern.symbol().isAssociative())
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

} // namespace rulec
