#include "runtime/image/Module.h"

#include "runtime/term/Traversal.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec {

StringRef Rule::explanation(bool IsReversed) const {
  auto [Forwards, Backwards] = StringRef(Doc).split("Backwards:");
  return (IsReversed && !Backwards.empty() ? Backwards : Forwards)
      .split('\n')
      .first.trim();
}

llvm::Expected<RulesetId> Module::findRuleset(StringRef Name) const {
  if (Names.empty())
    return makeError("the module has no ruleset");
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

void forEachTerm(const Rule &R, function_ref<void(Term)> Visit) {
  Visit(R.Left);
  for (const Guard &G : R.Guards)
    llvm::for_each(G.Arguments, Visit);
  llvm::for_each(R.Assumptions, Visit);
  Visit(R.Right);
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

std::string printGuard(const Module &M, const Rule &R, const Guard &G) {
  SmallVector<std::string, 2> Arguments;
  for (Term T : G.Arguments)
    Arguments.push_back(printPattern(M, R, T));
  std::string Name =
      G.Consults ? infoOf(*G.Consults).Name : infoOf(G.Asks).Name;
  if (!G.Consults && isComparison(G.Asks))
    return Arguments[0] + " " + (G.Answer ? Name : "!=") + " " + Arguments[1];
  return (G.Answer ? "" : "not ") + Name + "(" + llvm::join(Arguments, ", ") +
         ")";
}

std::string printPattern(const Module &M, const Rule &R, Term T, bool WithMarks,
                         const Notation &Style) {
  // Variables and applied rulesets become names of a table of their own.
  SymbolTable Names(&M.Symbols);
  Arena Nodes;
  Builder Make(Nodes);
  Term Named = foldTerm<Term>(T, [&](Term Sub, ArrayRef<Term> Arguments) {
    if (Sub.is(sym::Variable))
      return Names.internConstant((WithMarks ? "?" : "") +
                                  R.Variables[variableOf(Sub)]);
    if (!Sub.is(sym::Apply))
      return Make.rebuild(Sub, Arguments);
    return WithMarks
               ? Make.raw(Names.intern(M[rulesetOf(Sub)].Name, 1), Arguments[1])
               : Arguments[1];
  });
  return toString(Named, Names, {&Style});
}

} // namespace rulec
