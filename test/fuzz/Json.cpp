#include "runtime/support/LineReader.h"
#include "runtime/verify/Verify.h"
#include "test/fuzz/Targets.h"
#include "test/unit/support/Modules.h"
#include "tools/jobs/Grade.h"
#include "tools/jobs/Service.h"
#include "tools/jobs/Step.h"

#include "llvm/Support/JSON.h"

namespace rulec::fuzz {

bool traces(StringRef Bytes) {
  std::string Text = decodeText(Bytes);
  return succeeded(
      runGuarded(
          Tight,
          [&] {
            return verifyTrace(standardModule("rational"), Text).takeError();
          }),
      Text);
}

/// Each line gets one line of JSON.
bool requests(StringRef Bytes) {
  const Module &M = standardModule("rational");
  Session Pupil(M, llvm::cantFail(M.findRuleset("norm_rational")), Tight);
  std::string Text = decodeText(Bytes);
  bool IsAccepted = true;
  StringRef Rest = Text, Line;
  for (uint32_t Number = 1; !Rest.empty() && Number <= 8; ++Number) {
    std::tie(Line, Rest) = Rest.split('\n');
    std::string Reply;
    IsAccepted &=
        rulec::jobs::stepJson(Pupil, Line, Number, Reply) < Status::Error;
    require(StringRef(Reply).count('\n') == 1 &&
                !llvm::errorToBool(llvm::json::parse(Reply).takeError()),
            Reply);
  }
  return IsAccepted;
}

/// A verdict does not depend on which of the two is the key.
bool grades(StringRef Bytes) {
  const Module &Forms = standardModule("forms");
  std::string Text = decodeText(Bytes), Reply;
  if (startsWith(Text, "{\"")) {
    rulec::jobs::gradeJson(Forms, Text, {}, Tight, Reply);
    require(!llvm::errorToBool(llvm::json::parse(Reply).takeError()), Reply);
    return !StringRef(Reply).contains("unreadable");
  }
  auto [Key, Rest] = StringRef(Text).split(';');
  auto [Answer, Form] = Rest.split(';');
  Grade There =
            grade(Forms, {Key.str(), Answer.str(), Form.trim().str()}, Tight),
        Back = grade(Forms, {Answer.str(), Key.str()}, Tight);
  require(!There.Reason.empty(), "a verdict lacks its reason");
  require(There.Verdict != Grade::Right || Back.Point.empty() ||
              Form.contains("antiderivative"),
          "the answer is right, but " + Back.Reason);
  return There.Verdict != Grade::Unreadable;
}

bool jobs(StringRef Bytes) {
  auto [Job, Request] = Bytes.split(' ');
  rulec::jobs::JsonReply Reply =
      rulec::jobs::answer(standardModule("school"), Job, Request, Tight);
  for (StringRef Line : llvm::split(StringRef(Reply.Text).drop_back(), '\n'))
    require(!llvm::errorToBool(llvm::json::parse(Line).takeError()), Line);
  return !Reply.IsRefused;
}

} // namespace rulec::fuzz
