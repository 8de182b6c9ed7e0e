#include "compiler/Compile.h"
#include "compiler/formats/RulesText.h"
#include "tools/cli/Command.h"

namespace rulec::cli::import_command {

static Exit importMain();
static Command Import("import", "Turn a REC or ARI file into a .rules file",
                      "rulec import sieve.rec -o sieve.rules", importMain);

static cl::opt<std::string> InputPath(cl::Positional, cl::Required,
                                      cl::desc("FILE"), cl::sub(Import));
static cl::opt<std::string> OutputPath("o", cl::value_desc("FILE"),
                                       cl::desc("Where to write"),
                                       cl::init("-"), cl::sub(Import));

static Exit importMain() {
  if (formatOf(InputPath) == SourceFormat::Rules)
    return fail("'" + InputPath + "' is neither a .rec nor an .ari file");
  std::optional<Module> M = loadModule(InputPath);
  if (!M)
    return Exit::Usage;
  return writeOutput(OutputPath, writeRules(*M, M->Rulesets[0].Name, M->Rules),
                     InputPath);
}

} // namespace rulec::cli::import_command
