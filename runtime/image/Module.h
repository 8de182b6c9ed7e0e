// A compiled module: what the compiler makes and the runtime runs. It holds all
// that it imports, and is not changed once made, so threads can share it.

#pragma once

#include "runtime/image/Builtins.h"
#include "runtime/image/Bytecode.h"
#include "runtime/syntax/Printer.h"
#include "runtime/term/Order.h"
#include "runtime/text/Diagnostic.h"

namespace rulec {

enum class RuleId : uint32_t {};
enum class RulesetId : uint32_t {};

/// No term of a rule is deeper, so code that works on rules may recurse.
constexpr size_t MaxRuleDepth = 2000;

/// A question that must have a given answer, or a call of the oracle.
struct Guard {
  Question Asks = Question::Equal;
  bool Answer = true;
  std::optional<Operation> Consults;
  std::vector<Term> Arguments;
  /// The variables that the oracle's results are bound to.
  std::vector<uint32_t> Results;
  /// As the author wrote it; empty if that is not known.
  std::string Text;
};

/// A rule with optional parts is stored as one rule for each choice of them,
/// all of the same name.
struct Rule {
  std::string Name, Doc;
  Location Where;
  /// Without the question mark. Terms refer to them by number.
  std::vector<std::string> Variables;
  Term Left, Right;
  std::vector<Guard> Guards;
  /// Terms that must not be zero.
  std::vector<Term> Assumptions;
  /// If set, a sum or product on the left side matches no part of a longer one.
  bool MatchesWhole = false;
  /// If set, the rule is built in, and binds "expression" and "value".
  std::optional<Calculation> Calculates;
  /// The left side as the author wrote it; empty if that is not known.
  std::string LeftText;

  /// The first paragraph of the doc comment, or for a reversed step the one
  /// that starts with "Backwards:" if there is one.
  StringRef explanation(bool IsReversed) const;
};

/// A strategy makes progress if it takes a step. Images store these values.
enum class RulesetKind : uint8_t {
  /// Rewrites with its rules, innermost, to a normal form.
  Rules,
  /// Its rule leads from `given` to `target`; its operands are `via` and
  /// `then`.
  Reverse,
  /// Runs its operand if its rule's left side matches.
  When,
  /// One step of its operand's rules, at the root.
  Step,
  Sequence,
  Choice,
  Repeat,
  Once,
  TopDown,
  BottomUp,
  Innermost,
  Outermost,
  Arguments,
  /// Run their operand on the first and on the last argument.
  Left,
  Right,
  /// Runs its operand, and gives the steps a phase.
  Phase,
};
constexpr RulesetKind LastRulesetKind = RulesetKind::Phase;

/// A normal form that the oracle can compute without the rules.
enum class DirectForm : uint8_t { Fraction, Factored, Polynomial };
constexpr DirectForm LastDirectForm = DirectForm::Polynomial;

/// A ruleset, or any part of a strategy. Its operands stand before it.
struct Ruleset {
  /// Empty for a part.
  std::string Name;
  std::string Doc, Phase;
  Location Where;
  RulesetKind Kind = RulesetKind::Rules;
  std::vector<RuleId> Rules;
  std::vector<RulesetId> Operands;

  /// If set, results are written in this order.
  std::optional<MonomialOrder> Order;
  std::optional<DirectForm> Computes;
  bool ClaimsCanonical = false;
  bool IsImported = false;
  /// Whether it or a part of it consults the oracle, or is declared algebraic.
  /// Then a term that divides by zero is an error.
  bool IsAlgebraic = false;

  /// Two lowerings of its automaton: one computes normal forms, and the other
  /// reports the first rule that applies at the root.
  Program Evaluate, Match;
};

struct Test {
  Location Where;
  RulesetId Runs{};
  Term Input, Expected;
  std::vector<Term> Conditions;
};

struct Module {
  const Rule &operator[](RuleId Id) const { return Rules[size_t(Id)]; }
  const Ruleset &operator[](RulesetId Id) const { return Rulesets[size_t(Id)]; }
  Ruleset &operator[](RulesetId Id) { return Rulesets[size_t(Id)]; }

  /// The ruleset of this name, or the module's default one for an empty name.
  llvm::Expected<RulesetId> findRuleset(StringRef Name) const;
  /// The rulesets that running Root can run, itself included, in order.
  std::vector<RulesetId> reachableFrom(RulesetId Root) const;
  /// Whether a step of the rule can hand on a condition. Guards are decided
  /// without such rules.
  bool isConditional(RuleId Id) const;
  /// Whether running a ruleset can take such a step.
  bool isConditional(RulesetId Root) const;
  /// Whether it has a rule for sums, products, quotients or powers.
  bool computesWithNumbers(RulesetId Root) const;
  /// Whether a ruleset leaves the sign of a product to the rules for the whole
  /// product. It does if it has a rule for -?x, which would else take the -1 of
  /// -y for a negation of its own.
  bool keepsSigns(const Ruleset &Set) const;
  /// Calls Visit on every term of the module.
  void forEachTerm(function_ref<void(Term)> Visit) const;

  SymbolTable Symbols;
  Arena Nodes;
  std::vector<Rule> Rules;
  std::vector<Ruleset> Rulesets;
  /// The names that can be run, the module's own last.
  std::vector<std::pair<std::string, RulesetId>> Names;
  std::vector<Term> Constants;
  std::vector<Test> Tests;
  /// The terms to run if none are given, unless standard input is read for
  /// them.
  std::vector<Term> Inputs;
  bool ReadsInput = true;
};

/// Calls Visit on the sides, guards and assumptions of a rule.
void forEachTerm(const Rule &R, function_ref<void(Term)> Visit);

/// Why a rule is too large, if it is.
std::optional<std::string> checkRuleSize(const Rule &R);

inline uint32_t variableOf(Term Variable) { return Variable[0].smallValue(); }
inline RulesetId rulesetOf(Term Apply) {
  return RulesetId(Apply[0].smallValue());
}

/// Whether a pattern such as -?x matches a negative numeral too.
bool matchesNegativeNumerals(Term Pattern);
size_t countOccurrences(uint32_t Variable, Term In);
/// Whether a variable occurs once on the left side, and in no guard or
/// assumption.
bool isUnconstrained(const Rule &R, uint32_t Variable);
/// Whether a guard holds each variable that it is about to one operand of Op.
bool excludesHead(const Guard &G, Symbol Op);

} // namespace rulec
