#include "runtime/present/Documents.h"
#include "runtime/syntax/Messages.h"
#include "runtime/trace/Json.h"
#include "runtime/verify/WhyNot.h"
#include "tools/rulec/Batch.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/Support/FormatVariadic.h"

#include <unistd.h>

namespace rulec::cli::run_command {

static Exit runMain();
static Command
    Run("run", "Rewrite terms to their normal forms",
        "rulec run rational -r cancel --trace -e '(x^2 - 1)/(x - 1)'", runMain);

enum class Format { Text, Json, Latex, Html };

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
static FactOption Assumed(Run);
static LanguageOption Language(Run);
static cl::opt<bool>
    ShowDomain("domain", cl::desc("List every factor that the input excludes"),
               cl::sub(Run));
static cl::opt<bool>
    Stats("stats", cl::desc("Report how often each rule fired"), cl::sub(Run));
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

namespace {

/// Answers terms on one thread.
class Answerer {
public:
  Answerer(const Module &M, const RunOptions &Options, const Wording &Words)
      : Core(M, allowed()), Options(Options), Words(Words),
        Colour(wantsColour(STDOUT_FILENO)) {
    if (Stats)
      Core.machine().meter().countFirings(M.Rules.size());
  }

  /// Known is the line's term, if it need not be read.
  void answer(const InputLine &Line, std::optional<Term> Known, Replies &Out);
  Machine &machine() { return Core.machine(); }

private:
  void write(const Report &Whole, std::string &Out) const;

  Engine Core;
  const RunOptions &Options;
  const Wording &Words;
  std::vector<std::string> Facts = Assumed.get();
  bool Colour;
};

} // namespace

void Answerer::write(const Report &Whole, std::string &Out) const {
  switch (OutputFormat) {
  case Format::Text:
    return writeText(Out, Whole, Colour);
  case Format::Json:
    return writeJson(Out, Whole);
  case Format::Latex:
    return writeLatex(Out, Whole);
  case Format::Html:
    return writeHtml(Out, Whole);
  }
}

void Answerer::answer(const InputLine &Line, std::optional<Term> Known,
                      Replies &Out) {
  Core.reset();
  size_t Before = Out.Text.size();
  std::optional<Failure> Fault = checkLength(Line, Core.limits());
  if (!Fault)
    Fault = Core.guarded([&]() -> llvm::Error {
      bool IsTranslated = From.get().Form != InputNotation::Text && !Known;
      llvm::Expected<Term> Input =
          Known ? *Known : Core.read(Line.Text, From.get());
      if (!Input)
        return Input.takeError();
      if (llvm::Error Fault = Core.assume(Facts, From.get()))
        return Fault;
      if (std::optional<std::string> Doubt =
              IsTranslated || Known
                  ? std::nullopt
                  : joinedNameMessage(*Input, Core.symbols(),
                                      Core.module().Symbols.size()))
        Out.add({Severity::Warning, Line.locate(0), *Doubt}, Exit::Done);
      Answer Result = Core.run(*Input, Options);
      // A trace states its input in the notation that verify reads.
      std::string Plain = IsTranslated ? toString(*Input, Core.symbols()) : "";
      write({{Core.module(), Core.workspace(Options.Ruleset), &Words, Unfold},
             Options,
             IsTranslated ? StringRef(Plain) : Line.Text,
             Result},
            Out.Text);
      if (!Doubted.empty())
        Out.add({Severity::Note, Line.locate(0),
                 whyNot(Core, Options.Ruleset, Doubted, Result)},
                Exit::Done);
      else if (!Result.IsApplicable && Result.Reason.empty() &&
               OutputFormat != Format::Json)
        Out.add({Severity::Note, Line.locate(0),
                 llvm::formatv(
                     "not-applicable: '{0}' does not apply, so the term is "
                     "unchanged; '--why-not {0}' says why",
                     Core.module()[Options.Ruleset].Name)},
                Exit::Done);
      return llvm::Error::success();
    });
  if (!Fault)
    return;
  Out.Text.resize(Before);
  if (OutputFormat == Format::Json)
    writeJson(Out.Text, Line.Text, *Fault, Line.locate(Fault->Offset));
  if (OutputFormat == Format::Html)
    writeHtml(Out.Text, Line.Text, *Fault, Words);
  Out.fail(Line, *Fault);
}

static void reportStats(const Module &M, std::deque<Answerer> &Workers,
                        std::chrono::duration<double> Time) {
  llvm::MapVector<StringRef, uint64_t> ByName;
  std::chrono::duration<double> InOracle{};
  uint64_t Steps = 0;
  for (Answerer &Next : Workers) {
    InOracle += Next.machine().OracleTime;
    for (auto [Fired, Count] :
         llvm::zip(M.Rules, Next.machine().meter().firings())) {
      if (Count)
        ByName[Fired.Name] += Count;
      Steps += Count;
    }
  }
  auto Rows = ByName.takeVector();
  llvm::stable_sort(
      Rows, [](const auto &A, const auto &B) { return A.second > B.second; });
  llvm::errs() << llvm::formatv(
      "{0} in {1:f3} s, of which {2:f3} s in the oracle\n",
      countOf(Steps, "step"), Time.count(), InOracle.count());
  for (const auto &[Name, Count] : Rows)
    llvm::errs() << llvm::formatv("{0,12}  {1}\n", Count, Name);
}

static Exit answerOwnInputs(const Module &M, Answerer &Worker) {
  Exit Status = Exit::Done;
  Replies Out;
  for (size_t I = 0; I < M.Inputs.size(); ++I) {
    std::string Text = toString(M.Inputs[I], M.Symbols);
    Worker.answer({"<eval>", uint32_t(I + 1), Text}, M.Inputs[I], Out);
    Status = std::max(Status, Out.flush());
  }
  return Status;
}

static Exit runMain() {
  auto Start = Budget::Clock::now();
  std::optional<Module> M = loadModule(ModuleName);
  std::optional<RulesetId> Id = M ? findRuleset(*M, RulesetName) : std::nullopt;
  std::optional<Wording> Words =
      Id ? Language.load(*M, ModuleName) : std::nullopt;
  if (!Words || !Assumed.check(*M, LimitFlags.get(), From.get()))
    return Exit::Usage;
  if (!Doubted.empty() && formsOfRule(*M, *Id, Doubted).empty())
    return fail("'" + (*M)[*Id].Name + "' has no rule '" + Doubted + "'");
  if (OutputFormat == Format::Html)
    print(htmlStart(*Words));
  RunOptions Options{*Id, Trace || Unfold, ShowDomain};
  std::deque<Answerer> Workers;
  auto MakeWorker = [&]() -> Worker {
    return [&Own = Workers.emplace_back(*M, Options, *Words)](
               const InputLine &Line, Replies &Out) {
      Own.answer(Line, std::nullopt, Out);
    };
  };
  Exit Status =
      Given.empty() && Files.empty() && !M->ReadsInput
          ? answerOwnInputs(*M, Workers.emplace_back(*M, Options, *Words))
          : runBatch({Given, Files, LimitFlags.get().LineBytes, Jobs},
                     MakeWorker);
  if (OutputFormat == Format::Html)
    print(HtmlEnd);
  if (Stats)
    reportStats(*M, Workers, Budget::Clock::now() - Start);
  return Status;
}

} // namespace rulec::cli::run_command
