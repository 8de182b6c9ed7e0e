#include "tools/jobs/Service.h"

#include "runtime/support/Host.h"
#include "runtime/support/LineReader.h"
#include "tools/jobs/Grade.h"
#include "tools/jobs/Loader.h"
#include "tools/jobs/Requests.h"

namespace rulec::jobs {

std::string refusal(const Failure &Fault) {
  std::string Out;
  JsonWriter Json(Out);
  Json.line([&] { Json.failure(Fault, {"", 1, 1}); });
  return Out;
}

/// One request may be spread over lines. Several have a line each, and each has
/// its own time.
static std::string gradeAll(const Module &M, StringRef Text, Limits Allowed) {
  const Module &Forms = M.Roles.Definitions ? M : *libraryModule("forms");
  SmallVector<StringRef, 1> Lines = {Text = Text.trim()};
  if (Text.split('\n').first.rtrim().take_back() == "}")
    Lines.clear(), Text.split(Lines, '\n');
  if (Lines.size() > 1)
    Allowed.Seconds = std::min(Allowed.Seconds, GradingSeconds);
  std::string Out;
  for (StringRef Line : Lines)
    if (Allowed.Sizes.Stop && *Allowed.Sizes.Stop)
      writeJson(Out, Grade{Grade::Undecided, "interrupted"});
    else
      gradeJson(Forms, Line, {}, Allowed, Out);
  return Out;
}

static std::string dispatch(const Module &M, StringRef Job, StringRef Bytes,
                            const Limits &Allowed, const Served *Home) {
  if (Bytes.size() > Allowed.LineBytes)
    throw Refusal{Allowed.lineTooLong().Message};
  std::string Text = decodeText(Bytes);
  if (Job == "grade")
    return gradeAll(M, Text, Allowed);
  // All the parts of a request together keep the time limit.
  BudgetScope Scope(Allowed.startBudget());
  constexpr std::pair<StringRef, std::string (JsonRequest::*)()> Others[] = {
      {"run", &JsonRequest::run},     {"read", &JsonRequest::read},
      {"step", &JsonRequest::step},   {"verify", &JsonRequest::verify},
      {"poly", &JsonRequest::poly},   {"check", &JsonRequest::check},
      {"equiv", &JsonRequest::equiv}, {"test", &JsonRequest::test}};
  for (auto [Name, Work] : Others)
    if (Name == Job)
      return (JsonRequest(M, Text, Allowed, Home).*Work)();
  throw Refusal{"unknown job '" + Job.str() + "'" + didYouMean(Job, Jobs)};
}

JsonReply answer(const Module &M, StringRef Job, StringRef Request,
                 const Limits &Allowed, const Served *Home) try {
  JsonReply Out;
  shieldedFromHost(
      [&] { Out.Text = dispatch(M, Job, Request, Allowed, Home); });
  return Out;
} catch (const Refusal &Fault) {
  return {refusal({.Message = Fault.Message}), true};
} catch (const LimitReached &Fault) {
  return {refusal({Status::Limit, Fault.what()})};
}

} // namespace rulec::jobs
