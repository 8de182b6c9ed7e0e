#include "tools/jobs/Step.h"
#include "runtime/output/Writers.h"
#include "runtime/support/LineReader.h"
#include "tools/cli/Batch.h"

#include <clocale>
#include <editline/readline.h>
#include <unistd.h>

namespace rulec::cli::step_command {

static Exit stepMain();
static Command StepThrough("step", "Step through a derivation",
                           "rulec step rational -r cancel_binom", stepMain);

static cl::opt<std::string> ModuleName(cl::Positional, cl::Required,
                                       cl::desc("MODULE"),
                                       cl::sub(StepThrough));
static cl::opt<std::string>
    RulesetName("r", cl::value_desc("RULESET"), cl::sub(StepThrough),
                cl::desc("The ruleset; by default the module's last"));
static JsonOption AsJson(StepThrough);
static NotationOption From(StepThrough);
static cl::opt<std::string>
    Method("method", cl::value_desc("NAME"), cl::sub(StepThrough),
           cl::desc("The method, where the module has several"));
static FactOption Assumed(StepThrough);
static LanguageOption Language(StepThrough);
static LimitOptions LimitFlags(StepThrough);

constexpr StringRef Help =
    R"(Type a term to start. Then type the next term, or one of these:
  goal        say what to aim for next
  hint        name the rule to use next
  next        take that step
  rule NAME   use this rule
  finish      take all steps that are left
  enter [N]   work on a side calculation of the next line
  leave       come back from it
  undo        go back
  new TERM    start on another term
  quit
)";

static jobs::StepRequest requestFor(Session &S, StringRef Line) {
  using enum jobs::StepRequest::Kind;
  auto [Word, Rest] = Line.split(' ');
  if ((Word == "rule" || Word == "new") && !Rest.empty())
    return {Word == "rule" ? LocateRule : InitState, {Rest.trim().str()}};
  if (size_t Side = 1; Word == "enter" &&
                       (Rest.empty() || (!Rest.getAsInteger(10, Side) && Side)))
    return {.Op = Enter, .Side = Side};
  if (Line == "leave")
    return {Leave};
  if (Line == "hint" || Line == "goal")
    return {.Op = Hint, .Grade = Line == "goal" ? 1U : 2U};
  if (Line == "next" && S.nextRule())
    return {LocateRule, {S.engine().module()[S.nextRule()->Rule].Name}};
  if (Line == "finish" || Line == "next" || Line == "undo")
    return {Line == "undo" ? Undo : NormalForm};
  return {S.hasTerm() ? AttachForm : InitState, {Line.str()}};
}

static void writeReply(std::string &Out, const jobs::StepReply &Reply,
                       const Presentation &P) {
  bool IsDone = Reply.IsFinished;
  if (!Reply.Hint.empty())
    return void(Out += Reply.Hint + "\n");
  writeLines(Out, Reply.Taken, P, wantsColour(STDOUT_FILENO));
  if (!Reply.Move.Reason.empty())
    Out += Reply.Move.Reason + "\n";
  if (Reply.Taken.empty() || IsDone) {
    Out += Reply.Inside.empty() ? "" : "[" + Reply.Inside.back() + "] ";
    Out += IsDone ? "done: " : "  ";
    writeResultLine(Out, *Reply.Current, Reply.Conditions, P);
  }
}

static void answerLine(Session &S, InputLine Line, Replies &Out) {
  StringRef Text = Line.Text.trim();
  if (Text == "help" || Text == "quit") {
    Out.Text += Text == "help" ? Help : "";
    return;
  }
  jobs::StepRequest Request = requestFor(S, Text);
  jobs::StepReply Reply = jobs::step(S, Request);
  if (Reply.Move.Warning)
    Out.add({Severity::Warning, Line.locate(0), *Reply.Move.Warning},
            Exit::Done);
  bool HasTerm =
      Request.Op == Request.InitState || Request.Op == Request.AttachForm;
  size_t Start =
      (HasTerm ? Text.end() - Request.Texts[0].size() : Text.begin()) -
      Line.Text.begin();
  std::optional<Failure> Fault =
      Failure{Reply.Move.Kind, Reply.Move.Reason, Start + Reply.Move.Offset};
  if (Fault->Kind < Status::Error)
    Fault = runGuarded(S.engine().limits(), [&] {
      writeReply(Out.Text, Reply, S.presentation());
      return llvm::Error::success();
    });
  if (Fault)
    Out.fail(Line, *Fault);
}

static Exit prompt(Session &S) {
  std::setlocale(LC_CTYPE, "");
  print(Help);
  for (uint32_t Number = 1;; ++Number) {
    std::unique_ptr<char, decltype(&std::free)> Raw(readline("> "), std::free);
    std::string Line =
        Raw ? StringRef(decodeText(Raw.get())).trim().str() : "quit";
    if (Line == "quit")
      return Exit::Done;
    if (isBlankLine(Line))
      continue;
    add_history(Raw.get());
    Replies Out;
    answerLine(S, {"<input>", Number, Line}, Out);
    Out.flush();
  }
}

static Exit stepMain() {
  std::optional<Module> Loaded = loadModule(ModuleName);
  const Module *M = Loaded ? &editionWith(*Loaded, RulesetName) : nullptr;
  std::optional<RulesetId> Id = M ? findRuleset(*M, RulesetName) : std::nullopt;
  std::optional<Wording> Words =
      Id ? Language.load(*M, ModuleName) : std::nullopt;
  Limits Allowed = LimitFlags.get();
  if (!Words || !findMethod(*M, Method) ||
      !Assumed.check(*M, Allowed, From.get(*Words)))
    return Exit::Usage;
  Session S(
      *M, *Id, Allowed,
      jobs::withForms({From.get(*Words), Assumed.get(), &*Words, Method}));
  if (!AsJson && ::isatty(STDIN_FILENO))
    return prompt(S);

  // A pupil's slip is part of the dialogue, so only a limit shows in the
  // status.
  bool HitLimit = false;
  Worker Answer = [&](const InputLine &Line, Replies &Out) {
    std::optional<Failure> TooLong = checkLength(Line, Allowed);
    if (TooLong && AsJson)
      jobs::refuseJson(S, *TooLong, Line.Text, Line.Number, Out.Text);
    if (TooLong)
      Out.fail(Line, *TooLong);
    else if (AsJson)
      HitLimit |=
          jobs::stepJson(S, Line.Text, Line.Number, Out.Text) == Status::Limit;
    else
      answerLine(S, Line, Out);
  };
  Exit Status =
      runBatch({{}, {}, Allowed.LineBytes, 1, /*KeepsBlankLines=*/bool(AsJson)},
               [&] { return Answer; });
  return HitLimit ? Exit::Limit : Status == Exit::Failed ? Exit::Done : Status;
}

} // namespace rulec::cli::step_command
