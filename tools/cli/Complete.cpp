#include "compiler/check/Completion.h"
#include "compiler/formats/RulesText.h"
#include "tools/cli/Command.h"

namespace rulec::cli::complete_command {

static Exit completeMain();
static Command Complete("complete", "Run Knuth-Bendix completion on a ruleset",
                        "rulec complete rules/groups.rules -r axioms",
                        completeMain);

static cl::opt<std::string> ModuleName(cl::Positional, cl::Required,
                                       cl::desc("MODULE"), cl::sub(Complete));
static cl::opt<std::string> RulesetName("r", cl::value_desc("RULESET"),
                                        cl::desc("By default the last one"),
                                        cl::sub(Complete));
static cl::opt<std::string> OutputPath("o", cl::value_desc("FILE"),
                                       cl::desc("Where to write"),
                                       cl::init("-"), cl::sub(Complete));
static cl::opt<double> Seconds("timeout", cl::value_desc("SECONDS"),
                               cl::desc("Time (5)"), cl::init(5),
                               cl::sub(Complete));

static Exit completeMain() {
  std::optional<Module> M = loadModule(ModuleName);
  std::optional<RulesetId> Id = M ? findRuleset(*M, RulesetName) : std::nullopt;
  if (!Id)
    return Exit::Usage;
  std::string Text;
  std::optional<Failure> Fault =
      runGuarded({.Seconds = Seconds}, [&]() -> llvm::Error {
        Analysis A(*M);
        llvm::Expected<std::vector<Rule>> Rules = complete(A, *Id);
        if (Rules)
          Text = writeRules(*M, (*M)[*Id].Name + " [canonical]", *Rules);
        return Rules.takeError();
      });
  if (!Fault)
    return writeOutput(OutputPath, Text, ModuleName);
  report({Severity::Error, (*M)[*Id].Where, Fault->Message});
  return exitFor(Fault->Kind);
}

} // namespace rulec::cli::complete_command
