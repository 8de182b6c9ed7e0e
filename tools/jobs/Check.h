// The job that lints a module and analyses its rulesets.

#pragma once

#include "compiler/check/Check.h"
#include "compiler/sema/Imports.h"
#include "runtime/output/Json.h"

namespace rulec::jobs {

struct CheckedRuleset : RulesetCheck {
  const Ruleset *Set;

  bool HasOnlySoundness = false;

  SmallVector<std::pair<StringRef, const Finding *>, 3> findings() const {
    if (HasOnlySoundness)
      return {{"soundness", &Soundness}};
    return {{"soundness", &Soundness},
            {"termination", &Termination},
            {"confluence", &Confluence}};
  }
};

struct CheckRequest {
  /// The module's source. An image has none, and gets no lints.
  ArrayRef<ParsedFile> Files;
  /// By default, all the module's own.
  std::optional<RulesetId> Only;
  /// As for a ModuleChecker.
  double Seconds = 5;
  bool OnlySoundness = false;
  SmtSolver Smt;
  /// If set, it gets each ruleset as soon as that is done.
  std::function<void(const CheckedRuleset &)> Progress;
};

/// Lints and refuted claims go to Messages.
std::vector<CheckedRuleset> check(const Module &M, const CheckRequest &Request,
                                  Diagnostics &Messages);

/// The members of its object.
void writeMembers(JsonWriter &Json, const CheckedRuleset &Checked);

} // namespace rulec::jobs
