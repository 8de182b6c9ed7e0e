#include "runtime/tutor/Protocol.h"

#include "runtime/algebra/Conditions.h"
#include "runtime/term/Traversal.h"
#include "runtime/text/JsonLine.h"
#include "runtime/text/Unicode.h"
#include "runtime/trace/Json.h"

namespace rulec {

static void writeDiagnosis(const Reply &Result, const Presentation &P,
                           JsonWriter &Json) {
  if (!Result.Reason.empty())
    Json.key("reason").string(Result.Reason);
  if (Result.Counterexample)
    Json.key("point").point(Result.Counterexample->Point);
  if (Result.Diagnosed)
    Json.key("diagnosis").string(nameOf(*Result.Diagnosed));
  if (const std::optional<Step> &Made = Result.Mistake)
    Json.key("mistake").object([&] {
      Json.key("rule").string(P.M[Made->Rule].Name);
      Json.key("title").string(labelOf(*Made, P));
      Json.key("explanation").string(explanationOf(*Made, P));
      Json.key("term").term(Made->Before);
      Json.key("path").path(Made->Where);
      Json.key("part").term(
          subtermAt(Made->Before, Made->Where).value_or(Made->Before));
    });
  if (Result.Difference)
    Json.key("differs").terms(
        {Result.Difference->first, Result.Difference->second});
}

namespace {
/// What only some requests are answered with.
struct Extras {
  std::optional<unsigned> HintGrade;
  std::optional<std::vector<Reply>> Lines;
};
} // namespace

/// Text is what a fault's offset refers to.
static void writeReply(Session &S, const Reply &Result, bool Proposes,
                       const Extras &More, StringRef Text, uint32_t Number,
                       std::string &Out) {
  Presentation P = S.presentation();
  JsonWriter Json(Out, S.engine().symbols());
  Json.object([&] {
    if (Result.Kind >= Status::Error)
      Json.failure(
          {Result.Kind, Result.Reason},
          {"", Number,
           uint32_t(countCharacters(Text.take_front(Result.Offset)) + 1)});
    else
      Json.key("status").string(nameOf(Result.Kind));
    if (S.hasTerm()) {
      Json.key("term").term(S.term());
      Json.key("conditions").terms(nonZeroFactors(S.conditions(), P.W));
    } else {
      Json.key("term").literal("null");
    }
    if (!Proposes) {
      Json.key("steps").steps(Result.Steps, P);
    } else if (const Step *Next = S.nextRule()) {
      Json.key("rule").string(P.M[Next->Rule].Name);
      Json.key("step").step(*Next, 1, P);
    } else {
      Json.key("rule").literal("null");
    }
    writeDiagnosis(Result, P, Json);
    if (!S.hasTerm())
      return;
    Json.key("where").terms(asWritten(S.conditions(), P.W));
    Json.key("finished").literal(S.isFinished() ? "true" : "false");
    if (More.HintGrade && !S.isFinished())
      Json.key("hint").string(S.hint(*More.HintGrade));
    else if (More.HintGrade)
      Json.key("hint").literal("null");
    if (More.Lines)
      Json.key("lines").array([&] {
        for (const Reply &Line : *More.Lines)
          Json.object([&] {
            Json.key("status").string(nameOf(Line.Kind));
            writeDiagnosis(Line, P, Json);
          });
      });
  });
  Out += '\n';
}

void answerFailure(Session &S, const Failure &Fault, uint32_t Number,
                   std::string &Out) {
  // The term itself may be what is too long.
  std::string Current;
  if (S.hasTerm())
    runGuarded(S.engine().limits(), [&] {
      Current = toString(S.term(), S.engine().symbols());
      return llvm::Error::success();
    });
  JsonWriter Json(Out, S.engine().symbols());
  Json.object([&] {
    Json.failure(Fault, {"", Number, 1});
    if (Current.empty())
      Json.key("term").literal("null");
    else
      Json.key("term").string(Current);
    Json.key("steps").array([] {});
    Json.key("reason").string(Fault.Message);
  });
  Out += '\n';
}

/// The first line is the exercise.
static Reply checkSolution(Session &S, const llvm::json::Object &Fields,
                           Extras &More) {
  std::vector<std::string> Lines;
  llvm::json::Path::Root Root;
  if (!Fields.get("lines") || !fromJSON(*Fields.get("lines"), Lines, Root) ||
      Lines.empty())
    return {Status::Error,
            "'check_solution' needs the field 'lines', a list of terms"};
  Reply Start = S.initState(Lines[0]);
  if (Start.Kind >= Status::Error)
    return Start;
  More.Lines.emplace();
  for (StringRef Line : llvm::drop_begin(Lines))
    More.Lines->push_back(S.attachForm(Line, /*FollowsErrors=*/true));
  return {};
}

static Reply askForHint(Session &S, const llvm::json::Object &Fields,
                        Extras &More) {
  int64_t Grade = Fields.get("grade")
                      ? toStandard(Fields.getInteger("grade")).value_or(0)
                      : 1;
  if (Grade < 1 || Grade > 3)
    return {Status::Error, "the 'grade' of a hint is 1, 2 or 3"};
  More.HintGrade = Grade;
  return S.hasTerm() ? Reply() : S.normalForm();
}

static Reply carryOut(Session &S, StringRef Op,
                      std::optional<StringRef> Argument) {
  auto Fail = [](const llvm::Twine &Message) {
    return Reply{Status::Error, Message.str()};
  };
  if (!Argument &&
      (Op == "init_state" || Op == "attach_form" || Op == "locate_rule"))
    return Fail("'" + Op + "' needs the string field '" +
                (Op == "locate_rule" ? "rule" : "term") + "'");
  if (Op == "init_state")
    return S.initState(*Argument);
  if (Op == "attach_form")
    return S.attachForm(*Argument);
  if (Op == "locate_rule")
    return S.locateRule(*Argument);
  if (Op == "normal_form" || (Op == "next_rule" && !S.hasTerm()))
    return S.normalForm();
  if (Op == "next_rule" || Op == "undo")
    return Op == "undo" ? S.undo() : Reply();
  return Fail(
      "unknown op '" + Op + "'" +
      didYouMean(Op, {"init_state", "normal_form", "next_rule", "locate_rule",
                      "attach_form", "undo", "hint", "check_solution"}));
}

Status answerRequest(Session &S, StringRef Request, uint32_t Number,
                     std::string &Out) {
  llvm::Expected<llvm::json::Object> Fields = parseJsonObject(Request);
  Extras More;
  Reply Result;
  StringRef Op, Text = Request;
  if (Fields) {
    Op = toStandard(Fields->getString("op")).value_or("");
    std::optional<StringRef> Argument =
        toStandard(Fields->getString(Op == "locate_rule" ? "rule" : "term"));
    Text = Argument.value_or("");
    if (const llvm::json::Array *Lines = Fields->getArray("lines");
        Op == "check_solution" && Lines && !Lines->empty())
      Text = toStandard(Lines->front().getAsString()).value_or("");
    Result = Op == "hint"             ? askForHint(S, *Fields, More)
             : Op == "check_solution" ? checkSolution(S, *Fields, More)
                                      : carryOut(S, Op, Argument);
  } else {
    TextError Fault = TextError::take(Fields.takeError());
    Result = {Status::Error, Fault.Message, Fault.Offset};
  }
  bool Proposes =
      (Op == "next_rule" || Op == "init_state") && Result.Kind < Status::Error;
  size_t Before = Out.size();
  // A request that has used up its caller's time is still answered.
  BudgetScope Unhurried({});
  std::optional<Failure> Fault = runGuarded(S.engine().limits(), [&] {
    writeReply(S, Result, Proposes, More, Text, Number, Out);
    return llvm::Error::success();
  });
  if (!Fault)
    return Result.Kind;
  Out.resize(Before);
  answerFailure(S, *Fault, Number, Out);
  return Fault->Kind;
}

} // namespace rulec
