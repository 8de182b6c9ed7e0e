#include "tools/jobs/Requests.h"

#include "runtime/output/Writers.h"
#include "runtime/verify/Verify.h"
#include "tools/jobs/Check.h"
#include "tools/jobs/Equiv.h"
#include "tools/jobs/Language.h"
#include "tools/jobs/Loader.h"
#include "tools/jobs/Preview.h"
#include "tools/jobs/Run.h"
#include "tools/jobs/Step.h"
#include "tools/jobs/Test.h"
#include "tools/jobs/poly/PolynomialLine.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

namespace rulec::jobs {

JsonRequest::JsonRequest(const Module &Default, StringRef Text,
                         const Limits &Allowed, const Served *Home)
    : Given(Text), Allowed(Allowed), Default(Default), Home(Home) {
  this->Allowed.Sizes.CompilerBytes = &CompilerBytes;
}

const Module *JsonRequest::compile() {
  auto Text = Given.get<std::string>("rules");
  if (Text.empty() || Own)
    return Own ? &*Own : &Default;
  if (std::optional<Failure> Fault = runGuarded(Allowed, [&] {
        Source Root(UntrustedSource.str(), Text);
        Root.Neighbours = Home ? Home->Neighbours : nullptr;
        Own = loadSource(Root, Messages, &Files);
        if (Own && Home)
          llvm::append_range(Own->Translations, Home->Translations);
        return llvm::Error::success();
      }))
    Messages.report(
        {Severity::Error, {UntrustedSource.str(), 1, 1}, Fault->Message});
  return Own ? &*Own : nullptr;
}

const Module &JsonRequest::module() {
  if (const Module *M = compile())
    return editionWith(*M, Given.get<std::string>("ruleset"));
  std::string All;
  for (const Diagnostic &Next : Messages.sorted())
    All += Next.render();
  throw Refusal{All};
}

RulesetId JsonRequest::ruleset() {
  llvm::Expected<RulesetId> Id =
      module().findRuleset(Given.get<std::string>("ruleset"));
  return Id ? *Id : throw Refusal{toString(Id.takeError())};
}

std::string JsonRequest::method() {
  auto Name = Given.get<std::string>("method");
  llvm::Error Fault = checkMethod(module(), Name);
  return Fault ? throw Refusal{toString(std::move(Fault))} : Name;
}

InputNotation JsonRequest::notation() {
  if (auto Language = Given.get<std::string>("lang", "en");
      !addLanguage(Words, module(), Language))
    throw Refusal{"there is no translation into '" + Language + "'"};
  return inLanguage(Given.notation(), Words);
}

std::string JsonRequest::read() {
  if (!Given.find("line"))
    return present(false);
  Given.allow({"line", "ruleset", "rules", "from", "lang"});
  std::string Text = Given.need("line"), Html, Out;
  InputNotation From = notation();
  Engine Core(module(), Allowed);
  Presentation P = Presentation::of(Core, ruleset(), &Words);
  if (Core.guarded([&] {
        return Html = lineAsHtml(Core, Text, From, P), llvm::Error::success();
      }))
    Html = textAsHtml(Text);
  JsonWriter Json(Out);
  Json.line([&] {
    Json.key("status").string("ok");
    Json.key("html").string(Html);
  });
  return Out;
}

std::string JsonRequest::present(bool Rewrites) {
  Given.allow({"term", "ruleset", "rules", "trace", "domain", "from", "assume",
               "lang", "render", "check", "method"});
  std::string Text = Given.need("term"), Method = method();
  RunRequest Request{.Options = {ruleset(), Given.get<bool>("trace"),
                                 Given.get<bool>("domain"), false, Method},
                     .From = notation(),
                     .Facts = Given.get<Strings>("assume"),
                     .Words = &Words,
                     .Rewrites = Rewrites,
                     .Checks = Given.get("check", true)};
  for (const std::string &Name : Given.get<Strings>("render")) {
    const auto *Found = std::ranges::find(Renderings, StringRef(Name),
                                          &std::pair<StringRef, Format>::first);
    if (Found == std::end(Renderings) ||
        llvm::is_contained(Request.Rendered, *Found))
      throw Refusal{"cannot render '" + Name + "'" +
                    didYouMean(Name, llvm::to_vector<8>(llvm::make_first_range(
                                         arrayRef(Renderings))))};
    Request.Rendered.push_back(*Found);
  }
  Engine Core(module(), Allowed);
  return jobs::run(Core, Request, {Text}).Text;
}

/// There is no session: the state is the list of the requests that have moved,
/// and they are replayed.
std::string JsonRequest::step() {
  constexpr size_t MaxMoves = 200;
  Given.allow({"op", "term", "rule", "grade", "lines", "state", "ruleset",
               "rules", "from", "assume", "lang", "method", "side", "render"});
  Given.need("op");
  auto Rendered = Given.get<Strings>("render");
  if (!Rendered.empty() && Rendered != Strings{"html"})
    throw Refusal{"a step can only be rendered as 'html'"};
  auto State = Given.get<Strings>("state");
  Session Pupil(
      module(), ruleset(), Allowed,
      withForms({notation(), Given.get<Strings>("assume"), &Words, method()}));
  StepRequest Request;
  std::optional<Refusal> Unread;
  try {
    Request = StepRequest::from(Given);
  } catch (const Refusal &Fault) {
    Unread = Fault;
  }
  if (!Request.starts() && State.size() > MaxMoves)
    throw Refusal{"the state has more than " + std::to_string(MaxMoves) +
                  " moves"};
  for (const std::string &Earlier :
       Request.starts() ? ArrayRef<std::string>() : arrayRef(State))
    if (!replay(Pupil, Earlier))
      throw Refusal{"the state does not fit this module, or takes too long"};

  StepReply Reply = jobs::step(Pupil, Request);
  if (Unread)
    Reply.Move = {Status::Error, Unread->Message};
  if (Request.starts() && Reply.Move.Kind < Status::Error)
    State = {Request.json()};
  else if (Reply.Move.Kind == Status::Ok && Request.Op != StepRequest::Hint &&
           Request.Op != StepRequest::NextRule)
    State.push_back(Request.json());
  std::string Out;
  writeJson(Out, Pupil, Request, Reply, 1, [&](JsonWriter &Json) {
    if (!Rendered.empty())
      Json.key("html").string(adviceAsHtml(Pupil, Request, Reply));
    Json.key("state").strings(State);
  });
  return Out;
}

std::string JsonRequest::verify() {
  Given.allow({"trace", "rules"});
  const llvm::json::Value *Field = Given.find("trace");
  std::string Trace = Field && Field->getAsObject()
                          ? llvm::formatv("{0}", *Field).str()
                          : Given.need("trace"),
              Out;
  const Module &M = module();
  size_t Count = 0;
  JsonWriter Json(Out);
  if (std::optional<Failure> Fault = runGuarded(
          Allowed, [&] { return verifyTrace(M, Trace).moveInto(Count); }))
    rulec::writeJson(Out, "", *Fault, Fault->in(""));
  else
    Json.line([&] {
      Json.key("status").string("ok");
      Json.key("steps").number(Count);
    });
  return Out;
}

std::string JsonRequest::poly() {
  Given.allow({"op", "operands", "digits", "from"});
  llvm::Expected<LineRequest> Asked = LineRequest::named(Given.need("op"));
  if (!Asked)
    throw Refusal{toString(Asked.takeError())};
  Asked->Reading = {Allowed.Nesting, Given.notation(), /*HasModule=*/false};
  Asked->Digits = uint64_t(
      std::clamp<int64_t>(Given.get<int64_t>("digits", 15), 0, UINT32_MAX));
  std::string Line = llvm::join(Given.need<Strings>("operands"), " ; "), Out;
  SymbolTable Symbols;
  Symbols.addElementaryFunctions();
  Arena Nodes;
  std::vector<WrittenResult> Results;
  if (std::optional<Failure> Fault = runGuarded(Allowed, [&] {
        return resultsOfLine(*Asked, Line, Symbols, Nodes).moveInto(Results);
      }))
    rulec::writeJson(Out, Line, *Fault, Fault->in(Line));
  else
    rulec::writeJson(Out, Line, Results);
  return Out;
}

std::string JsonRequest::equiv() {
  Given.allow({"first", "second", "from"});
  EquivRequest Request{{Given.need("first"), Given.need("second")},
                       Given.notation()};
  std::string Out;
  writeJson(Out, Request, jobs::equiv(Request, Allowed));
  return Out;
}

static void writeTests(JsonWriter &Json, const Module &M,
                       const TestReply &Reply) {
  for (size_t I = 0; I < Reply.Outcomes.size(); ++I)
    Json.object([&] {
      Json.key("line").number(M.Tests[I].Where.Line);
      Json.key("passed").boolean(!Reply.Outcomes[I].Fault);
      Json.key("message").string(
          Reply.Outcomes[I].Fault ? Reply.Outcomes[I].Fault->Message : "");
    });
}

std::string JsonRequest::test() {
  Given.allow({"rules"});
  TestReply Reply = jobs::test(module(), Allowed);
  std::string Out;
  JsonWriter Json(Out);
  Json.line([&] {
    Json.key("status").string("ok");
    Json.key("tests").array([&] { writeTests(Json, module(), Reply); });
    Json.key("unfired").strings(
        llvm::map_range(Reply.Unfired, std::mem_fn(&Rule::Name)));
  });
  return Out;
}

std::string JsonRequest::check() {
  Given.allow({"rules", "tests", "analyse"});
  const Module *M = compile();
  bool Analyses = Given.get<bool>("analyse");
  TestReply Tested =
      M && Given.get("tests", true) ? jobs::test(*M, Allowed) : TestReply();
  std::vector<CheckedRuleset> Checked =
      M && Analyses
          ? jobs::check(*M, {.Files = Files, .Seconds = Allowed.Seconds / 10},
                        Messages)
          : std::vector<CheckedRuleset>();
  std::string Out;
  JsonWriter Json(Out);
  Json.line([&] {
    Json.key("status").string(M ? "ok" : "error");
    Json.key("diagnostics").array([&] {
      for (const Diagnostic &Next : Messages.sorted())
        Json.object([&] {
          Json.key("severity")
              .string(
                  std::array{"error", "warning", "note"}[size_t(Next.Level)]);
          if (Home && Home->Neighbours &&
              Home->Neighbours->count(Next.Where.File))
            Json.key("file").string(Next.Where.File);
          Json.key("line").number(Next.Where.Line);
          Json.key("column").number(Next.Where.Column);
          Json.key("message").string(Next.Message);
        });
    });
    Json.key("tests").array(
        [&] { writeTests(Json, M ? *M : Default, Tested); });
    Json.key("rulesets").array([&] {
      for (size_t I = 0; M && I < M->Names.size(); ++I)
        if (!(*M)[M->Names[I].second].IsImported)
          Json.string(M->Names[I].first);
    });
    Json.key("tasks").strings(M ? tasksOf(*M) : Strings());
    if (Analyses)
      Json.key("findings").array([&] {
        for (const CheckedRuleset &Next : Checked)
          Json.object([&] { writeMembers(Json, Next); });
      });
  });
  return Out;
}

} // namespace rulec::jobs
