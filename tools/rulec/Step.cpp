#include "runtime/text/LineReader.h"
#include "runtime/trace/Report.h"
#include "runtime/tutor/Protocol.h"
#include "tools/rulec/Batch.h"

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
  undo        go back
  new TERM    start on another term
  quit
)";

static Reply obey(Session &S, StringRef Line, StringRef &Typed) {
  auto [Word, Rest] = Line.split(' ');
  Typed = Word == "new" && !Rest.empty() ? Rest.trim() : Line;
  if (Word == "rule" && !Rest.empty())
    return S.locateRule(Rest.trim());
  if (Line == "undo")
    return S.undo();
  if (Line == "finish" || Line == "next" || Line == "hint" || Line == "goal") {
    const Step *Next = S.nextRule();
    if ((Line == "hint" || Line == "goal") && S.hasTerm())
      return {};
    return Next && Line == "next"
               ? S.locateRule(S.engine().module()[Next->Rule].Name)
               : S.normalForm();
  }
  return Typed.size() < Line.size() || !S.hasTerm() ? S.initState(Typed)
                                                    : S.attachForm(Typed);
}

static void answerLine(Session &S, InputLine Line, Replies &Out) {
  StringRef Text = Line.Text.trim(), Typed;
  if (Text == "help" || Text == "quit") {
    Out.Text += Text == "help" ? Help : "";
    return;
  }
  Reply Result = obey(S, Text, Typed);
  std::optional<Failure> Fault =
      Failure{Result.Kind, Result.Reason,
              Result.Offset + (Typed.begin() - Line.Text.begin())};
  if (Result.Kind < Status::Error)
    Fault = runGuarded(S.engine().limits(), [&] {
      Presentation P = S.presentation();
      if ((Text == "hint" || Text == "goal") && S.nextRule()) {
        Out.Text += S.hint(Text == "goal" ? 1 : 2) + "\n";
        return llvm::Error::success();
      }
      writeSteps(Out.Text, Result.Steps, P, wantsColour(STDOUT_FILENO));
      if (!Result.Reason.empty())
        Out.Text += Result.Reason + "\n";
      if (Result.Steps.empty() || !S.nextRule()) {
        Out.Text += S.nextRule() ? "  " : "done: ";
        writeResultLine(Out.Text, S.term(), S.conditions(), P);
      }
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
  std::optional<Module> M = loadModule(ModuleName);
  std::optional<RulesetId> Id = M ? findRuleset(*M, RulesetName) : std::nullopt;
  std::optional<Wording> Words =
      Id ? Language.load(*M, ModuleName) : std::nullopt;
  Limits Allowed = LimitFlags.get();
  if (!Words || !Assumed.check(*M, Allowed, From.get()))
    return Exit::Usage;
  Session S(*M, *Id, Allowed, {From.get(), Assumed.get(), &*Words});
  if (!AsJson && ::isatty(STDIN_FILENO))
    return prompt(S);

  // A pupil's slip is part of the dialogue, so only a limit shows in the
  // status.
  bool HitLimit = false;
  Worker Answer = [&](const InputLine &Line, Replies &Out) {
    std::optional<Failure> TooLong = checkLength(Line, Allowed);
    if (TooLong && AsJson)
      answerFailure(S, *TooLong, Line.Number, Out.Text);
    if (TooLong)
      Out.fail(Line, *TooLong);
    else if (AsJson)
      HitLimit |=
          answerRequest(S, Line.Text, Line.Number, Out.Text) == Status::Limit;
    else
      answerLine(S, Line, Out);
  };
  Exit Status =
      runBatch({{}, {}, Allowed.LineBytes, 1, /*KeepsBlankLines=*/bool(AsJson)},
               [&] { return Answer; });
  return HitLimit ? Exit::Limit : Status == Exit::Failed ? Exit::Done : Status;
}

} // namespace rulec::cli::step_command
