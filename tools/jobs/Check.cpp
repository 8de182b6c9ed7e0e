#include "tools/jobs/Check.h"

#include "compiler/check/Lints.h"

namespace rulec::jobs {

std::vector<CheckedRuleset> check(const Module &M, const CheckRequest &Request,
                                  Diagnostics &Messages) {
  if (!Request.Files.empty())
    lintSource(M, Request.Files, Messages);
  auto Report = [&](ArrayRef<Diagnostic> Found) {
    for (Diagnostic Message : Found) {
      for (const ParsedFile &File : Request.Files)
        if (File.Text->name() == Message.Where.File)
          Message.SourceLine = File.Text->line(Message.Where.Line).str();
      Messages.report(std::move(Message));
    }
  };
  ModuleChecker Checker(M, Request.Seconds, Request.Smt);
  for (const ParsedFile &File : Request.Files)
    if (File.IsFrozen)
      Checker.Exempt.insert(File.Text->name());
  for (const Diagnostic &Next : Request.Only
                                    ? std::vector<Diagnostic>()
                                    : Checker.checkMistakesAndPromises())
    if (Next.Level == Severity::Error ||
        llvm::none_of(Request.Files, [&](const ParsedFile &File) {
          return File.IsLibrary && File.Text->name() == Next.Where.File;
        }))
      Report(Next);
  std::vector<CheckedRuleset> All;
  for (size_t I = 0; I < M.Rulesets.size(); ++I) {
    if (Request.Only ? *Request.Only != RulesetId(I) : !M.Rulesets[I].isOwn())
      continue;
    All.push_back({Checker.check(RulesetId(I), Request.OnlySoundness),
                   &M.Rulesets[I], Request.OnlySoundness});
    if (Request.Progress)
      Request.Progress(All.back());
    Report(All.back().Messages);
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
  Json.key("rules").array([&] {
    for (const CheckedRule &Own : Checked.Rules)
      Json.object([&] {
        Json.key("name").string(Own.Of->Name);
        Json.key("soundness").string(nameOf(Own.Answer));
        Json.key("reason").string(Own.Reason);
        if (Own.Answer == Verdict::Yes && !Own.Heading.empty())
          Json.key("axiom").boolean(true);
        if (Own.Answer == Verdict::No)
          Json.key("counterexample").point(Own.Counterexample);
      });
  });
}

} // namespace rulec::jobs
