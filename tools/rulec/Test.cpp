#include "runtime/algebra/Conditions.h"
#include "runtime/term/Equality.h"
#include "runtime/trace/Report.h"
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

/// A test may spell a > 0 as the term that `conditions` has for it.
static bool sameConditions(ArrayRef<Term> Actual, ArrayRef<Term> Wanted,
                           const Workspace &W) {
  auto Agree = [](const Terms &A, const Terms &B) {
    return std::ranges::is_permutation(A, B, equal);
  };
  if (Agree(asWritten(Actual, W, true), asWritten(Wanted, W, true)))
    return true;
  return llvm::none_of(Wanted, isStatement) &&
         llvm::all_of(Actual,
                      [](Term T) {
                        return !isStatement(T) || T.is(sym::Less) ||
                               T.is(sym::Greater);
                      }) &&
         Agree(nonZeroFactors(Actual, W), nonZeroFactors(Wanted, W));
}

/// An error shows both results and the derivation.
static llvm::Error runTest(Engine &Core, const Test &Case) {
  Workspace W = Core.workspace(Case.Runs);
  Terms Wanted = conditionsOf(Case.Conditions, W);
  Answer Traced = Core.run(Case.Input, {Case.Runs, true});
  for (const Answer &Actual : {Traced, Core.run(Case.Input, {Case.Runs})}) {
    auto AsRead = [&](Term T) { return withSettledSummands(T, W.Make); };
    if (equal(AsRead(Actual.Result), AsRead(Case.Expected)) &&
        sameConditions(Actual.Conditions, Wanted, W))
      continue;
    Presentation P{Core.module(), W, nullptr, true};
    std::string Text = "the test fails\nexpected: ";
    writeResultLine(Text, Case.Expected, Wanted, P);
    Text += "actual:   ";
    writeResultLine(Text, Actual.Result, Actual.Conditions, P);
    Text += "  " + toString(Case.Input, Core.symbols()) + "\n";
    writeSteps(Text, Traced.Steps, P, false);
    return makeError(StringRef(Text).rtrim());
  }
  return llvm::Error::success();
}

static void reportUnfired(const Module &M, ArrayRef<uint64_t> Firings) {
  std::set<std::string> OwnFiles;
  for (const Ruleset &Set : M.Rulesets)
    if (!Set.IsImported && !Set.Name.empty())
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
