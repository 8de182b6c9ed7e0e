#include "compiler/analysis/Analysis.h"

namespace rulec {

std::string variableName(uint32_t Number) {
  constexpr StringRef Letters = "xyzuvw";
  return Number < Letters.size() ? std::string(1, Letters[Number])
                                 : "x" + std::to_string(Number);
}

Term Analysis::freshConstant(std::string Name) {
  while (!M.Symbols.lookup(Name).empty())
    Name += '\'';
  return Symbols.internConstant(Name);
}

Term Analysis::ground(Term T) {
  return mapParts(T, Make, [&](Term Part) {
    return isVariable(Part) ? freshConstant(variableName(variableOf(Part)))
                            : Part;
  });
}

static bool mentions(const Rule &R, function_ref<bool(Term)> Holds) {
  bool Found = false;
  forEachTerm(R, [&](Term T) { Found |= anyPart(T, Holds); });
  return Found;
}

bool isAsked(const Rule &R, Term About, std::initializer_list<Question> Any) {
  return llvm::any_of(R.Guards, [&](const Guard &G) {
    return G.Answer && llvm::is_contained(Any, G.Asks) &&
           equal(G.Arguments[0], About);
  });
}

bool mentionsAC(const Rule &R) {
  return mentions(R, [](Term T) { return T.symbol().isAC(); });
}

bool isUnconditional(const Rule &R) {
  return R.Guards.empty() && R.Assumptions.empty() && !R.Calculates &&
         !mentions(R, [](Term T) { return T.is(sym::Apply); });
}

std::optional<std::vector<Equation>> plainRules(const Module &M, RulesetId Id) {
  if (M[Id].Kind != RulesetKind::Rules)
    return std::nullopt;
  std::vector<Equation> Rules;
  for (RuleId Next : M[Id].Rules) {
    if (!isUnconditional(M[Next]) || mentionsAC(M[Next]))
      return std::nullopt;
    Rules.push_back({M[Next].Left, M[Next].Right});
  }
  return Rules;
}

bool withinShare(double Share, function_ref<void()> Work) {
  Budget Part = currentBudget();
  if (auto Now = Budget::Clock::now(); Part.Deadline)
    Part.Deadline = Now + std::chrono::duration_cast<Budget::Clock::duration>(
                              (*Part.Deadline - Now) * Share);
  BudgetScope Scope(Part);
  try {
    Work();
    return true;
  } catch (const LimitReached &) {
    return false;
  } catch (const TermFault &) {
    return false;
  }
}

} // namespace rulec
