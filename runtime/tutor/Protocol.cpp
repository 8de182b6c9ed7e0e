#include "runtime/tutor/Protocol.h"

#include "runtime/algebra/Conditions.h"
#include "runtime/text/JsonLine.h"
#include "runtime/text/Unicode.h"
#include "runtime/trace/Json.h"

namespace rulec {

/// Text is what a fault's offset refers to.
static void writeReply(Session &S, const Reply &Result, bool Proposes,
                       StringRef Text, uint32_t Number, std::string &Out) {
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
    if (!Result.Reason.empty())
      Json.key("reason").string(Result.Reason);
    if (Result.Counterexample)
      Json.key("point").point(Result.Counterexample->Point);
    if (S.hasTerm())
      Json.key("where").terms(asWritten(S.conditions(), P.W));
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
  return Fail("unknown op '" + Op + "'" +
              didYouMean(Op, {"init_state", "normal_form", "next_rule",
                              "locate_rule", "attach_form", "undo"}));
}

Status answerRequest(Session &S, StringRef Request, uint32_t Number,
                     std::string &Out) {
  llvm::Expected<llvm::json::Object> Fields = parseJsonObject(Request);
  Reply Result;
  StringRef Op, Text = Request;
  if (Fields) {
    Op = toStandard(Fields->getString("op")).value_or("");
    std::optional<StringRef> Argument =
        toStandard(Fields->getString(Op == "locate_rule" ? "rule" : "term"));
    Text = Argument.value_or("");
    Result = carryOut(S, Op, Argument);
  } else {
    TextError Fault = TextError::take(Fields.takeError());
    Result = {Status::Error, Fault.Message, Fault.Offset};
  }
  bool Proposes =
      (Op == "next_rule" || Op == "init_state") && Result.Kind < Status::Error;
  size_t Before = Out.size();
  std::optional<Failure> Fault = runGuarded(S.engine().limits(), [&] {
    writeReply(S, Result, Proposes, Text, Number, Out);
    return llvm::Error::success();
  });
  if (!Fault)
    return Result.Kind;
  Out.resize(Before);
  answerFailure(S, *Fault, Number, Out);
  return Fault->Kind;
}

} // namespace rulec
