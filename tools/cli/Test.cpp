#include "tools/jobs/Test.h"
#include "tools/cli/Command.h"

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

static Exit testModule(StringRef Name) {
  std::optional<Module> M = loadModule(Name);
  if (!M)
    return Exit::Usage;
  jobs::TestReply Reply = jobs::test(*M, LimitFlags.get());
  Exit Status = Exit::Done;
  size_t Passed = 0;
  for (auto [Case, Fault] : llvm::zip(M->Tests, Reply.Faults)) {
    Passed += !Fault;
    if (Fault) {
      report({Severity::Error, Case.Where, Fault->Message});
      Status = std::max(Status, exitFor(Fault->Kind));
    }
  }
  for (const Rule *R :
       Coverage ? arrayRef(Reply.Unfired) : ArrayRef<const Rule *>())
    report({Severity::Warning, R->Where, "rule '" + R->Name + "' never fired"});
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
