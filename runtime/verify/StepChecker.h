// Whether the steps of a derivation are instances of their rules.

#pragma once

#include "runtime/verify/NaiveRewriter.h"

#include <set>

namespace rulec {

struct Claim;

struct SideClaim {
  Term Input, Result;
  std::vector<Claim> Steps;
};

/// The rows of a table. A text has no term, as it may be translated.
using TableClaim = std::vector<std::vector<std::optional<Term>>>;

/// A step as a trace states it.
struct Claim {
  StringRef Rule;
  bool IsReversed = false, IsImplication = false;
  Path Where;
  llvm::StringMap<Term> Bindings;
  Term Before, After;
  Terms Assumes;
  /// A trace may leave them out.
  std::optional<std::vector<SideClaim>> Sides;
  std::optional<std::vector<TableClaim>> Tables;
};

/// Whether a condition holds wherever the given ones and the facts do.
bool isJustified(Term Condition, ArrayRef<Term> Given, const Workspace &W);

class StepChecker {
public:
  /// The steps may be those of Rulesets.
  StepChecker(const Module &M, ArrayRef<RulesetId> Rulesets, const Workspace &W,
              unsigned Depth = 0);

  /// What is wrong with a step, if anything.
  std::optional<std::string> objectTo(const Claim &Step);

private:
  /// How far the step got, and why it then failed to be an instance of the
  /// rule.
  using Objection = std::optional<std::pair<int, std::string>>;
  Objection objectTo(const Claim &Step, RuleId Id, RulesetId In);
  std::optional<Terms> bindingsFor(const Claim &Step, const Rule &R,
                                   RulesetId In);
  std::optional<std::string> objectToSide(const SideClaim &Side, const Guard &G,
                                          ArrayRef<Term> Bindings) const;
  std::optional<std::string> objectToAsides(const Claim &Step, const Rule &R,
                                            ArrayRef<Term> Bindings) const;
  StepChecker checkerFor(RulesetId Callee, Term Input) const;
  NaiveRewriter rewriter();
  void checkCall(RulesetId Callee, const Answer &Derived) const;
  std::string show(Term T) const { return "'" + toString(T, W.Symbols) + "'"; }

  const Module &M;
  Workspace W;
  /// The rulesets that the naive rewriter has had to leave to an engine.
  llvm::DenseSet<uint32_t> TooHard;
  /// How many calls of strategies these steps are inside.
  unsigned Depth;
  /// The rules that may be used, by name, each with a ruleset that has it.
  llvm::StringMap<std::vector<std::pair<RuleId, RulesetId>>> Rules;
  /// The rulesets whose steps a reverse ruleset plays backwards.
  std::set<RulesetId> Reversible;
};

} // namespace rulec
