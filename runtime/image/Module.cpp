#include "runtime/image/Module.h"

#include "runtime/term/Traversal.h"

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
  std::vector<StringRef> Known;
  for (const auto &[Own, Id] : llvm::reverse(Names)) {
    if (Name.empty() || Own == Name)
      return Id;
    Known.push_back(Own);
  }
  return makeError("unknown ruleset '" + Name + "'" + didYouMean(Name, Known));
}

std::vector<RulesetId> Module::reachableFrom(RulesetId Root) const {
  std::vector<bool> Reached(size_t(Root) + 1);
  Reached.back() = true;
  std::vector<RulesetId> All;
  for (size_t Id = Reached.size(); Id-- > 0;) {
    if (!Reached[Id])
      continue;
    All.push_back(RulesetId(Id));
    for (RulesetId Operand : Rulesets[Id].Operands)
      Reached[size_t(Operand)] = true;
  }
  std::ranges::reverse(All);
  return All;
}

bool Module::isConditional(RuleId Id) const {
  SmallVector<RulesetId, 4> Applied;
  auto Assumes = [&](RuleId Member) {
    forEachSubterm((*this)[Member].Right, [&](Term T) {
      if (T.is(sym::Apply) && !llvm::is_contained(Applied, rulesetOf(T)))
        Applied.push_back(rulesetOf(T));
    });
    return !(*this)[Member].Assumptions.empty();
  };
  bool Found = Assumes(Id);
  for (size_t I = 0; !Found && I < Applied.size(); ++I)
    Found = llvm::any_of((*this)[Applied[I]].Rules, Assumes);
  return Found;
}

static bool anyRule(const Module &M, RulesetId Root,
                    function_ref<bool(RuleId)> Holds) {
  return llvm::any_of(M.reachableFrom(Root), [&](RulesetId Id) {
    return llvm::any_of(M[Id].Rules, Holds);
  });
}

bool Module::isConditional(RulesetId Root) const {
  return anyRule(*this, Root, [&](RuleId Id) { return isConditional(Id); });
}

bool Module::computesWithNumbers(RulesetId Root) const {
  return anyRule(*this, Root, [&](RuleId Id) {
    return (*this)[Id].Calculates || sym::isOperator((*this)[Id].Left.symbol());
  });
}

bool Module::keepsSigns(const Ruleset &Set) const {
  return llvm::any_of(Set.Rules, [&](RuleId Id) {
    Term Left = (*this)[Id].Left;
    return matchesNegativeNumerals(Left) &&
           llvm::any_of(Left.args(),
                        [](Term T) { return T.is(sym::Variable); });
  });
}

void forEachTerm(const Rule &R, function_ref<void(Term)> Visit) {
  Visit(R.Left);
  for (const Guard &G : R.Guards)
    llvm::for_each(G.Arguments, Visit);
  llvm::for_each(R.Assumptions, Visit);
  Visit(R.Right);
}

std::optional<std::string> checkRuleSize(const Rule &R) {
  size_t Symbols = 0, Depth = 0;
  forEachSubterm(R.Left, [&](Term) { ++Symbols; });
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
  for (const Rule &R : Rules)
    rulec::forEachTerm(R, Visit);
  for (const Test &T : Tests) {
    Visit(T.Input);
    Visit(T.Expected);
    llvm::for_each(T.Conditions, Visit);
  }
  llvm::for_each(Constants, Visit);
  llvm::for_each(Inputs, Visit);
}

bool matchesNegativeNumerals(Term Pattern) {
  if (!Pattern.is(sym::Mul) || Pattern.args().size() != 2 ||
      !llvm::is_contained(Pattern.args(), MinusOne))
    return false;
  Term Other = Pattern[Pattern[0] == MinusOne];
  return Other.is(sym::Variable) || Other.is(sym::Div);
}

size_t countOccurrences(uint32_t Variable, Term In) {
  size_t Count = 0;
  forEachSubterm(In, [&](Term T) {
    Count += T.is(sym::Variable) && variableOf(T) == Variable;
  });
  return Count;
}

bool isUnconstrained(const Rule &R, uint32_t Variable) {
  size_t Count = 0;
  forEachTerm(R, [&](Term Part) { Count += countOccurrences(Variable, Part); });
  return Count == countOccurrences(Variable, R.Right) + 1;
}

bool excludesHead(const Guard &G, Symbol Op) {
  if (G.Consults || !G.Answer)
    return false;
  switch (G.Asks) {
  case Question::Less:
  case Question::LessOrEqual:
  case Question::IsInteger:
  case Question::IsNatural:
  case Question::IsNumber:
  case Question::IsUnknown:
  case Question::IsFraction:
  case Question::Coprime:
    return true;
  case Question::IsKernel:
    return sym::isOperator(Op);
  case Question::IsSum:
    return Op != sym::Add;
  case Question::IsMonomial:
    return Op == sym::Add;
  default:
    return false;
  }
}

} // namespace rulec
