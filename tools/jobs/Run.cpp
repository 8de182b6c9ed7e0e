#include "tools/jobs/Run.h"

#include "runtime/output/Json.h"
#include "runtime/output/Writers.h"
#include "runtime/rewrite/Unfinished.h"
#include "runtime/term/read/Messages.h"
#include "runtime/verify/Answers.h"
#include "runtime/verify/WhyNot.h"

#include "llvm/ADT/StringExtras.h"

namespace rulec::jobs {

static std::string rendered(Format Output, const Report &R,
                            const Presentation &P, bool HasColour = false) {
  std::string Text;
  if (Output == Format::Text)
    writeText(Text, R, P, HasColour);
  else if (Output == Format::Latex)
    writeLatex(Text, R, P);
  else if (Output == Format::Html)
    writeHtml(Text, R, P);
  else
    Text = Output == Format::MathML ? resultAsMathML(R, P) : DerivationStyle;
  return Text;
}

static void writeReply(RunReply &Reply, const RunRequest &Request,
                       const Report &R, const Presentation &P) {
  JsonWriter Json(Reply.Text, &P.Symbols);
  auto WriteLines = [&] {
    for (const WrittenLine &Line : R.Lines)
      Json.object([&] {
        Json.key("term").string(P.show(Line.written()));
        Json.key("reason").string(explain(Line, P));
      });
  };
  Json.line([&] {
    Json.report(R, P);
    if (Reply.Warning)
      Json.key("warning").string(*Reply.Warning);
    for (auto [Name, Output] : Request.Rendered)
      Output == Format::Lines ? Json.key(Name).array(WriteLines)
                              : Json.key(Name).string(rendered(Output, R, P));
  });
}

static std::string describe(const SearchOutcome &Outcome, const Module &M) {
  const Ruleset &Search = M[Outcome.Search];
  std::string Name = Search.Name.empty() ? "a search"
                                         : "the search '" + Search.Name + "'",
              Terms = countOf(Outcome.Terms, "term");
  return Outcome.Ended == SearchOutcome::Exhausted
             ? Name + " exhausted its space of " + Terms
             : Name + " was cut off at its bound of " +
                   countOf(Search.Depth, "step") + ", after " + Terms;
}

/// Writes the steps that a traced run took before its limit, if there are any.
static void writeUnfinished(Engine &Core, const RunRequest &Request,
                            const RunInput &Input, RunReply &Reply) {
  std::optional<Answer> Run = Core.takeUnfinished();
  if (!Run || Run->Steps.empty())
    return;
  Breakoff End = shorten(*Run, Core.machine().meter().isInCycle());
  std::string Remark = End.Cycle
                           ? "The last " + (End.Cycle == 1
                                                ? "step repeats"
                                                : std::to_string(End.Cycle) +
                                                      " steps repeat")
                       : End.Omitted
                           ? countOf(End.Omitted, "further step") + " not shown"
                           : "The run stops here",
              Reason = Remark + ": " + Reply.Fault->Message, Text;
  Run->Reason = Reason;
  Report R = writeUp(*Run, Request.Options, "", Core, /*Unfolds=*/true);
  Presentation P =
      Presentation::of(Core, Request.Options.Ruleset, Request.Words);
  JsonWriter Json(Text, &P.Symbols);
  if (Request.Output == Format::Json) {
    Json.line([&] {
      Json.key("input").string(Input.Text);
      Json.failure(*Reply.Fault, Reply.Fault->in(Input.Text, Input.Line));
      Json.key("steps").steps(R.Lines, P);
      Json.key(End.Cycle ? "cycle" : "omitted")
          .number(End.Cycle ? End.Cycle : End.Omitted);
    });
  } else if (Request.Output == Format::Text) {
    writeDerivation(Text, R, P, Request.HasColour, End.Cycle);
    Text += "... " + Remark + "\n";
  } else {
    Text = rendered(Request.Output, R, P);
  }
  Reply.Text = std::move(Text);
}

static llvm::Error answer(Engine &Core, const RunRequest &Request,
                          const RunInput &Input, RunReply &Reply) {
  llvm::Expected<Term> Read =
      Input.Known ? *Input.Known : Core.read(Input.Text, Request.From);
  if (!Read)
    return Read.takeError();
  if (llvm::Error Fault = Core.assume(Request.Facts, Request.From))
    return Fault;
  bool IsPlain = !Request.From || Request.From->Form == InputNotation::Text;
  if (IsPlain && !Input.Known)
    Reply.Warning =
        joinedNameMessage(*Read, Core.symbols(), Core.module().Symbols.size());
  Term AsRead = *Read;
  *Read = Request.Rewrites ? Core.asExercise(AsRead, Request.Options.Ruleset)
                           : AsRead;
  Reply.Result = Request.Rewrites ? Core.run(*Read, Request.Options)
                                  : Answer{*Read, *Read};

  std::optional<bool> IsProved;
  if (Request.Rewrites && Request.Checks && Reply.Result.IsApplicable &&
      Core.module()[Request.Options.Ruleset].IsChecked)
    IsProved = checkAnswer(Core, Reply.Result, Request.Options);

  bool IsJson = Request.Output == Format::Json;
  // A trace states its input as verify reads it.
  bool IsAsTyped =
      *Read == AsRead &&
      (Input.Known ||
       (IsPlain && !(Request.From && (Request.From->HasDecimalComma ||
                                      !Request.From->And.empty()))));
  Report R =
      writeUp(Reply.Result, Request.Options,
              !IsJson     ? ""
              : IsAsTyped ? Input.Text.str()
                          : toString(*Read, Core.symbols()),
              Core, Request.Unfolds && !IsJson, Request.Output == Format::Text);
  R.IsProved = IsProved;
  Presentation P =
      Presentation::of(Core, Request.Options.Ruleset, Request.Words)
          .numbering(R.Equations);
  if (IsJson)
    writeReply(Reply, Request, R, P);
  else
    Reply.Text = rendered(Request.Output, R, P, Request.HasColour);
  for (const SearchOutcome &Next : R.Searches)
    if (Next.Ended != SearchOutcome::Found)
      Reply.Notes.push_back(describe(Next, P.M));
  if (Request.Inspect)
    Request.Inspect(R, P);
  if (!Request.Doubted.empty())
    Reply.WhyNot =
        whyNot(Core, Request.Options.Ruleset, Request.Doubted, Reply.Result);
  return llvm::Error::success();
}

RunReply run(Engine &Core, const RunRequest &Request, const RunInput &Input) {
  RunReply Reply;
  Core.reset();
  Reply.Fault =
      Input.IsTooLong
          ? Core.limits().lineTooLong()
          : Core.guarded([&] { return answer(Core, Request, Input, Reply); });
  if (!Reply.Fault)
    return Reply;
  Reply.Text.clear();
  if (Request.Output == Format::Json)
    writeJson(Reply.Text, Input.Text, *Reply.Fault,
              Reply.Fault->in(Input.Text, Input.Line));
  if (Wording English; Request.Output == Format::Html)
    writeHtml(Reply.Text, Input.Text, *Reply.Fault,
              Request.Words ? *Request.Words : English);
  // If even this meets a limit, the error stands alone.
  if (Reply.Fault->Kind == Status::Limit)
    runGuarded({.Seconds = 2, .Sizes = Core.limits().Sizes}, [&] {
      return writeUnfinished(Core, Request, Input, Reply),
             llvm::Error::success();
    });
  return Reply;
}

llvm::Error checkMethod(const Module &M, StringRef Name) {
  std::vector<StringRef> Known = Name.empty() ? std::vector{Name} : M.methods();
  if (llvm::is_contained(Known, Name))
    return llvm::Error::success();
  return makeError("unknown method '" + Name + "'; the module has " +
                   (Known.empty() ? "none" : llvm::join(Known, ", ")));
}

} // namespace rulec::jobs
