#include "tools/jobs/Check.h"
#include "tools/cli/Activity.h"
#include "tools/cli/Command.h"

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

static void show(const jobs::CheckedRuleset &Checked) {
  std::string Text;
  if (JsonWriter Json(Text); AsJson) {
    Json.line([&] { jobs::writeMembers(Json, Checked); });
    return print(Text);
  }
  const Location &Where = Checked.Set->Where;
  Text = Where.File + ":" + std::to_string(Where.Line) + ":" +
         std::to_string(Where.Column) + ": ruleset " + Checked.Set->Name + "\n";
  for (auto [Name, Found] : Checked.findings()) {
    Text += "  " + Name.str() + ": " + nameOf(Found->Answer) + "\n";
    for (const std::string &Line : Found->Lines)
      Text += "    " + Line + "\n";
  }
  print(Text);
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
  jobs::check(*M, {From.Files, Only, {.Seconds = Seconds}, show}, Messages);
  report(Messages);
  return Messages.errorCount() ? Exit::Failed : Exit::Done;
}

} // namespace rulec::cli::check_command
