// Stepping without a session: the state is the list of the requests that have
// moved, and they are replayed.

#include "runtime/tutor/Protocol.h"
#include "tools/service/Request.h"

#include "llvm/Support/FormatVariadic.h"

namespace rulec::service {

std::string step(Request &R) {
  constexpr size_t MaxMoves = 200;
  constexpr StringRef Own[] = {"op", "term", "rule", "grade", "lines"};
  R.allow({"op", "term", "rule", "grade", "lines", "state", "ruleset", "rules",
           "from", "unknowns", "assume", "lang"});
  std::string Op = R.need("op");
  auto State = R.get<std::vector<std::string>>("state");
  bool Starts = Op == "init_state" || Op == "check_solution";
  if (!Starts && State.size() > MaxMoves)
    throw Refusal{"the state has more than " + std::to_string(MaxMoves) +
                  " moves"};
  llvm::json::Object Move;
  for (StringRef Name : Own)
    if (const llvm::json::Value *Field = R.Fields.get(Name))
      Move[Name] = *Field;
  std::string Line = llvm::formatv("{0}", llvm::json::Value(std::move(Move))),
              Reply;

  Session Pupil(
      R.module(), R.ruleset(), R.Allowed,
      {R.notation(), R.get<std::vector<std::string>>("assume"), &R.words()});

  for (const std::string &Earlier :
       Starts ? ArrayRef<std::string>() : arrayRef(State)) {
    if (answerRequest(Pupil, Earlier, 1, Reply) >= Status::Error)
      throw Refusal{"the state does not fit this module, or takes too long"};
    Reply.clear();
  }
  Status Outcome = answerRequest(Pupil, Line, 1, Reply);
  if (Starts && Outcome < Status::Error)
    State = {Line};
  else if (Outcome == Status::Ok && Op != "hint" && Op != "next_rule")
    State.push_back(Line);
  addMember(Reply, "state", State);
  return Reply;
}

} // namespace rulec::service
