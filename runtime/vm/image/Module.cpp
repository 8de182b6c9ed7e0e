#include "runtime/vm/image/Module.h"

#include "runtime/term/Signs.h"
#include "runtime/term/Traversal.h"

#include "llvm/ADT/SetVector.h"

#include <set>

namespace rulec {

StringRef Rule::explanation(bool IsReversed) const {
  auto [Forwards, Backwards] = StringRef(Doc).split("Backwards:");
  return (IsReversed && !Backwards.empty() ? Backwards : Forwards)
      .split('\n')
      .first.trim();
}

llvm::Expected<RulesetId> Module::findRuleset(StringRef Name) const {
  if (Names.empty())
    return makeError(Rulesets.empty() ? "the module has no ruleset"
                                      : "the module has only private rulesets");
  if (auto Found = Name.empty() ? Names.back().second : lookupRuleset(Name))
    return *Found;
  std::vector<StringRef> Known;
  llvm::append_range(Known, llvm::make_first_range(llvm::reverse(Names)));
  return makeError("unknown ruleset '" + Name + "'" + didYouMean(Name, Known));
}

std::optional<RulesetId> Module::lookupRuleset(StringRef Name) const {
  for (const auto &[Own, Id] : llvm::reverse(Names))
    if (Own == Name)
      return Id;
  return std::nullopt;
}

StringRef Module::nameOf(RulesetId Id) const {
  for (const auto &[Name, Own] : llvm::reverse(Names))
    if (Own == Id && lookupRuleset(Name) == Id)
      return Name;
  return (*this)[Id].Name;
}

bool Module::callsFunction(Term T) const {
  return T.is(sym::Apply) && (*this)[rulesetOf(T)].isFunction();
}

Term Module::withoutArithmetic(Term Root, Builder Make) const {
  return foldTerm<Term>(Root, [&](Term T, ArrayRef<Term> Arguments) {
    return callsFunction(T) && (*this)[rulesetOf(T)].Name.empty()
               ? Arguments[1]
               : Make.rebuild(T, Arguments);
  });
}

std::vector<RulesetId> Module::reachableFrom(RulesetId Root) const {
  std::vector<bool> Reached(Rulesets.size());
  std::vector<RulesetId> All = {Root};
  Reached[size_t(Root)] = true;
  for (size_t Next = 0; Next < All.size(); ++Next) {
    for (RulesetId Operand : (*this)[All[Next]].Operands) {
      if (!Reached[size_t(Operand)])
        All.push_back(Operand);
      Reached[size_t(Operand)] = true;
    }
  }
  llvm::sort(All);
  return All;
}

void forEachValue(const Rule &R, function_ref<void(Term)> Visit) {
  for (const Guard &G : R.Guards)
    if (!G.isQuestion() && !G.IsGuess)
      llvm::for_each(G.Arguments, Visit);
  llvm::for_each(R.Assumptions, Visit);
  Visit(R.Right);
}

void forEachCallee(const Rule &R, function_ref<void(RulesetId)> Visit,
                   bool InQuestions) {
  (InQuestions ? forEachTerm : forEachValue)(R, [&](Term Value) {
    forEachSubterm(Value, [&](Term T) {
      if (T.is(sym::Apply))
        Visit(rulesetOf(T));
    });
  });
}

std::vector<RulesetId> Module::allThatRun(RulesetId Root,
                                          bool InQuestions) const {
  llvm::SetVector<RulesetId, std::vector<RulesetId>, std::set<RulesetId>> All;
  auto Add = [&](RulesetId Set) {
    if (!All.count(Set))
      for (RulesetId Part : reachableFrom(Set))
        All.insert(Part);
  };
  Add(Root);
  for (size_t Next = 0; Next != All.size();)
    for (RuleId Id : (*this)[All[Next++]].Rules)
      forEachCallee((*this)[Id], Add, InQuestions);
  return All.takeVector();
}

bool Module::isConditional(RuleId Id) const {
  bool Found = !(*this)[Id].Assumptions.empty();
  forEachCallee((*this)[Id], [&](RulesetId Callee) {
    Found |= (*this)[Callee].IsConditional;
  });
  return Found;
}

bool Module::computesWithNumbers(RulesetId Root) const {
  return llvm::any_of(reachableFrom(Root), [&](RulesetId Set) {
    return llvm::any_of((*this)[Set].Rules, [&](RuleId Id) {
      return sym::isOperator((*this)[Id].head());
    });
  });
}

/// Sets a flag of every ruleset that uses one which has it.
static void spread(Module &M, bool Ruleset::*Flag,
                   ArrayRef<SmallVector<uint32_t, 2>> Users) {
  std::vector<uint32_t> Pending;
  for (uint32_t Id = 0; Id < Users.size(); ++Id)
    if (M.Rulesets[Id].*Flag)
      Pending.push_back(Id);
  for (size_t Next = 0; Next < Pending.size(); ++Next)
    for (uint32_t User : Users[Pending[Next]])
      if (!std::exchange(M.Rulesets[User].*Flag, true))
        Pending.push_back(User);
}

static bool matchesEveryNegation(Term Left) {
  return matchesNegativeNumerals(Left) &&
         negatedFactor(Left)->is(sym::Variable);
}

void deriveProperties(Module &M) {
  std::vector<SmallVector<uint32_t, 2>> Users(M.Rulesets.size());
  std::vector<SmallVector<RulesetId, 1>> Callees(M.Rules.size());
  for (size_t Id = 0; Id < M.Rules.size(); ++Id)
    forEachCallee(M.Rules[Id],
                  [&](RulesetId Callee) { Callees[Id].push_back(Callee); });
  for (uint32_t Id = 0; Id < Users.size(); ++Id) {
    Ruleset &Set = M.Rulesets[Id];
    for (RulesetId Operand : Set.Operands)
      Users[size_t(Operand)].push_back(Id);
    Set.IsAlgebraic |= Set.Computes && Set.Computes != DirectForm::Polynomial;
    Set.MayGiveUp =
        M.Meaning != Edition::First &&
        (Set.Kind == RulesetKind::Decline || Set.Kind == RulesetKind::Search ||
         (Set.Kind == RulesetKind::Function && !Set.Name.empty()));
    for (RuleId Member : Set.Rules) {
      Set.IsConditional |= !M[Member].Assumptions.empty();
      Set.HoldsSigns |= matchesEveryNegation(M[Member].Left);
      Set.IsAlgebraic |= Set.Kind == RulesetKind::Reverse &&
                         llvm::any_of(M[Member].Guards, [](const Guard &G) {
                           return G.Consults.has_value();
                         });
    }
  }
  spread(M, &Ruleset::IsAlgebraic, Users);
  spread(M, &Ruleset::MayGiveUp, Users);
  for (uint32_t Id = 0; Id < Users.size(); ++Id) {
    Ruleset &Set = M.Rulesets[Id];
    for (RuleId Member : Set.Rules)
      for (RulesetId Callee : Callees[size_t(Member)])
        Users[size_t(Callee)].push_back(Id);
    // The oracle finds conditions that no rule states.
    Set.IsConditional |=
        Set.IsAlgebraic && Set.Kind != RulesetKind::Rules && Set.Computes;
  }
  spread(M, &Ruleset::IsConditional, Users);
}

void forEachTerm(const Rule &R, function_ref<void(Term)> Visit) {
  Visit(R.Left);
  for (const Guard &G : R.Guards) {
    llvm::for_each(G.Arguments, Visit);
    if (G.Pattern)
      Visit(*G.Pattern);
  }
  llvm::for_each(R.Assumptions, Visit);
  Visit(R.Right);
}

std::optional<std::string> checkRuleSize(const Rule &R) {
  size_t Symbols = countSubterms(R.Left), Depth = 0;
  for (const Guard &G : R.Guards)
    if (G.Pattern)
      Symbols += countSubterms(*G.Pattern);
  forEachTerm(R, [&](Term Root) {
    Depth = std::max(Depth,
                     foldTerm<size_t>(Root, [](Term, ArrayRef<size_t> Depths) {
                       return Depths.empty() ? 0 : std::ranges::max(Depths) + 1;
                     }));
  });
  if (std::max({Symbols, Depth, R.Guards.size(), R.Assumptions.size(),
                R.Variables.size()}) <= MaxRuleDepth)
    return std::nullopt;
  return "the rule is too large: the limit is " + std::to_string(MaxRuleDepth) +
         " for the symbols on its left side, its guards, its conditions and "
         "the depth of its terms";
}

void Module::forEachTerm(function_ref<void(Term)> Visit) const {
  for (const Rule &R : Rules) {
    rulec::forEachTerm(R, Visit);
    llvm::for_each(llvm::make_second_range(R.Missing), Visit);
  }
  for (const Test &T : Tests) {
    Visit(T.Input);
    Visit(T.Expected);
    llvm::for_each(T.Conditions, Visit);
  }
  llvm::for_each(Constants, Visit);
  llvm::for_each(Inputs, Visit);
}

Term substitute(Term Pattern, ArrayRef<Term> Bindings, Builder Make) {
  return foldTerm<Term>(Pattern, [&](Term T, ArrayRef<Term> Arguments) {
    return T.is(sym::Variable) ? Bindings[variableOf(T)]
                               : Make.rebuild(T, Arguments);
  });
}

size_t countOccurrences(uint32_t Variable, Term In) {
  size_t Count = 0;
  forEachSubterm(In, [&](Term T) {
    Count += T.is(sym::Variable) && variableOf(T) == Variable;
  });
  return Count;
}

size_t countInPatterns(uint32_t Variable, const Rule &R) {
  size_t Count = countOccurrences(Variable, R.Left);
  for (const Guard &G : R.Guards)
    Count += countOccurrences(Variable, G.Pattern.value_or(Zero));
  return Count;
}

bool isUnconstrained(const Rule &R, uint32_t Variable) {
  size_t Count = 0;
  forEachTerm(R, [&](Term Part) { Count += countOccurrences(Variable, Part); });
  return Count == countOccurrences(Variable, R.Right) + 1;
}

std::vector<StringRef> Module::methods() const {
  std::vector<StringRef> Names;
  for (const Rule &R : Rules)
    for (const Guard &G : R.Guards)
      if (G.isQuestion() && G.Asks == Question::IsMethod &&
          G.Arguments[0].symbol().isString())
        Names.push_back(Symbols.textOf(G.Arguments[0]));
  llvm::sort(Names);
  Names.erase(std::unique(Names.begin(), Names.end()), Names.end());
  return Names;
}

bool excludesHead(const Guard &G, Symbol Op) {
  if (!G.isQuestion())
    return false;
  if (!G.Answer)
    return (G.Asks == Question::IsSum && Op == sym::Add) ||
           (G.Asks == Question::IsProduct && Op == sym::Mul);
  switch (G.Asks) {
  case Question::Less:
  case Question::LessOrEqual:
  case Question::IsInteger:
  case Question::IsNatural:
  case Question::IsNumber:
  case Question::IsUnknown:
  case Question::IsFraction:
  case Question::Coprime:
  case Question::IsString:
    return true;
  case Question::IsSingle:
    return G.Arguments[1] == Term::small(Op.bits());
  case Question::IsItem:
    return Op.index() >= sym::FirstNamed;
  case Question::IsKernel:
    return sym::isOperator(Op);
  case Question::IsSum:
    return Op != sym::Add;
  case Question::IsProduct:
    return Op != sym::Mul;
  case Question::IsMonomial:
    return Op == sym::Add;
  default:
    return false;
  }
}

} // namespace rulec
