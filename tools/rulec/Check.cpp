#include "compiler/check/Check.h"
#include "compiler/check/Lints.h"
#include "runtime/trace/Json.h"
#include "tools/rulec/Activity.h"
#include "tools/rulec/Command.h"

namespace rulec::cli::check_command {

static Exit checkMain();
static Command Check("check",
                     "Lint, and decide soundness, termination and confluence",
                     "rulec check rules/peano.rules", checkMain);

static cl::opt<std::string> ModuleName(cl::Positional, cl::Required,
                                       cl::desc("MODULE"), cl::sub(Check));
static cl::opt<std::string> RulesetName("r", cl::value_desc("RULESET"),
                                        cl::desc("Check only this one"),
                                        cl::sub(Check));
static cl::opt<double> Seconds("timeout", cl::value_desc("SECONDS"),
                               cl::desc("Time for each ruleset (5)"),
                               cl::init(5), cl::sub(Check));
static JsonOption AsJson(Check);

static std::string describe(const Module &M, const Ruleset &Set,
                            const RulesetCheck &Result) {
  const std::pair<std::string, const Finding &> Rows[] = {
      {"soundness", Result.Soundness},
      {"termination", Result.Termination},
      {"confluence", Result.Confluence}};
  std::string Text;
  if (!AsJson) {
    Text = Set.Where.File + ":" + std::to_string(Set.Where.Line) + ":" +
           std::to_string(Set.Where.Column) + ": ruleset " + Set.Name + "\n";
    for (const auto &[Name, Found] : Rows) {
      Text += "  " + Name + ": " + nameOf(Found.Answer) + "\n";
      for (const std::string &Line : Found.Lines)
        Text += "    " + Line + "\n";
    }
    return Text;
  }
  JsonWriter Json(Text, M.Symbols);
  Json.object([&] {
    Json.key("ruleset").string(Set.Name);
    for (const auto &Row : Rows)
      Json.key(Row.first).string(nameOf(Row.second.Answer));
    Json.key("reasons").object([&] {
      for (const auto &Row : Rows)
        Json.key(Row.first).array([&] {
          for (const std::string &Line : Row.second.Lines)
            Json.string(Line);
        });
    });
  });
  return Text + "\n";
}

static Exit checkMain() {
  Diagnostics Messages;
  Origin From;
  std::optional<Module> M = findModule(ModuleName, Messages, &From);
  if (!M) {
    report(Messages);
    return From.HasSource ? Exit::Failed : Exit::Usage;
  }
  std::optional<RulesetId> Only;
  if (!RulesetName.empty() && !(Only = findRuleset(*M, RulesetName)))
    return Exit::Usage;

  Progress Working;
  if (!From.Files.empty())
    lintSource(*M, From.Files, Messages);
  const Limits Allowed{.Seconds = Seconds};
  if (!Only) {
    BudgetScope Scope(Allowed.startBudget());
    for (Diagnostic &Message : checkMistakes(*M))
      Messages.report(std::move(Message));
  }
  for (size_t I = 0; I < M->Rulesets.size(); ++I) {
    const Ruleset &Set = M->Rulesets[I];
    if (Only ? *Only != RulesetId(I) : !Set.isOwn())
      continue;
    BudgetScope Scope(Allowed.startBudget());
    RulesetCheck Result = checkRuleset(*M, RulesetId(I));
    print(describe(*M, Set, Result));
    for (Diagnostic &Message : Result.Messages) {
      for (const ParsedFile &File : From.Files)
        if (File.Text->name() == Message.Where.File)
          Message.SourceLine = File.Text->line(Message.Where.Line).str();
      Messages.report(std::move(Message));
    }
  }
  report(Messages);
  return Messages.errorCount() ? Exit::Failed : Exit::Done;
}

} // namespace rulec::cli::check_command
