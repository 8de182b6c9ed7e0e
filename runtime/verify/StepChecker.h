// Whether the steps of a derivation are instances of their rules.

#pragma once

#include "runtime/verify/NaiveRewriter.h"

#include <set>

namespace rulec {

/// A step as a trace states it.
struct Claim {
  StringRef Rule;
  bool IsReversed = false, IsImplication = false;
  Path Where;
  llvm::StringMap<Term> Bindings;
  Term Before, After;
  Terms Assumes;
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
