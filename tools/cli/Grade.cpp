#include "tools/jobs/Grade.h"
#include "runtime/support/LineReader.h"
#include "tools/cli/Batch.h"

namespace rulec::cli::grade_command {

static Exit gradeMain();
static Command
    Marking("grade", "Mark a pupil's answer",
            "rulec grade --form factored 'x^2 - 1' '(x+1)(x-1)'\n\n"
            "With '--format json' and no terms, it answers each line of JSON.",
            gradeMain, Command::Terms);

static cl::opt<std::string> Key(cl::Positional, cl::desc("KEY"),
                                cl::sub(Marking));
static cl::opt<std::string> Given(cl::Positional, cl::desc("ANSWER"),
                                  cl::sub(Marking));
static cl::opt<std::string>
    Form("form", cl::value_desc("FORM"), cl::sub(Marking),
         cl::desc("The form that the answer must have"));
static cl::opt<std::string>
    ModuleName("forms", cl::value_desc("MODULE"), cl::init("forms"),
               cl::sub(Marking), cl::desc("A module with forms of your own"));
static cl::opt<std::string>
    Variable("variable", cl::value_desc("NAME"), cl::sub(Marking),
             cl::desc("The unknown that the form is about"));
static cl::opt<std::string> Tolerance("tolerance", cl::value_desc("NUMBER"),
                                      cl::sub(Marking),
                                      cl::desc("How far a number may be off"));
static cl::opt<unsigned> Jobs("jobs", cl::value_desc("N"), cl::desc("Threads"),
                              cl::init(1), cl::sub(Marking));
static JsonOption AsJson(Marking);
static NotationOption From(Marking, InputNotation::School);
static LanguageOption Language(Marking,
                               "The language of 'and' and 'or', such as 'de'");
static FactOption Assumed(Marking);
static LimitOptions LimitFlags(Marking, {.Seconds = GradingSeconds});

static Exit gradeMain() {
  bool IsBatch = AsJson && !Key.getNumOccurrences();
  if (!IsBatch && !Given.getNumOccurrences())
    return fail(
        "give a key and an answer, or use '--format json' and send requests");
  std::optional<Module> Forms = loadModule(ModuleName);
  std::optional<Wording> Words =
      Forms ? Language.load(*Forms, ModuleName) : std::nullopt;
  if (!Words || (!Form.empty() && !findRuleset(*Forms, Form)))
    return Exit::Usage;
  Limits Allowed = LimitFlags.get();
  GradeRequest Request{decodeLine(Key), decodeLine(Given), Form,
                       Variable,        Tolerance,         From.get(*Words),
                       Assumed.get()};
  if (IsBatch)
    return runBatch(
        {{}, {}, Allowed.LineBytes, Jobs, /*KeepsBlankLines=*/true},
        [&]() -> Worker {
          return [&](const InputLine &Line, Replies &Out) {
            if (Line.IsTooLong)
              jobs::writeJson(
                  Out.Text, {Grade::Unreadable, Allowed.lineTooLong().Message});
            else
              jobs::gradeJson(*Forms, Line.Text, Request, Allowed, Out.Text);
          };
        });
  Grade Mark = grade(*Forms, Request, Allowed);
  std::string Out;
  if (AsJson)
    jobs::writeJson(Out, Mark);
  else
    Out = std::string(Mark.name()) + ": " + Mark.Reason + "\n";
  print(Out);
  return Mark.Verdict == Grade::Right ? Exit::Done : Exit::Failed;
}

} // namespace rulec::cli::grade_command
