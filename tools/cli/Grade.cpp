#include "tools/jobs/Grade.h"
#include "runtime/support/LineReader.h"
#include "tools/cli/Batch.h"
#include "tools/jobs/Loader.h"

#include "llvm/ADT/StringExtras.h"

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
static cl::opt<std::string>
    Type("type", cl::value_desc("KIND"), cl::sub(Marking),
         cl::desc("The kind of answer, such as 'interval'"));
static cl::list<std::string>
    Integers("integer", cl::value_desc("NAME"), cl::sub(Marking),
             cl::desc("An unknown that is an integer"));
static cl::opt<double>
    Share("relative-tolerance", cl::value_desc("NUMBER"), cl::sub(Marking),
          cl::desc("By what share of itself a number may be off"));
static cl::opt<unsigned>
    Figures("significant-figures", cl::value_desc("N"), cl::sub(Marking),
            cl::desc("The figures to which numbers must be rounded"));
static cl::opt<std::string>
    Exercise("exercise", cl::value_desc("TERM"), cl::sub(Marking),
             cl::desc("Name the mistakes that lead from it to the answer"));

static cl::opt<unsigned> Jobs("jobs", cl::value_desc("N"), cl::desc("Threads"),
                              cl::init(1), cl::sub(Marking));
static JsonOption AsJson(Marking);
static NotationOption From(Marking, InputNotation::School);
static LanguageOption Language(Marking,
                               "The language of 'and', 'or' and the feedback");
static FactOption Assumed(Marking);
static LimitOptions LimitFlags(Marking, {.Seconds = GradingSeconds});

static Exit gradeMain() {
  bool IsBatch = AsJson && !Key.getNumOccurrences();
  if (!IsBatch && !Given.getNumOccurrences())
    return fail(
        "give a key and an answer, or use '--format json' and send requests");
  // No file that happens to be called "forms" takes the place of the default.
  bool IsOwn = ModuleName.getNumOccurrences();
  std::optional<Module> Own = IsOwn ? loadModule(ModuleName) : std::nullopt;
  const Module *Forms = Own ? &*Own : IsOwn ? nullptr : libraryModule("forms");
  std::optional<Wording> Words =
      Forms ? Language.load(*Forms, ModuleName) : std::nullopt;
  if (!Words || (!Form.empty() && !findRuleset(*Forms, Form)))
    return Exit::Usage;
  Limits Allowed = LimitFlags.get();
  GradeRequest Request{decodeLine(Key),
                       decodeLine(Given),
                       Form,
                       Variable,
                       Tolerance,
                       From.get(*Words),
                       Assumed.get(),
                       answerKindNamed(Type),
                       {Integers.begin(), Integers.end()},
                       jobs::asShare(Share),
                       Figures,
                       decodeLine(Exercise),
                       &*Words};
  if (!Type.empty() && !Request.Type)
    return fail("the type is one of " + llvm::join(std::begin(AnswerKindNames),
                                                   std::end(AnswerKindNames),
                                                   ", "));
  if (!Request.RelativeTolerance || Figures > MaxFigures)
    return fail("a relative tolerance is from 0 to 1, and there are at most "
                "100 figures");
  if (!Share.getNumOccurrences())
    Request.RelativeTolerance.reset();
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
    jobs::writeJson(Out, Mark, &*Words);
  else
    Out = std::string(Mark.name()) + ": " + Mark.Reason + "\n";
  for (const NamedMistake &Own :
       AsJson ? ArrayRef<NamedMistake>() : arrayRef(Mark.Mistakes))
    Out += "mistake: " + Own.Title + ": " + Own.Explanation + "\n";
  for (const std::string &Warning :
       AsJson ? ArrayRef<std::string>() : arrayRef(Mark.Warnings))
    llvm::errs() << "rulec: warning: " << Warning << "\n";
  print(Out);
  return Mark.Verdict == Grade::Right ? Exit::Done : Exit::Failed;
}

} // namespace rulec::cli::grade_command
