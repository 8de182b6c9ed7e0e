#include "tools/service/Service.h"

#include "runtime/engine/Host.h"
#include "runtime/grade/Grader.h"
#include "runtime/text/LineReader.h"
#include "runtime/trace/Json.h"
#include "tools/loader/Loader.h"
#include "tools/service/Request.h"

namespace rulec::service {

std::string refusal(const Failure &Fault) {
  static const SymbolTable NoNames;
  std::string Out;
  JsonWriter Json(Out, NoNames);
  Json.object([&] { Json.failure(Fault, {"", 1, 1}); });
  return Out + "\n";
}

/// One request may be spread over lines. Several have a line each, and each has
/// its own time.
static std::string gradeAll(const Module &M, StringRef Text, Limits Allowed) {
  const Module &Forms =
      M.lookupRuleset("elementary") ? M : *libraryModule("forms");
  SmallVector<StringRef, 1> Lines = {Text = Text.trim()};
  if (Text.split('\n').first.rtrim().take_back() == "}")
    Lines.clear(), Text.split(Lines, '\n');
  if (Lines.size() > 1)
    Allowed.Seconds = std::min(Allowed.Seconds, GradingSeconds);
  std::string Out;
  for (StringRef Line : Lines)
    if (Allowed.Sizes.Stop && *Allowed.Sizes.Stop)
      writeJson(Out, {Grade::Undecided, "interrupted"});
    else
      gradeJson(Forms, Line, {}, Allowed, Out);
  return Out;
}

static std::string dispatch(const Module &M, StringRef Job, StringRef Bytes,
                            const Limits &Allowed) {
  if (Bytes.size() > Allowed.LineBytes)
    throw Refusal{Allowed.lineTooLong().Message};
  std::string Text = decodeText(Bytes);
  if (Job == "grade")
    return gradeAll(M, Text, Allowed);
  // All the parts of a request together keep the time limit.
  BudgetScope Scope(Allowed.startBudget());
  constexpr std::pair<StringRef, std::string (*)(Request &)> Others[] = {
      {"run", run},       {"read", read}, {"step", step},
      {"verify", verify}, {"poly", poly}, {"check", check}};
  for (auto [Name, Work] : Others)
    if (Name == Job) {
      Request R(M, Text, Allowed);
      return Work(R);
    }
  throw Refusal{"unknown job '" + Job.str() + "'" + didYouMean(Job, Jobs)};
}

Reply answer(const Module &M, StringRef Job, StringRef Request,
             const Limits &Allowed) try {
  Reply Out;
  shieldedFromHost([&] { Out.Text = dispatch(M, Job, Request, Allowed); });
  return Out;
} catch (const Refusal &Fault) {
  return {refusal({.Message = Fault.Message}), true};
} catch (const LimitReached &Fault) {
  return {refusal({Status::Limit, Fault.what()})};
}

} // namespace rulec::service
