// What the analyses of a module share.

#pragma once

#include "compiler/analysis/Patterns.h"
#include "runtime/algebra/Attempt.h"
#include "runtime/prove/Prove.h"

namespace rulec {

/// A verdict with its argument, its witness, or why there is neither.
struct Finding {
  Verdict Answer = Verdict::Unknown;
  std::vector<std::string> Lines;
};

/// Holds the symbols and terms that an analysis adds to a module's.
class Analysis {
public:
  explicit Analysis(const Module &M) : M(M), Symbols(&M.Symbols) {}

  /// A constant that the module does not have, named like Name.
  Term freshConstant(std::string Name);
  /// T with a fresh constant for each variable: x, y, z and so on.
  Term ground(Term T);
  std::string show(Term T) { return toString(ground(T), Symbols); }
  std::string show(const Equation &E, StringRef Between = " -> ") {
    return show(E.Left) + Between.str() + show(E.Right);
  }

  const Module &M;
  SymbolTable Symbols;
  Arena Nodes;
  Builder Make{Nodes};
  Workspace W{Symbols, Make};
};

/// The name of the variable with this number in what analyses print.
std::string variableName(uint32_t Number);

/// Whether a guard requires one of these predicates to hold of a term.
bool isAsked(const Rule &R, Term About, std::initializer_list<Question> Any);
inline constexpr auto NumeralQuestions = {
    Question::IsInteger, Question::IsNatural, Question::IsNumber};
/// What in a ruleset the methods for termination and confluence do not know, if
/// anything.
std::optional<std::string> unanalysedPart(const Module &M, RulesetId Id);
/// Whether its sides say all that there is to it: no guard, assumption,
/// calculation or applied ruleset.
bool isUnconditional(const Rule &R);
/// The rules as equations, if each is unconditional and has no AC symbol.
std::optional<std::vector<Equation>> plainRules(const Module &M, RulesetId Id);

bool callsFunctions(const Module &M, const Rule &R);

} // namespace rulec
