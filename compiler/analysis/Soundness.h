// Whether a rule is true. docs/checking.md says what that means.

#pragma once

#include "compiler/analysis/Analysis.h"

namespace rulec {

constexpr const char *UndecidedRules = "neither proved nor refuted";

struct RuleVerdict {
  Verdict Answer = Verdict::Unknown;
  /// The method, the flaw, or why there is neither.
  std::string Reason;
  /// A few words under which rules are listed; empty for one that is proved.
  std::string Heading;
  /// A term for each variable of the left side.
  std::vector<std::pair<std::string, std::string>> Counterexample;
};

/// Set decides the rule's guards. The rulesets that it calls are taken to keep
/// the value, so a caller checks their rules too.
RuleVerdict checkSoundness(const Module &M, const Rule &R, RulesetId Set,
                           const ProofOptions &Options);

/// Whether it is proved to be an identity over + - * / ^.
bool isArithmeticIdentity(Analysis &A, const Rule &R);

/// In SMT-LIB.
std::string obligationsAsSmt(const Module &M, const Rule &R);

} // namespace rulec
