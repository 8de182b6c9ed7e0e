#include "compiler/check/Check.h"

#include "compiler/analysis/Confluence.h"
#include "compiler/analysis/Obligations.h"
#include "compiler/analysis/termination/Termination.h"
#include "compiler/check/Lints.h"
#include "llvm/ADT/StringExtras.h"

#include <set>

namespace rulec {

ModuleChecker::ModuleChecker(const Module &M, double Seconds, SmtSolver Smt)
    : M(M), Seconds(Seconds > 0 ? std::min(Seconds, 1e6) : 1e6),
      Options{.Work = uint64_t(this->Seconds * WorkPerSecond), .Smt = Smt} {}

bool ModuleChecker::inTime(function_ref<void()> Work) const try {
  BudgetScope Scope(currentBudget().within(10 * Seconds));
  Work();
  return true;
} catch (const LimitReached &) {
  return false;
}

const RuleVerdict &ModuleChecker::verdictOn(RuleId Id, RulesetId Set) {
  auto [Entry, IsNew] = Known.try_emplace(Id);
  if (RuleVerdict &Own = Entry->second;
      IsNew && !inTime([&] { Own = checkSoundness(M, M[Id], Set, Options); }))
    Own = {Verdict::Unknown, "the time ran out", "out of time"};
  return Entry->second;
}

void ModuleChecker::addRules(RulesetId Set, std::vector<CheckedRule> &To,
                             std::map<Location, size_t> &Places) {
  for (RuleId Id : M[Set].Rules) {
    if (M[Id].Calculates || M[Id].Where.File.empty() ||
        Exempt.contains(M[Id].Where.File))
      continue;
    auto [Place, IsNew] = Places.try_emplace(M[Id].Where, To.size());
    if (IsNew) {
      To.push_back({verdictOn(Id, Set), &M[Id]});
    } else if (CheckedRule &Worst = To[Place->second];
               Worst.Answer != Verdict::No) {
      const RuleVerdict &Own = verdictOn(Id, Set);
      if (Own.Answer == Verdict::No ||
          (Worst.Answer == Verdict::Yes && !Own.Heading.empty()))
        Worst = {Own, &M[Id]};
    }
  }
}

static Diagnostic unsound(const CheckedRule &Own) {
  return {Severity::Error, Own.Of->Where,
          "rule '" + Own.Of->Name + "' is unsound: " + Own.Reason};
}

static Finding summaryOf(ArrayRef<CheckedRule> Rules) {
  constexpr size_t MaxNames = 6;
  Finding All{Verdict::Yes};
  std::map<StringRef, std::vector<StringRef>> ByHeading;
  for (const CheckedRule &Own : Rules) {
    if (Own.Answer != Verdict::Yes && All.Answer != Verdict::No)
      All.Answer = Own.Answer;
    if (!Own.Heading.empty())
      ByHeading[Own.Heading].push_back(Own.Of->Name);
  }
  for (const auto &[Heading, Names] : ByHeading)
    All.Lines.push_back(Heading.str() + ": " +
                        (Names.size() > MaxNames && Heading != "axioms"
                             ? countOf(Names.size(), "rule")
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

std::vector<Diagnostic> ModuleChecker::checkMistakesAndPromises() {
  std::vector<Diagnostic> Messages;
  for (RulesetId Set : M.Mistakes) {
    std::vector<CheckedRule> Rules;
    std::map<Location, size_t> Places;
    addRules(Set, Rules, Places);
    for (const CheckedRule &Own : Rules)
      if (Own.Answer != Verdict::No)
        Messages.push_back(
            {Own.Answer == Verdict::Yes ? Severity::Error : Severity::Warning,
             Own.Of->Where,
             "rule '" + Own.Of->Name + "' is marked as a mistake, but it is " +
                 (Own.Answer == Verdict::Yes ? "sound"
                                             : "not refuted: " + Own.Reason)});
  }
  for (size_t Id = 0; Id < M.Rulesets.size(); ++Id) {
    const Ruleset &Set = M.Rulesets[Id];
    std::vector<CheckedRule> Cases;
    std::map<Location, size_t> Places;
    if (Set.Kind == RulesetKind::Function && !Set.Rules.empty() &&
        hasPromise(M, M[Set.Rules[0]].head()))
      addRules(RulesetId(Id), Cases, Places);
    for (const CheckedRule &Own : Cases)
      if (Own.Answer == Verdict::No)
        Messages.push_back(
            {Severity::Error, Own.Of->Where,
             "'" + Set.Name + "' breaks its promise: " + Own.Reason});
  }
  return Messages;
}

std::vector<Diagnostic> ModuleChecker::refuteRulesIn(StringRef File) {
  Options.Proves = false;
  std::vector<Diagnostic> Messages;
  std::set<Location> Refuted;
  for (size_t Set = 0; Set < M.Rulesets.size(); ++Set) {
    const Ruleset &Own = M.Rulesets[Set];
    if ((!Own.firesRules() && Own.Kind != RulesetKind::Reverse) ||
        RulesetId(Set) == M.Roles.Meanings ||
        llvm::is_contained(M.Mistakes, RulesetId(Set)))
      continue;
    for (RuleId Id : Own.Rules)
      if (M[Id].Where.File == File && !Refuted.contains(M[Id].Where) &&
          verdictOn(Id, RulesetId(Set)).Answer == Verdict::No)
        Refuted.insert(M[Id].Where),
            Messages.push_back(unsound({Known[Id], &M[Id]}));
  }
  return Messages;
}

void ModuleChecker::checkShape(RulesetId Id, RulesetCheck &Result) const {
  Analysis A(M);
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
    return;
  }
  withinShare(0.8, [&] { Result.Termination = checkTermination(A, Id); });
  Result.Confluence =
      checkConfluence(A, Id, Result.Termination.Answer == Verdict::Yes);
}

RulesetCheck ModuleChecker::check(RulesetId Id, bool OnlySoundness) {
  RulesetCheck Result;
  std::map<Location, size_t> Places;
  for (RulesetId Set : M.allThatRun(Id))
    if (!M[Set].onlyTests() && !M[Set].isFunction())
      addRules(Set, Result.Rules, Places);
  Result.Soundness = summaryOf(Result.Rules);
  for (const CheckedRule &Own : Result.Rules)
    if (Own.Answer == Verdict::No)
      Result.Messages.push_back(unsound(Own));
  if (OnlySoundness)
    return Result;
  if (!inTime(
          [&] { withinWork(Options.Work, [&] { checkShape(Id, Result); }); }))
    for (Finding *Open : {&Result.Termination, &Result.Confluence})
      if (Open->Lines.empty())
        Open->Lines = {"the time ran out"};
  if (M[Id].ClaimsCanonical)
    judgeClaim(M[Id], Result);
  return Result;
}

} // namespace rulec
