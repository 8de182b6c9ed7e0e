// All the analyses of one ruleset.

#pragma once

#include "compiler/analysis/Soundness.h"

#include "llvm/ADT/StringSet.h"

namespace rulec {

struct CheckedRule : RuleVerdict {
  const Rule *Of;
};

struct RulesetCheck {
  Finding Soundness, Termination, Confluence;
  /// Every rule that running it can fire, once for all its forms.
  std::vector<CheckedRule> Rules;
  /// Unsound and shadowed rules, and claims that are refuted or not proved.
  std::vector<Diagnostic> Messages;
};

class ModuleChecker {
public:
  /// Each analysis gets the work of about so many seconds. The verdicts do not
  /// depend on the machine, unless it takes ten times as long.
  ModuleChecker(const Module &M, double Seconds, SmtSolver Smt = nullptr);

  RulesetCheck check(RulesetId Id, bool OnlySoundness);
  /// Each typical mistake must be refuted, and no promise of a function.
  std::vector<Diagnostic> checkMistakesAndPromises();
  /// Only looks for counterexamples, to the rules of one file.
  std::vector<Diagnostic> refuteRulesIn(StringRef File);

  /// The files whose rules are passed over.
  llvm::StringSet<> Exempt;

private:
  /// Returns whether the time was enough.
  bool inTime(function_ref<void()> Work) const;
  const RuleVerdict &verdictOn(RuleId Id, RulesetId Set);
  /// The worst of the verdicts on the forms of each rule.
  void addRules(RulesetId Set, std::vector<CheckedRule> &To,
                std::map<Location, size_t> &Places);
  void checkShape(RulesetId Id, RulesetCheck &Result) const;

  const Module &M;
  double Seconds;
  ProofOptions Options;
  std::map<RuleId, RuleVerdict> Known;
};

} // namespace rulec
