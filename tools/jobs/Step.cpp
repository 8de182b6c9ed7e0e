#include "tools/jobs/Step.h"

#include "runtime/output/Writers.h"
#include "runtime/term/Traversal.h"
#include "tools/jobs/Loader.h"

namespace rulec::jobs {

constexpr StringRef StepOps[] = {
    "init_state", "normal_form", "next_rule",      "locate_rule", "attach_form",
    "undo",       "hint",        "check_solution", "enter",       "leave"};

/// The field that holds the text of a request, if it has one.
static StringRef textField(StepRequest::Kind Op) {
  return Op == StepRequest::LocateRule ? "rule"
         : Op == StepRequest::InitState || Op == StepRequest::AttachForm
             ? "term"
             : "";
}

StepRequest StepRequest::from(const Fields &Given) {
  std::string Name = Given.need("op");
  const StringRef *Found = llvm::find(StepOps, Name);
  if (Found == std::end(StepOps))
    throw Refusal{"unknown op '" + Name + "'" + didYouMean(Name, StepOps)};
  StepRequest Own{Kind(Found - StepOps)};
  if (StringRef Field = textField(Own.Op); !Field.empty())
    Own.Texts = {Given.need(Field)};
  if (Own.Op == CheckSolution &&
      (Own.Texts = Given.need<Strings>("lines")).empty())
    throw Refusal{
        "'check_solution' needs the exercise as the first of its 'lines'"};
  int64_t Grade = Own.Op == Hint ? Given.get<int64_t>("grade", 1) : 1;
  if (Grade < 1 || Grade > 3)
    throw Refusal{"the 'grade' of a hint is 1, 2 or 3"};
  Own.Grade = Grade;
  int64_t Side = Own.Op == Enter ? Given.get<int64_t>("side", 1) : 1;
  if (Side < 1)
    throw Refusal{"side calculations are counted from 1"};
  Own.Side = Side;
  if (Given.find("from")) {
    InputNotation From = Given.notation();
    Own.Form = From.Form, Own.HasDecimalComma = From.HasDecimalComma;
  }
  return Own;
}

std::string StepRequest::json() const {
  std::string Out;
  JsonWriter Json(Out);
  Json.object([&] {
    Json.key("op").string(StepOps[Op]);
    if (Op == CheckSolution)
      Json.key("lines").strings(Texts);
    else if (Op == Enter)
      Json.key("side").number(Side);
    else if (!textField(Op).empty())
      Json.key(textField(Op)).string(Texts[0]);
    if (Form) {
      Json.key("from").string(InputNotation::Names[*Form]);
      Json.key("decimal_comma").boolean(HasDecimalComma);
    }
  });
  return Out;
}

SessionOptions withForms(SessionOptions Options) {
  Options.Forms = [] { return libraryModule("forms"); };
  return Options;
}

static std::optional<InputNotation> notationOf(const Session &S,
                                               const StepRequest &Request) {
  if (!Request.Form)
    return std::nullopt;
  InputNotation From = S.notation();
  From.Form = *Request.Form, From.HasDecimalComma = Request.HasDecimalComma;
  return From;
}

static Reply takeMove(Session &S, const StepRequest &Request) {
  switch (Request.Op) {
  case StepRequest::InitState:
  case StepRequest::CheckSolution:
    return S.initState(Request.Texts[0], notationOf(S, Request));
  case StepRequest::AttachForm:
    return S.attachForm(Request.Texts[0], /*FollowsErrors=*/false,
                        notationOf(S, Request));
  case StepRequest::LocateRule:
    return S.locateRule(Request.Texts[0]);
  case StepRequest::Undo:
    return S.undo();
  case StepRequest::Enter:
    return S.enter(Request.Side);
  case StepRequest::Leave:
    return S.leave();
  default:
    return Request.Op == StepRequest::NormalForm || !S.hasTerm()
               ? S.normalForm()
               : Reply();
  }
}

static StepReply takeMoves(Session &S, const StepRequest &Request) {
  StepReply Out{takeMove(S, Request)};
  if (Request.Op != StepRequest::CheckSolution ||
      Out.Move.Kind >= Status::Error)
    return Out;
  std::vector<Reply> Lines;
  for (StringRef Line : llvm::drop_begin(Request.Texts))
    Lines.push_back(
        S.attachForm(Line, /*FollowsErrors=*/true, notationOf(S, Request)));
  return {.Lines = std::move(Lines)};
}

/// A request that has used up its caller's time is still answered.
static std::optional<Failure> unhurried(Session &S, function_ref<void()> Work) {
  BudgetScope Scope({});
  return runGuarded(S.engine().limits(),
                    [&] { return Work(), llvm::Error::success(); });
}

static void describePosition(Session &S, const StepRequest &Request,
                             StepReply &Out) {
  if (!S.hasTerm())
    return;
  Out.Current = S.term();
  std::optional<Failure> Fault = unhurried(S, [&] {
    WritingStyle Style = S.presentation().Style;
    Out.Taken =
        writeUp(Out.Move.Steps, S.engine().module(), Style, S.workspace());
    if (const Step *Next = S.nextRule())
      Out.Proposed = writeUp(*Next, S.engine().module(), Style, S.workspace());
    Out.Conditions = writeUp(S.conditions(), Style, S.workspace());
    // A line that is refused ends no work.
    Out.IsFinished = Out.Move.Diagnosed < Diagnosis::Mistake && S.isFinished();
    Out.Inside = S.sideTitles();
    if (Request.Op != StepRequest::Hint)
      return;
    Presentation P = S.presentation();
    Out.Next = S.hint();
    Out.NextLine = writeUp(Out.Next.Steps, P.M, Style, S.workspace());
    Out.Hint = Request.Grade == 1                     ? Out.Next.Goal
               : Request.Grade == 2 || !Out.Next.Line ? Out.Next.Rule
                                                      : P.show(*Out.Next.Line);
  });
  if (Fault)
    Out = {{Fault->Kind, Fault->Message}, {}, {}, S.term()};
}

StepReply step(Session &S, const StepRequest &Request) {
  StepReply Out = takeMoves(S, Request);
  describePosition(S, Request, Out);
  return Out;
}

bool replay(Session &S, StringRef Request) try {
  return takeMoves(S, StepRequest::from(Fields(Request))).Move.Kind <
         Status::Error;
} catch (const Refusal &) {
  return false;
}

std::string adviceAsHtml(Session &S, const StepRequest &Request,
                         const StepReply &Reply) {
  Presentation P = S.presentation();
  if (const std::optional<Step> &Made = Reply.Move.Mistake)
    return reasonAsHtml(writeUp(*Made, P.M, P.Style, S.workspace())[0], P);
  if (Request.Grade == 3 && Reply.Next.Line)
    return formulaAsHtml(*Reply.Next.Line, S.term(), P);
  return Request.Grade == 2 && !Reply.NextLine.empty()
             ? reasonAsHtml(Reply.NextLine[0], P)
             : textAsHtml(Reply.Hint);
}

static void writeDiagnosis(JsonWriter &Json, const Reply &Move,
                           const Presentation &P) {
  if (!Move.Reason.empty())
    Json.key("reason").string(Move.Reason);
  if (Move.Warning)
    Json.key("warning").string(*Move.Warning);
  if (Move.Counterexample)
    Json.key("point").point(writeUp(Move.Counterexample->Point, P.Symbols));
  if (Move.Diagnosed)
    Json.key("diagnosis").string(nameOf(*Move.Diagnosed));
  if (Move.Role > LineRole::Main)
    Json.key("role").string(nameOf(*Move.Role));
  if (const std::optional<Step> &Made = Move.Mistake)
    Json.key("mistake").object([&] {
      Json.key("rule").string(P.M[Made->Rule].Name);
      Json.key("title").string(labelOf(*Made, P));
      Json.key("explanation").string(explanationOf(*Made, P));
      Json.key("term").term(Made->Before);
      Json.key("path").path(Made->Where);
      Json.key("part").term(
          subtermAt(Made->Before, Made->Where).value_or(Made->Before));
    });
  if (Move.Difference)
    Json.key("differs").terms(
        {Move.Difference->first, Move.Difference->second});
  if (Move.Counterexample) {
    const CodeInfo &Why = infoOf(Move.Counterexample->Why);
    Json.key("code").string(Why.Name);
    Json.key("feedback").string(P.say(Why.Feedback));
  }
}

static void writeMembers(JsonWriter &Json, const StepRequest &Request,
                         const StepReply &Own, uint32_t Number,
                         const Presentation &P) {
  Failure Fault{Own.Move.Kind, Own.Move.Reason, Own.Move.Offset};
  bool HasFailed = Fault.Kind >= Status::Error;
  HasFailed ? Json.failure(Fault, Fault.in(Request.Texts[0], Number))
            : Json.key("status").string(nameOf(Fault.Kind));
  Own.Current ? Json.key("term").term(*Own.Current)
              : Json.key("term").literal("null");
  if (Own.Current)
    Json.key("conditions").terms(Own.Conditions.NonZero);
  if (HasFailed || (Request.Op != StepRequest::NextRule &&
                    Request.Op != StepRequest::InitState)) {
    Json.key("steps").steps(Own.Taken, P);
  } else if (Own.Proposed.empty()) {
    Json.key("rule").literal("null");
  } else {
    Json.key("rule").string(P.M[Own.Proposed[0].Steps[0].Rule].Name);
    Json.key("step").step(Own.Proposed[0], 1, P);
  }
  writeDiagnosis(Json, Own.Move, P);
  if (!Own.Current)
    return;
  Json.key("where").terms(Own.Conditions.Where);
  Json.key("finished").boolean(Own.IsFinished);
  if (!Own.Inside.empty())
    Json.key("inside").strings(Own.Inside);
  if (Request.Op == StepRequest::Hint)
    Own.IsFinished ? Json.key("hint").literal("null")
                   : Json.key("hint").string(Own.Hint);
  if (Own.Lines)
    Json.key("lines").array([&] {
      for (const Reply &Line : *Own.Lines)
        Json.object([&] {
          Json.key("status").string(nameOf(Line.Kind));
          writeDiagnosis(Json, Line, P);
        });
    });
}

Status writeJson(std::string &Out, Session &S, const StepRequest &Request,
                 const StepReply &Reply, uint32_t Number,
                 function_ref<void(JsonWriter &)> More) {
  size_t Before = Out.size();
  auto Write = [&](const StepReply &Own) {
    return unhurried(S, [&] {
      Out.resize(Before);
      JsonWriter Json(Out, &S.engine().symbols());
      Json.line([&] {
        writeMembers(Json, Request, Own, Number, S.presentation());
        if (More)
          More(Json);
      });
    });
  };
  std::optional<Failure> Fault = Write(Reply);
  // The steps may be too long to write, and so may the term itself.
  if (Fault &&
      Write({.Move = {Fault->Kind, Fault->Message}, .Current = Reply.Current}))
    Write({{Fault->Kind, Fault->Message}});
  return Fault ? Fault->Kind : Reply.Move.Kind;
}

Status refuseJson(Session &S, const Failure &Fault, StringRef Text,
                  uint32_t Number, std::string &Out) {
  StepRequest Request{.Texts = {Text.take_front(Fault.Offset).str()}};
  StepReply Reply{{Fault.Kind, Fault.Message, Fault.Offset}};
  describePosition(S, Request, Reply);
  return writeJson(Out, S, Request, Reply, Number);
}

Status stepJson(Session &S, StringRef Text, uint32_t Number,
                std::string &Out) try {
  if (const Limits &Allowed = S.engine().limits();
      Text.size() > Allowed.LineBytes)
    return refuseJson(S, Allowed.lineTooLong(), Text, Number, Out);
  StepRequest Request = StepRequest::from(Fields(Text));
  return writeJson(Out, S, Request, step(S, Request), Number);
} catch (const Refusal &Fault) {
  return refuseJson(S, {Status::Error, Fault.Message, Fault.Offset}, Text,
                    Number, Out);
}

} // namespace rulec::jobs
