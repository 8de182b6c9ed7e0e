#include "tools/jobs/Check.h"

#include "compiler/check/Lints.h"

namespace rulec::jobs {

std::vector<CheckedRuleset> check(const Module &M, const CheckRequest &Request,
                                  Diagnostics &Messages) {
  if (!Request.Files.empty())
    lintSource(M, Request.Files, Messages);
  if (!Request.Only) {
    BudgetScope Scope(Request.Allowed.startBudget());
    for (Diagnostic &Message : checkMistakes(M))
      Messages.report(std::move(Message));
  }
  std::vector<CheckedRuleset> All;
  for (size_t I = 0; I < M.Rulesets.size(); ++I) {
    if (Request.Only ? *Request.Only != RulesetId(I) : !M.Rulesets[I].isOwn())
      continue;
    BudgetScope Scope(Request.Allowed.startBudget());
    All.push_back({checkRuleset(M, RulesetId(I)), &M.Rulesets[I]});
    if (Request.Progress)
      Request.Progress(All.back());
    for (Diagnostic Message : All.back().Messages) {
      for (const ParsedFile &File : Request.Files)
        if (File.Text->name() == Message.Where.File)
          Message.SourceLine = File.Text->line(Message.Where.Line).str();
      Messages.report(std::move(Message));
    }
  }
  return All;
}

void writeMembers(JsonWriter &Json, const CheckedRuleset &Checked) {
  Json.key("ruleset").string(Checked.Set->Name);
  for (auto [Name, Found] : Checked.findings())
    Json.key(Name).string(nameOf(Found->Answer));
  Json.key("reasons").object([&] {
    for (auto [Name, Found] : Checked.findings())
      Json.key(Name).strings(Found->Lines);
  });
}

} // namespace rulec::jobs
