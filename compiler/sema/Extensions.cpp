// Open rulesets and strategies, and what other files add to them.

#include "compiler/sema/Attributes.h"
#include "compiler/sema/FileAnalysis.h"

namespace rulec::sema {

/// An open strategy is a choice already.
void FileAnalysis::open(const Entity &E, Ruleset &Defined) {
  if (std::holds_alternative<ast::Ruleset>(*E.AsRuleset))
    Defined.Openings.insert(Defined.Openings.begin(), {*E.Id});
  else if (Defined.Kind == RulesetKind::Reverse)
    Context.error(
        E.Header->Title.Where,
        "a reverse ruleset cannot be open; open the rulesets that it uses");
}

/// Each ruleset that uses the open one has its own list of rules.
void FileAnalysis::insertRules(RulesetId Open, const Ruleset &More,
                               std::vector<RulesetId> &Changed) {
  for (Ruleset &Set : M.Rulesets) {
    auto Place = std::ranges::find(Set.Openings, Open, &Opening::Of);
    if (Place == Set.Openings.end())
      continue;
    auto Cut = Set.Rules.begin() + Place->At;
    Ruleset Before{.Rules = {Set.Rules.begin(), Cut},
                   .MinorRules = Set.MinorRules,
                   .Openings = {Set.Openings.begin(), Place + 1}},
        After{.Rules = {Cut, Set.Rules.end()},
              .Openings = {Place + 1, Set.Openings.end()}};
    for (Opening &Later : After.Openings)
      Later.At -= Place->At;
    if (Place->IsMinor)
      After.MinorRules = More.Rules;
    Ruleset All = joined({Before, More, After});
    std::tie(Set.Rules, Set.MinorRules, Set.Openings) =
        std::tie(All.Rules, All.MinorRules, All.Openings);
    Changed.push_back(RulesetId(&Set - M.Rulesets.data()));
  }
}

/// Whatever runs a changed ruleset loses its code, and what was claimed or
/// proved of its results.
static void forgetWhatIsKnown(Module &M, std::vector<RulesetId> Changed) {
  std::vector<SmallVector<RulesetId, 2>> Users(M.Rulesets.size());
  std::vector<SmallVector<RulesetId, 1>> Callees(M.Rules.size());
  for (auto [R, Own] : llvm::zip(M.Rules, Callees))
    forEachCallee(
        R, [&Own = Own](RulesetId Callee) { Own.push_back(Callee); },
        /*InQuestions=*/true);
  for (size_t Id = 0; Id < M.Rulesets.size(); ++Id) {
    for (RulesetId Operand : M.Rulesets[Id].Operands)
      Users[size_t(Operand)].push_back(RulesetId(Id));
    for (RuleId Member : M.Rulesets[Id].Rules)
      for (RulesetId Callee : Callees[size_t(Member)])
        Users[size_t(Callee)].push_back(RulesetId(Id));
  }
  for (size_t Next = 0; Next < Changed.size(); ++Next) {
    Ruleset &Set = M[Changed[Next]];
    Set.Match = Set.Evaluate = Set.Moves = {};
    Set.IsAlgebraic |= Set.Computes && Set.Computes != DirectForm::Polynomial;
    Set.Computes.reset();
    Set.IsTargetProved = false;
    llvm::append_range(Changed,
                       std::exchange(Users[size_t(Changed[Next])], {}));
  }
}

void FileAnalysis::extend(const ast::Extension &Written,
                          std::vector<Ruleset> &Added) {
  const auto &[Name, Where] = Written.Title;
  Entity *E = find(Written.Title);
  if (!E)
    return;
  if (!E->AsRuleset || !has(E->Header->Attributes, "open"))
    return Context.error(
        Where,
        "'" + Name + "' is not declared [open], so it cannot be extended");
  bool HasRules = std::holds_alternative<ast::Ruleset>(*E->AsRuleset);
  if (HasRules == Written.Alternative.has_value())
    return Context.error(
        Where, HasRules ? "'" + Name + "' is a ruleset; write 'extend " + Name +
                              " { RULES }'"
                        : "'" + Name + "' is a strategy; write 'extend " +
                              Name + " = STRATEGY;'");
  std::vector<RulesetId> Changed;
  if (HasRules) {
    Ruleset &More =
        Added.emplace_back(define(static_cast<const ast::Ruleset &>(Written)));
    insertRules(*E->Id, More, Changed);
    More.Kind = M[*E->Id].Kind;
    More.Name = "extend " + Name;
    More.Where = Context.File.locate(Where);
  } else {
    RulesetId First = strategy(*Written.Alternative, nullptr, false),
              Choice = *E->Id;
    while (M[Choice].Kind != RulesetKind::Choice)
      Choice = M[Choice].Operands[0];
    M[Choice].Operands.insert(M[Choice].Operands.begin(), First);
    Changed = {Choice};
    checkRecursion(*E->Id, Written.Title);
  }
  forgetWhatIsKnown(M, std::move(Changed));
}

} // namespace rulec::sema
