#include "tools/jobs/Test.h"
#include "runtime/output/Json.h"
#include "tools/cli/Lit.h"

namespace rulec::cli::test_command {

static Exit testMain();
static Command TestCommand("test", "Run the test lines of modules",
                           "rulec test --coverage rules/peano.rules", testMain);

static cl::list<std::string> ModuleNames(cl::Positional, cl::OneOrMore,
                                         cl::desc("MODULE..."),
                                         cl::sub(TestCommand));
static cl::opt<bool>
    Coverage("coverage",
             cl::desc("List the rules that no test line or lit test fires"),
             cl::sub(TestCommand));
static LimitOptions LimitFlags(TestCommand);
static JsonOption AsJson(TestCommand);

static void printJson(const Test &Case, const jobs::TestOutcome &Outcome) {
  std::string Text;
  JsonWriter Json(Text, nullptr);
  Json.line([&] {
    Json.key("line").number(Case.Where.Line);
    Json.key("column").number(Case.Where.Column);
    Json.key("passed").boolean(!Outcome.Fault);
    if (!Outcome.Actual.empty())
      Json.key("actual").string(Outcome.Actual);
  });
  print(Text);
}

static Exit testModule(StringRef Name) {
  std::optional<Module> M = loadModule(Name);
  if (!M)
    return Exit::Usage;
  jobs::TestReply Reply = jobs::test(*M, LimitFlags.get());
  Exit Status = Exit::Done;
  size_t Passed = 0;
  for (auto [Case, Outcome] : llvm::zip(M->Tests, Reply.Outcomes)) {
    Passed += !Outcome.Fault;
    if (AsJson)
      printJson(Case, Outcome);
    if (Outcome.Fault) {
      report({Severity::Error, Case.Where, Outcome.Fault->Message});
      Status = std::max(Status, exitFor(Outcome.Fault->Kind));
    }
  }
  std::optional<std::set<Location>> ByLit =
      Coverage ? firedByLit(*M, Name) : std::nullopt;
  for (const Rule *R : Reply.Unfired)
    if (Coverage && !(ByLit && ByLit->contains(R->Where)))
      report(
          {Severity::Warning, R->Where, "rule '" + R->Name + "' never fired"});
  if (AsJson)
    return Status;
  if (M->Tests.empty() && !ByLit)
    report({Severity::Warning,
            {Name.str()},
            "the module has no 'test' lines, so nothing was tested"});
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
