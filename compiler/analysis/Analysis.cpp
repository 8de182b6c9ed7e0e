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
    return G.isQuestion() && G.Answer && llvm::is_contained(Any, G.Asks) &&
           equal(G.Arguments[0], About);
  });
}

bool callsFunctions(const Module &M, const Rule &R) {
  return mentions(R, [&](Term T) { return M.callsFunction(T); });
}

static const char *unanalysedPart(const Module &M, const Rule &R) {
  if (callsFunctions(M, R))
    return "functions";
  if (mentions(R, [](Term T) { return sym::isBound(T.symbol()); }))
    return "binders";
  if (R.Calculates >= FirstFunction)
    return "calculations of functions and relations";
  if (llvm::any_of(R.Guards, [](const Guard &G) { return !G.isQuestion(); }))
    return "guards with ':='";
  if (mentions(R, [](Term T) { return T.is(sym::Oracle); }))
    return "calls of the oracle";
  if (llvm::any_of(R.Guards, [](const Guard &G) {
        return G.Asks == Question::Satisfied;
      }))
    return "a module's own predicates";
  return nullptr;
}

std::optional<std::string> unanalysedPart(const Module &M, RulesetId Id) {
  for (RuleId Member : M[Id].Rules)
    if (const char *Part = unanalysedPart(M, M[Member]))
      return std::string(Part) + " are not analysed";

  for (uint32_t I = sym::FirstNamed; I < M.Symbols.size(); ++I) {
    Symbol S = M.Symbols[I];
    bool IsKnown =
        S.isFree() ? !M.Symbols.lazyArguments(S) : S.form() == Symbol::AC;
    if (!IsKnown && llvm::any_of(M[Id].Rules, [&](RuleId Member) {
          return mentions(M[Member], [&](Term T) { return T.is(S); });
        }))
      return "the attributes of '" + M.Symbols.name(S).str() +
             "' are not analysed";
  }
  return std::nullopt;
}

bool isUnconditional(const Rule &R) {
  return R.Guards.empty() && R.Assumptions.empty() && !R.Calculates &&
         !mentions(R, [](Term T) { return T.is(sym::Apply); });
}

std::optional<std::vector<Equation>> plainRules(const Module &M, RulesetId Id) {
  if (M[Id].Kind != RulesetKind::Rules || unanalysedPart(M, Id))
    return std::nullopt;
  std::vector<Equation> Rules;
  for (RuleId Next : M[Id].Rules) {
    if (!isUnconditional(M[Next]) ||
        mentions(M[Next], [](Term T) { return T.symbol().isAC(); }))
      return std::nullopt;
    Rules.push_back({M[Next].Left, M[Next].Right});
  }
  return Rules;
}

} // namespace rulec
