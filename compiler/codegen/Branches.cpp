#include "compiler/codegen/Branches.h"

#include "runtime/support/Budget.h"
#include "runtime/term/Traversal.h"

#include "llvm/ADT/DenseSet.h"

namespace rulec {

/// Outside calls and lazy arguments.
static size_t countEager(uint32_t Variable, Term T,
                         const SymbolTable &Symbols) {
  size_t Count = T.is(sym::Variable) && variableOf(T) == Variable;
  for (size_t I = 0; I < T.args().size() && !isCall(T); ++I)
    if (!Symbols.isLazy(T.symbol(), I))
      Count += countEager(Variable, T[I], Symbols);
  return Count;
}

bool InlinedBranches::onlyMovesBranches(const Rule &R) const {
  for (size_t I = 0; I < R.Left.args().size(); ++I) {
    if (!M.Symbols.isLazy(R.Left.symbol(), I))
      continue;
    Term Branch = R.Left[I];
    if (!Branch.is(sym::Variable) || !isUnconstrained(R, variableOf(Branch)) ||
        countEager(variableOf(Branch), R.Right, M.Symbols) !=
            countOccurrences(variableOf(Branch), R.Right))
      return false;
  }
  return !R.Calculates;
}

RuleId InlinedBranches::add(Rule New, RuleId Origin, bool IsStep) {
  chargeCompiler(2 * sizeof(Rule));
  M.Rules.push_back(std::move(New));
  Origins.emplace_back(Origin, IsStep);
  return RuleId(M.Rules.size() - 1);
}

InlinedBranches::InlinedBranches(Module &M, RulesetId Id)
    : M(M), FirstNew(M.Rules.size()) {
  const Ruleset &Set = M[Id];
  llvm::DenseSet<uint32_t> Inspected;
  for (RuleId Member : Set.Kind == RulesetKind::Rules && !Set.HoldsSigns
                           ? arrayRef(Set.Rules)
                           : ArrayRef<RuleId>()) {
    Symbol Head = M[Member].head();
    if (!M.Symbols.lazyArguments(Head) || Inspected.contains(Head.index()))
      continue;
    if (onlyMovesBranches(M[Member]))
      Selectors[Head.index()].push_back(Member);
    else
      Inspected.insert(Head.index());
  }
  if (Selectors.empty())
    return;
  Inlined = {.Rules = Set.Rules, .IsConditional = Set.IsConditional};
  for (size_t Index = 0; Index < Set.Rules.size(); ++Index) {
    Rule Own = M[Set.Rules[Index]];
    Host Around{Set.Rules[Index], Own.Variables};
    for (uint32_t Variable = 0; Variable < Own.Variables.size(); ++Variable)
      Around.IsNormal.push_back(!Own.Left.symbol().isAssociative() &&
                                countOccurrences(Variable, Own.Left) &&
                                countEager(Variable, Own.Left, M.Symbols) ==
                                    countOccurrences(Variable, Own.Left));
    if (Term Before = std::exchange(Own.Right, inlineIn(Own.Right, Around));
        Before != Own.Right)
      Inlined.Rules[Index] = add(std::move(Own), Around.Id, true);
  }
}

Term InlinedBranches::inlineIn(Term T, const Host &Around) {
  if (isCall(T))
    return T;
  Terms Arguments;
  for (Term Argument : T.args())
    Arguments.push_back(M.Symbols.isLazy(T.symbol(), Arguments.size())
                            ? Argument
                            : inlineIn(Argument, Around));
  T = Builder(M.Nodes).rebuild(T, Arguments);
  auto Cases = Selectors.find(T.symbol().index());
  return Cases == Selectors.end() || T.args().empty()
             ? T
             : specialize(T, Cases->second, Around);
}

Term InlinedBranches::specialize(Term Site, ArrayRef<RuleId> Cases,
                                 const Host &Around) {
  constexpr size_t MaxArguments = 31;
  Builder Make(M.Nodes);
  Symbol Lazy = Site.symbol();
  auto Variable = [&](size_t Number) {
    return Make.raw(sym::Variable, Term::small(int64_t(Number)));
  };
  Terms Branches, Eager;
  for (size_t I = 0; I < Site.args().size(); ++I)
    (M.Symbols.isLazy(Lazy, I) ? Branches : Eager).push_back(Site[I]);
  Term All = Make.raw(sym::Tuple, Branches);
  Terms Seen;
  uint32_t StaysLazy = 0;
  for (uint32_t Number = 0; Number < Around.Variables.size(); ++Number) {
    if (!countOccurrences(Number, All))
      continue;
    StaysLazy |= uint32_t(!Around.IsNormal[Number])
                 << std::min(Eager.size() + Seen.size(), MaxArguments);
    Seen.push_back(Variable(Number));
  }
  // A call in a branch is made whether or not the branch is taken.
  if (Seen.empty() || Eager.size() + Seen.size() > MaxArguments ||
      anySubterm(All, isCall))
    return Site;
  Symbol Own = M.Symbols.intern("<" + M.Symbols.name(Lazy).str() + " " +
                                    std::to_string(M.Symbols.size()) + ">",
                                Eager.size() + Seen.size());
  M.Symbols.setLazyArguments(Own, StaysLazy);

  // The variables of a new rule are the host's, and then those of the case.
  auto AddCase = [&](Rule Case, RuleId Origin, ArrayRef<Term> Values,
                     bool IsStep) {
    size_t Shift = Around.Variables.size();
    Terms Renamed, Patterns;
    for (size_t Number = 0; Number < Case.Variables.size(); ++Number)
      Renamed.push_back(Variable(Shift + Number));
    for (const Term *Next = Values.begin();
         const Term &Pattern : Case.Left.args())
      if (M.Symbols.isLazy(Lazy, &Pattern - Case.Left.args().begin()))
        Renamed[variableOf(Pattern)] = *Next++;
    for (size_t I = 0; I < Case.Left.args().size(); ++I)
      if (!M.Symbols.isLazy(Lazy, I))
        Patterns.push_back(substitute(Case.Left[I], Renamed, Make));
    Patterns.append(Seen);
    auto Rename = [&](Term &T) { T = substitute(T, Renamed, Make); };
    Case.Left = Make.raw(Own, Patterns);
    Rename(Case.Right);
    llvm::for_each(Case.Assumptions, Rename);
    for (Guard &G : Case.Guards) {
      llvm::for_each(G.Arguments, Rename);
      if (G.Pattern)
        Rename(*G.Pattern);
      for (uint32_t &Result : G.Results)
        Result += Shift;
    }
    Case.Variables.insert(Case.Variables.begin(), Around.Variables.begin(),
                          Around.Variables.end());
    Inlined.Rules.push_back(add(std::move(Case), Origin, IsStep));
  };
  Terms Taken, Any;
  for (Term Branch : Branches)
    Taken.push_back(inlineIn(Branch, Around));
  for (RuleId Id : Cases)
    AddCase(M[Id], Id, Taken, true);
  while (Any.size() < Site.args().size())
    Any.push_back(Variable(Any.size()));
  Term Whole = Make.raw(Lazy, Any);
  AddCase({.Variables = std::vector<std::string>(Any.size()),
           .Left = Whole,
           .Right = Whole},
          Around.Id, Branches, false);
  Eager.append(Seen);
  return Make.raw(Own, Eager);
}

} // namespace rulec
