#include "runtime/verify/TestLine.h"
#include "tools/rulec/Command.h"

#include <set>

namespace rulec::cli::test_command {

static Exit testMain();
static Command TestCommand("test", "Run the test lines of modules",
                           "rulec test --coverage rules/peano.rules", testMain);

static cl::list<std::string> ModuleNames(cl::Positional, cl::OneOrMore,
                                         cl::desc("MODULE..."),
                                         cl::sub(TestCommand));
static cl::opt<bool> Coverage("coverage",
                              cl::desc("List the rules that never fired"),
                              cl::sub(TestCommand));
static LimitOptions LimitFlags(TestCommand);

static void reportUnfired(const Module &M, ArrayRef<uint64_t> Firings) {
  std::set<std::string> OwnFiles;
  for (const Ruleset &Set : M.Rulesets)
    if (Set.isOwn())
      OwnFiles.insert(Set.Where.File);
  // The forms of a rule with optional parts share their place.
  std::set<Location> Done;
  for (auto [R, Count] : llvm::zip(M.Rules, Firings))
    if (Count)
      Done.insert(R.Where);
  for (const Ruleset &Set : M.Rulesets)
    for (RuleId Id : Set.Rules)
      if (const Rule &R = M[Id]; Set.firesRules() && !R.Calculates &&
                                 OwnFiles.contains(R.Where.File) &&
                                 Done.insert(R.Where).second)
        report(
            {Severity::Warning, R.Where, "rule '" + R.Name + "' never fired"});
}

static Exit testModule(StringRef Name) {
  std::optional<Module> M = loadModule(Name);
  if (!M)
    return Exit::Usage;
  Engine Core(*M, LimitFlags.get());
  Core.machine().meter().countFirings(M->Rules.size());
  Exit Status = Exit::Done;
  size_t Passed = 0;
  for (const Test &Case : M->Tests) {
    Core.reset();
    std::optional<Failure> Fault =
        Core.guarded([&] { return runTest(Core, Case); });
    Passed += !Fault;
    if (Fault) {
      report({Severity::Error, Case.Where, Fault->Message});
      Status = std::max(Status, exitFor(Fault->Kind));
    }
  }
  if (Coverage)
    reportUnfired(*M, Core.machine().meter().firings());
  print(Name.str() + ": " + std::to_string(Passed) + " of " +
        countOf(M->Tests.size(), "test") + " passed\n");
  return Status;
}

static Exit testMain() {
  Exit Status = Exit::Done;
  for (const std::string &Name : ModuleNames)
    Status = std::max(Status, testModule(Name));
  return Status;
}

} // namespace rulec::cli::test_command
