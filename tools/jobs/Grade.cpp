#include "tools/jobs/Grade.h"

#include "runtime/output/Json.h"
#include "tools/jobs/Fields.h"
#include "tools/jobs/Language.h"

#include "llvm/Support/FormatVariadic.h"

namespace rulec::jobs {

void writeJson(std::string &Out, const Grade &Mark) {
  JsonWriter Json(Out);
  Json.line([&] {
    Json.key("verdict").string(Mark.name());
    Json.key("reason").string(Mark.Reason);
    if (!Mark.Point.empty())
      Json.key("point").point(Mark.Point);
    if (Mark.Verdict == Grade::Undecided)
      Json.key("close").boolean(Mark.IsClose);
  });
}

static llvm::Error readGradeRequest(const Module &Forms, StringRef Text,
                                    GradeRequest &Own) try {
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
  if (Wording Words; Language && Language->getAsString() &&
                     addLanguage(Words, Forms, *Language->getAsString()))
    Own.From = inLanguage(Own.From, Words);
  return llvm::Error::success();
} catch (const Refusal &Fault) {
  return makeError(Fault.Message);
}

void gradeJson(const Module &Forms, StringRef Request, GradeRequest Defaults,
               const Limits &Allowed, std::string &Out) {
  std::optional<Failure> Fault =
      Request.size() > Allowed.LineBytes
          ? Allowed.lineTooLong()
          : runGuarded(Allowed, [&] {
              return readGradeRequest(Forms, Request, Defaults);
            });
  writeJson(Out, Fault ? Grade{Grade::Unreadable, Fault->Message}
                       : grade(Forms, Defaults, Allowed));
}

} // namespace rulec::jobs
