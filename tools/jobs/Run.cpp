#include "tools/jobs/Run.h"

#include "runtime/output/Json.h"
#include "runtime/output/Writers.h"
#include "runtime/term/read/Messages.h"
#include "runtime/verify/WhyNot.h"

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
        Json.key("term").string(P.show(Line.result()));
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
  Reply.Result = Request.Rewrites ? Core.run(*Read, Request.Options)
                                  : Answer{*Read, *Read};

  bool IsJson = Request.Output == Format::Json;
  // A trace states its input as verify reads it.
  bool IsAsTyped =
      Input.Known ||
      (IsPlain && !(Request.From && (Request.From->HasDecimalComma ||
                                     !Request.From->And.empty())));
  Report R =
      writeUp(Reply.Result, Request.Options,
              !IsJson     ? ""
              : IsAsTyped ? Input.Text.str()
                          : toString(*Read, Core.symbols()),
              Core, Request.Unfolds && !IsJson, Request.Output == Format::Text);
  Presentation P =
      Presentation::of(Core, Request.Options.Ruleset, Request.Words)
          .numbering(R.Equations);
  if (IsJson)
    writeReply(Reply, Request, R, P);
  else
    Reply.Text = rendered(Request.Output, R, P, Request.HasColour);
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
  return Reply;
}

} // namespace rulec::jobs
