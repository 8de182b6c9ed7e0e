#include "compiler/check/Check.h"

#include "compiler/analysis/Confluence.h"
#include "compiler/analysis/Soundness.h"
#include "compiler/analysis/termination/Termination.h"
#include "compiler/check/Lints.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"

#include <set>

namespace rulec {

/// Of every rule that running the ruleset can fire, and of the step from a
/// reverse ruleset's `given` to its `target`.
static Finding checkAllRules(Analysis &A, RulesetId Root,
                             std::vector<Diagnostic> &Messages) {
  std::set<RuleId> Seen;
  std::set<StringRef> Refuted;
  std::map<std::string, llvm::SetVector<StringRef>> ByReason;
  for (RulesetId Set : A.M.allThatRun(Root)) {
    if (A.M[Set].onlyTests() || A.M[Set].isFunction())
      continue;
    for (RuleId Id : A.M[Set].Rules) {
      const Rule &R = A.M[Id];
      if (!Seen.insert(Id).second || Refuted.contains(R.Name))
        continue;
      Finding One = checkSoundness(A, R, Set);
      if (One.Answer == Verdict::No) {
        Refuted.insert(R.Name);
        Messages.push_back(
            {Severity::Error, R.Where,
             "rule '" + R.Name + "' is unsound: " + One.Lines[0]});
      }
      if (One.Answer != Verdict::Yes)
        ByReason[One.Answer == Verdict::No ? "refuted" : One.Lines[0]].insert(
            R.Name);
    }
  }
  Finding All{!Refuted.empty()   ? Verdict::No
              : ByReason.empty() ? Verdict::Yes
                                 : Verdict::Unknown};
  constexpr size_t MaxNames = 6;
  for (const auto &[Reason, Names] : ByReason)
    All.Lines.push_back(Reason + ": " +
                        (Names.size() > MaxNames ? countOf(Names.size(), "rule")
                                                 : llvm::join(Names, ", ")));
  return All;
}

static void judgeClaim(const Ruleset &Set, RulesetCheck &Result) {
  for (auto [What, Found] : {std::pair("termination", &Result.Termination),
                             {"confluence", &Result.Confluence}})
    if (bool IsRefuted = Found->Answer == Verdict::No;
        Found->Answer != Verdict::Yes)
      Result.Messages.push_back(
          {IsRefuted ? Severity::Error : Severity::Warning, Set.Where,
           "'" + Set.Name + "' claims to be canonical, but its " + What +
               (IsRefuted ? " is refuted" : " is not proved")});
}

std::vector<Diagnostic> checkMistakes(const Module &M) {
  Analysis A(M);
  std::vector<Diagnostic> Messages;
  for (RulesetId Set : M.Mistakes) {
    bool IsSound = false;
    withinShare(0.5, [&] {
      IsSound = llvm::all_of(M[Set].Rules, [&](RuleId Id) {
        return checkSoundness(A, M[Id], Set).Answer == Verdict::Yes;
      });
    });
    if (IsSound && !M[Set].Rules.empty()) {
      const Rule &R = M[M[Set].Rules[0]];
      Messages.push_back(
          {Severity::Error, R.Where,
           "rule '" + R.Name + "' is marked as a mistake, but it is sound"});
    }
  }
  return Messages;
}

RulesetCheck checkRuleset(const Module &M, RulesetId Id) {
  Analysis A(M);
  RulesetCheck Result;
  withinShare(
      0.5, [&] { Result.Soundness = checkAllRules(A, Id, Result.Messages); });
  withinShare(0.2, [&] {
    for (auto [Hidden, By] : findShadowedRules(A, Id))
      Result.Messages.push_back(
          {Severity::Warning, M[Hidden].Where,
           "rule '" + M[Hidden].Name + "' never fires in '" + M[Id].Name +
               "': it is shadowed by '" + M[By].Name + "'"});
  });
  if (std::optional<std::string> Why = M[Id].Kind == RulesetKind::Rules
                                           ? unanalysedPart(M, Id)
                                           : "strategies are not analysed") {
    Result.Termination = Result.Confluence = {Verdict::Unknown, {*Why}};
  } else {
    withinShare(0.8, [&] { Result.Termination = checkTermination(A, Id); });
    Result.Confluence =
        checkConfluence(A, Id, Result.Termination.Answer == Verdict::Yes);
  }
  if (M[Id].ClaimsCanonical)
    judgeClaim(M[Id], Result);
  return Result;
}

} // namespace rulec
