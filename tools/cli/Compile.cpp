#include "compiler/Compile.h"
#include "compiler/automaton/Print.h"
#include "runtime/vm/image/Image.h"
#include "runtime/vm/native/Code.h"
#include "tools/cli/Command.h"
#include "tools/jobs/Loader.h"

#include <set>

#include "llvm/ADT/SetVector.h"
#include "llvm/Support/FileSystem.h"

namespace rulec::cli::compile_command {

static Exit compileMain();
static Command Compile("compile",
                       "Write a module as an image, or show its automata",
                       "rulec compile peano.rules -o peano.rlc", compileMain);

enum class Product { Image, Automaton, Dot, Native };

static cl::opt<std::string> ModuleName(cl::Positional, cl::Required,
                                       cl::desc("MODULE"), cl::sub(Compile));
static cl::opt<std::string> OutputPath("o", cl::value_desc("FILE"),
                                       cl::desc("Where to write"),
                                       cl::sub(Compile));
static cl::opt<std::string>
    RulesetName("r", cl::value_desc("RULESET"), cl::sub(Compile),
                cl::desc("Show only the automata of this ruleset"));
static cl::opt<std::string>
    DepfilePath("depfile", cl::value_desc("FILE"), cl::sub(Compile),
                cl::desc("Write a Make rule with the imported files"));
static cl::opt<Product> Emit(
    "emit", cl::desc("What to write"), cl::sub(Compile),
    cl::values(
        clEnumValN(Product::Image, "image", "An image"),
        clEnumValN(Product::Automaton, "automaton", "The automata as text"),
        clEnumValN(Product::Dot, "dot", "The automata for Graphviz"),
        clEnumValN(Product::Native, "native", "The machine code as text")));

static std::optional<std::string> showNativeCode(const Module &M,
                                                 ArrayRef<RulesetId> Shown) {
  std::string Text;
  for (RulesetId Id : Shown) {
    const Program &Own = M[Id].Evaluate;
    Program P = Own.Stored.empty() ? Own : decode(Own);
    if (P.Code.empty())
      continue;
    std::optional<std::string> Listing =
        native::Code::list({M, Id, P, /*IsGivenIntegers=*/false});
    if (!Listing)
      return fail("there is no native code for '" + M[Id].Name +
                  "' on this processor"),
             std::nullopt;
    Text += "; ruleset " + M[Id].Name + "\n" + *Listing;
  }
  return Text;
}

static std::optional<std::string> showAutomata(const Module &M) {
  std::vector<RulesetId> Shown;
  if (RulesetName.empty()) {
    for (size_t Id = 0; Id < M.Rulesets.size(); ++Id)
      if (M.Rulesets[Id].isOwn())
        Shown.push_back(RulesetId(Id));
  } else if (std::optional<RulesetId> Id = findRuleset(M, RulesetName)) {
    Shown = M.reachableFrom(*Id);
  } else {
    return std::nullopt;
  }
  std::set<RulesetId> Homes;
  for (RulesetId Id : Shown)
    for (RulesetId Callee : M.allThatRun(Id))
      if (M[Callee].Home)
        Homes.insert(*M[Callee].Home);
  llvm::append_range(Shown, Homes);
  if (Emit == Product::Native)
    return showNativeCode(M, Shown);
  return printAutomata(M, Shown,
                       Emit == Product::Dot ? AutomatonStyle::Dot
                                            : AutomatonStyle::Text);
}

static std::string escapedForMake(StringRef Path) {
  std::string Out;
  for (char C : Path)
    (Out += C == '$' ? "$" : C == ' ' || C == '#' || C == ':' ? "\\" : "") += C;
  return Out;
}

/// Each import is a target too, so that Make goes on if one is deleted.
static std::string makeRule(const Module &M, const Origin &From) {
  llvm::SetVector<StringRef> Files;
  if (llvm::sys::fs::is_regular_file(ModuleName))
    Files.insert(ModuleName);
  for (const ParsedFile &File : From.Files)
    if (!File.IsLibrary && &File != &From.Files.back())
      Files.insert(File.Text->name());
  for (const Rule &R : formatOf(ModuleName) == SourceFormat::Rules
                           ? ArrayRef<Rule>()
                           : arrayRef(M.Rules))
    Files.insert(R.Where.File);
  std::string Rule = escapedForMake(OutputPath) + ":", Targets;
  for (StringRef File : Files) {
    Rule += " " + escapedForMake(File);
    Targets += File == ModuleName ? "" : escapedForMake(File) + ":\n";
  }
  return Rule + "\n" + Targets;
}

static Exit compileMain() {
  if (Emit == Product::Image && OutputPath.empty())
    return fail("an image needs a file: add '-o FILE'");
  if (!DepfilePath.empty() && OutputPath.empty())
    return fail("'--depfile' needs the name of a target: add '-o FILE'");
  // It may be one that the module imports.
  for (auto [Option, Path] :
       {std::pair("-o", &OutputPath), {"--depfile", &DepfilePath}})
    if (endsWithAnyCase(StringRef(*Path), ".rules") ||
        formatOf(*Path) != SourceFormat::Rules)
      return fail("'" + llvm::Twine(Option) + " " + *Path +
                  "' names a source file");
  Origin From;
  std::optional<Module> M =
      loadModule(ModuleName, DepfilePath.empty() ? nullptr : &From);
  std::optional<std::string> Bytes = !M ? std::nullopt
                                     : Emit == Product::Image
                                         ? writeImage(*M)
                                         : showAutomata(*M);
  if (!Bytes)
    return Exit::Usage;
  // An image without its rule would pass for up to date.
  if (Exit Status =
          DepfilePath.empty()
              ? Exit::Done
              : writeOutput(DepfilePath, makeRule(*M, From), ModuleName);
      Status != Exit::Done)
    return Status;
  return writeOutput(OutputPath.empty() ? StringRef("-")
                                        : StringRef(OutputPath),
                     *Bytes, ModuleName);
}

} // namespace rulec::cli::compile_command
