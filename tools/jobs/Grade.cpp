#include "tools/jobs/Grade.h"

#include "runtime/output/Json.h"
#include "tools/jobs/Fields.h"
#include "tools/jobs/Language.h"

#include "llvm/Support/FormatVariadic.h"

#include <cmath>

namespace rulec::jobs {

void writeJson(std::string &Out, const Grade &Mark, const Wording *Words) {
  JsonWriter Json(Out);
  Json.line([&] {
    Json.key("verdict").string(Mark.name());
    Json.key("reason").string(Mark.Reason);
    if (!Mark.Point.empty())
      Json.key("point").point(Mark.Point);
    if (Mark.Verdict == Grade::Undecided)
      Json.key("close").boolean(Mark.IsClose);
    Json.key("code").string(infoOf(Mark.Why).Name);
    Json.key("feedback").string(feedbackFor(Mark, Words));
    if (!Mark.Mistakes.empty())
      Json.key("mistakes").array([&] {
        for (const NamedMistake &Own : Mark.Mistakes)
          Json.object([&] {
            Json.key("rule").string(Own.Rule);
            Json.key("title").string(Own.Title);
            Json.key("explanation").string(Own.Explanation);
          });
      });
    if (!Mark.Warnings.empty())
      Json.key("warnings").strings(Mark.Warnings);
  });
}

std::optional<Rational> asShare(double Value) {
  if (!(Value >= 0 && Value <= 1))
    return std::nullopt;
  return Rational(Integer(int64_t(std::llround(Value * 1e15))), power(10, 15));
}

/// Callers may have had fields with these names before rulec gave them a
/// meaning. So a value that means nothing here is no fault.
static void readLaterFields(const Fields &Given, GradeRequest &Own,
                            Strings &Warnings) {
  auto Take = [&](StringRef Name, StringRef Expected,
                  function_ref<bool(const llvm::json::Value &)> Read) {
    if (const llvm::json::Value *Value = Given.find(Name);
        Value && !Read(*Value))
      Warnings.push_back(
          ("the field '" + Name + "' is not " + Expected + ", and is ignored")
              .str());
  };
  Take("type", "a kind of answer", [&](const auto &Value) {
    std::optional<AnswerKind> Kind =
        answerKindNamed(toStandard(Value.getAsString()).value_or(""));
    return Kind && (Own.Type = Kind);
  });
  Take("integers", "a list of names", [&](const auto &Value) {
    llvm::json::Path::Root Root;
    Strings Names;
    return fromJSON(Value, Names, Root) && (Own.Integers = Names, true);
  });
  Take("relative_tolerance", "a number from 0 to 1", [&](const auto &Value) {
    std::optional<Rational> Share =
        asShare(toStandard(Value.getAsNumber()).value_or(-1));
    return Share && (Own.RelativeTolerance = Share);
  });
  Take("significant_figures", "a number from 1 to 100", [&](const auto &Value) {
    int64_t Count = toStandard(Value.getAsInteger()).value_or(0);
    return Count > 0 && Count <= MaxFigures && (Own.Figures = Count);
  });
  Take("exercise", "a text", [&](const auto &Value) {
    return Value.getAsString() &&
           (Own.Exercise = Value.getAsString()->str(), true);
  });
  Take("log_base", "10 or 'e'",
       [&](const auto &) { return Given.logBase().has_value(); });
}

static llvm::Error readGradeRequest(const Module &Forms, StringRef Text,
                                    GradeRequest &Own, Wording &Words,
                                    Strings &Warnings) try {
  Fields Given(Text);
  Own.Key = Given.need("key");
  Own.Answer = Given.need("answer");
  Given.refuseMisspelt({"form", "variable", "from", "assume", "unknowns",
                        "tolerance", "decimal_comma"});
  Own.Form = Given.get("form", Own.Form);
  Own.Variable = Given.get("variable", Own.Variable);
  Own.Facts = Given.get("assume", Own.Facts);
  Own.From = Given.notation(Own.From);
  // A number of JSON means the decimal that it was written as.
  const llvm::json::Value *Tolerance = Given.find("tolerance"),
                          *Language = Given.find("lang");
  Own.Tolerance =
      Tolerance && Tolerance->getAsNumber()
          ? llvm::formatv("{0:e14}", *Tolerance->getAsNumber()).str()
          : Given.get("tolerance", Own.Tolerance);
  // A caller may have a field "lang" of its own, so a strange one is no fault.
  if (Language && Language->getAsString() &&
      addLanguage(Words, Forms, *Language->getAsString()))
    Own.From = inLanguage(Own.From, Words), Own.Words = &Words;
  readLaterFields(Given, Own, Warnings);
  return llvm::Error::success();
} catch (const Refusal &Fault) {
  return makeError(Fault.Message);
}

void gradeJson(const Module &Forms, StringRef Request, GradeRequest Defaults,
               const Limits &Allowed, std::string &Out) {
  Wording Words;
  Strings Warnings;
  std::optional<Failure> Fault =
      Request.size() > Allowed.LineBytes
          ? Allowed.lineTooLong()
          : runGuarded(Allowed, [&] {
              return readGradeRequest(Forms, Request, Defaults, Words,
                                      Warnings);
            });
  Grade Mark = Fault ? Grade{Grade::Unreadable, Fault->Message}
                     : grade(Forms, Defaults, Allowed);
  llvm::append_range(Mark.Warnings, Warnings);
  writeJson(Out, Mark, Defaults.Words);
}

} // namespace rulec::jobs
