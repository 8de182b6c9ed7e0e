#include "tools/jobs/Check.h"
#include "compiler/check/Z3.h"
#include "tools/cli/Activity.h"
#include "tools/cli/Command.h"

#include <set>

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
static cl::opt<double> Seconds(
    "timeout", cl::value_desc("SECONDS"),
    cl::desc(
        "The work for each rule and ruleset, in a slow machine's time (5)"),
    cl::init(5), cl::sub(Check));
static JsonOption AsJson(Check);
enum class Part { All, Soundness };
static cl::opt<Part>
    Wanted("only", cl::desc("Skip the other analyses"), cl::sub(Check),
           cl::values(clEnumValN(Part::Soundness, "soundness",
                                 "Whether each rule is true")));
enum class Product { Verdicts, Smt };
static cl::opt<Product>
    Emit("emit", cl::desc("What to write in place of verdicts"), cl::sub(Check),
         cl::values(clEnumValN(Product::Smt, "smt2",
                               "What must be unsatisfiable, in SMT-LIB")));

static void showObligations(const Module &M, std::optional<RulesetId> Only) {
  std::set<RuleId> Seen;
  for (size_t Root = 0; Root < M.Rulesets.size(); ++Root)
    if (Only ? *Only == RulesetId(Root) : M.Rulesets[Root].isOwn())
      for (RulesetId Set : M.allThatRun(RulesetId(Root)))
        for (RuleId Id : M[Set].Rules)
          if (!M[Set].onlyTests() && !M[Set].isFunction() &&
              !M[Id].Calculates && Seen.insert(Id).second)
            print("; rule " + M[Id].Name + "\n" + obligationsAsSmt(M, M[Id]));
}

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

  if (Emit == Product::Smt)
    return showObligations(*M, Only), Exit::Done;

  Progress Working;
  Z3 Solver(Seconds / 5);
  std::vector<jobs::CheckedRuleset> All =
      jobs::check(*M,
                  {From.Files, Only, Seconds, Wanted == Part::Soundness,
                   Solver.isInstalled() ? SmtSolver(Solver) : nullptr, show},
                  Messages);
  report(Messages);
  if (!Solver.isInstalled() &&
      llvm::any_of(All, [](const jobs::CheckedRuleset &Set) {
        return llvm::any_of(Set.Rules, [](const CheckedRule &Own) {
          return Own.Heading == UndecidedRules;
        });
      }))
    report({Severity::Note,
            {ModuleName},
            "Z3 decides more rules about integers and inequalities; install "
            "the package 'z3'"});
  return Messages.errorCount() ? Exit::Failed : Exit::Done;
}

} // namespace rulec::cli::check_command
