#include "tools/jobs/Run.h"
#include "compiler/codegen/Codegen.h"
#include "runtime/output/Writers.h"
#include "runtime/verify/WhyNot.h"
#include "tools/cli/Batch.h"
#include "tools/cli/Statistics.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/Support/FormatVariadic.h"

#include "llvm/Support/BuryPointer.h"

#include <unistd.h>

namespace rulec::cli::run_command {

static Exit runMain();
static Command
    Run("run", "Rewrite terms to their normal forms",
        "rulec run rational -r cancel --trace -e '(x^2 - 1)/(x - 1)'", runMain);

using jobs::Format;

static cl::opt<std::string> ModuleName(cl::Positional, cl::Required,
                                       cl::desc("MODULE"), cl::sub(Run));
static cl::list<std::string> Files(cl::Positional, cl::desc("[INPUT]..."),
                                   cl::sub(Run));
static cl::opt<std::string>
    RulesetName("r", cl::value_desc("RULESET"), cl::sub(Run),
                cl::desc("The ruleset; by default the module's last"));
static cl::list<std::string> Given("e", cl::value_desc("TERM"),
                                   cl::desc("A term to rewrite"), cl::sub(Run));
static cl::opt<bool> Trace("trace", cl::desc("Show the derivation"),
                           cl::sub(Run));
static cl::opt<bool> Unfold("unfold",
                            cl::desc("The same, with a line for every step"),
                            cl::sub(Run));
static cl::opt<bool> UnfoldCalls(
    "unfold-calls",
    cl::desc("The same, with the steps of the rulesets that rules call"),
    cl::sub(Run));
static cl::opt<bool>
    NoCheck("no-check", cl::desc("Do not let the prover check the answers"),
            cl::sub(Run));
static cl::opt<std::string>
    Method("method", cl::value_desc("NAME"), cl::sub(Run),
           cl::desc("The method, where the module has several"));
static FactOption Assumed(Run);
static LanguageOption Language(Run);
static cl::opt<bool>
    ShowDomain("domain", cl::desc("List every factor that the input excludes"),
               cl::sub(Run));
static cl::opt<bool>
    Stats("stats", cl::desc("Report how often each rule fired"), cl::sub(Run));
static cl::opt<bool>
    Profiles("profile",
             cl::desc("Report how often each rule was tried, and its time"),
             cl::sub(Run));
static cl::opt<unsigned> Jobs("jobs", cl::value_desc("N"), cl::desc("Threads"),
                              cl::init(1), cl::sub(Run));
static cl::opt<Format> OutputFormat(
    "format", cl::desc("The form of the output"), cl::sub(Run),
    cl::values(clEnumValN(Format::Text, "text", "For people"),
               clEnumValN(Format::Json, "json", "One object for each term"),
               clEnumValN(Format::Latex, "latex",
                          "An align* environment for each term"),
               clEnumValN(Format::Html, "html", "One self-contained page")));
static NotationOption From(Run);
static cl::opt<std::string> Doubted("why-not", cl::value_desc("RULE"),
                                    cl::sub(Run),
                                    cl::desc("Say why a rule does not fire"));
static cl::opt<Execution>
    Tier("engine", cl::desc("What runs the rules"), cl::sub(Run),
         cl::values(clEnumValN(Execution::Automatic, "auto",
                               "Native code for hot rulesets"),
                    clEnumValN(Execution::Interpreter, "interpreter",
                               "Never native code"),
                    clEnumValN(Execution::Native, "native",
                               "Native code from the start")));
static LimitOptions LimitFlags(Run);

static Limits allowed() {
  Limits Own = LimitFlags.get();
  Own.Tier = Tier;
  return Own;
}

static void answer(Engine &Core, const jobs::RunRequest &Request,
                   const InputLine &Line, Replies &Out,
                   std::optional<Term> Known = {}) {
  jobs::RunReply Reply =
      jobs::run(Core, Request, {Line.Text, Line.Number, Known, Line.IsTooLong});
  auto Remark = [&](Severity Level, std::string Message) {
    Out.add({Level, Line.locate(0), std::move(Message)}, Exit::Done);
  };
  if (Reply.Warning)
    Remark(Severity::Warning, *Reply.Warning);
  // A long text is not copied.
  if (Out.Text.empty() && Reply.Text.size() > Out.Text.capacity())
    Out.Text = std::move(Reply.Text);
  else
    Out.Text += Reply.Text;
  for (std::string &Note : Reply.Notes)
    if (OutputFormat != Format::Json)
      Remark(Severity::Note, std::move(Note));
  if (Reply.Fault)
    Out.fail(Line, *Reply.Fault);
  else if (Reply.WhyNot)
    Remark(Severity::Note, *Reply.WhyNot);
  else if (!Reply.Result.IsApplicable && Reply.Result.Reason.empty() &&
           OutputFormat != Format::Json)
    Remark(Severity::Note,
           llvm::formatv("not-applicable: '{0}' does not apply, so the term is "
                         "unchanged; '--why-not {0}' says why",
                         Core.module()[Request.Options.Ruleset].Name));
}

static Exit answerOwnInputs(Engine &Core, const jobs::RunRequest &Request) {
  const Module &M = Core.module();
  Exit Status = Exit::Done;
  Replies Out;
  for (size_t I = 0; I < M.Inputs.size(); ++I) {
    std::string Text = toString(M.Inputs[I], M.Symbols);
    answer(Core, Request, {"<eval>", uint32_t(I + 1), Text}, Out, M.Inputs[I]);
    Status = std::max(Status, Out.flush());
  }
  return Status;
}

static Exit runMain() {
  auto Start = Budget::Clock::now();
  // Freeing a large module would take a tenth of a short run.
  auto &Loaded = *new std::optional<Module>(loadModule(ModuleName));
  llvm::BuryPointer(&Loaded);
  const Module *M = Loaded ? &editionWith(*Loaded, RulesetName) : nullptr;
  std::optional<RulesetId> Id = M ? findRuleset(*M, RulesetName) : std::nullopt;
  std::optional<Wording> Words =
      Id ? Language.load(*M, ModuleName) : std::nullopt;
  if (!Words || !findMethod(*M, Method) ||
      !Assumed.check(*M, LimitFlags.get(), From.get(*Words)))
    return Exit::Usage;
  if (!Doubted.empty() &&
      formsOfRule(*M, *Id, Doubted, /*InCalls=*/true).empty())
    return fail("'" + (*M)[*Id].Name + "' has no rule '" + Doubted + "'");
  if (Profiles && M != &*Loaded)
    return fail("a ruleset of release 0.2.0 cannot be profiled");
  if (Profiles)
    addProbes(*Loaded);
  if (OutputFormat == Format::Html)
    print(htmlStart(*Words));
  jobs::RunRequest Request{.Options = {*Id, Trace || Unfold || UnfoldCalls,
                                       ShowDomain, UnfoldCalls, Method},
                           .From = From.get(*Words),
                           .Facts = Assumed.get(),
                           .Words = &*Words,
                           .Output = OutputFormat,
                           .Unfolds = Unfold,
                           .HasColour = wantsColour(STDOUT_FILENO),
                           .Doubted = Doubted,
                           .Checks = !NoCheck};
  std::deque<Engine> Workers;
  auto AddEngine = [&]() -> Engine & {
    Engine &Core = Workers.emplace_back(*M, allowed());
    if (Stats || Profiles)
      Core.machine().meter().countFirings(M->Rules.size());
    if (Profiles)
      Core.machine().meter().Times.emplace(M->Rules.size());
    return Core;
  };
  auto MakeWorker = [&]() -> Worker {
    return [&, &Core = AddEngine()](const InputLine &Line, Replies &Out) {
      answer(Core, Request, Line, Out);
    };
  };
  Exit Status = Given.empty() && Files.empty() && !M->ReadsInput
                    ? answerOwnInputs(AddEngine(), Request)
                    : runBatch({Given, Files, LimitFlags.get().LineBytes, Jobs},
                               MakeWorker);
  if (OutputFormat == Format::Html)
    print(HtmlEnd);
  if (Stats)
    reportStats(*M, Workers, Budget::Clock::now() - Start);
  if (Profiles)
    reportProfile(*M, Workers);
  return Status;
}

} // namespace rulec::cli::run_command
