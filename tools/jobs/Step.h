// The job that takes one move of a pupil's session.

#pragma once

#include "runtime/output/Json.h"
#include "runtime/teach/Session.h"
#include "tools/jobs/Fields.h"

namespace rulec::jobs {

struct StepRequest {
  enum Kind {
    InitState,
    NormalForm,
    NextRule,
    LocateRule,
    AttachForm,
    Undo,
    Hint,
    CheckSolution,
    Enter,
    Leave
  };

  Kind Op = NextRule;
  /// A term, a rule's name, or the lines of a solution, whose first is the
  /// exercise.
  Strings Texts = {""};
  unsigned Grade = 1;
  size_t Side = 1;
  /// How its texts are written, if it says so.
  std::optional<InputNotation::Kind> Form;
  bool HasDecimalComma = false;

  static StepRequest from(const Fields &Given);
  /// As from() reads it.
  std::string json() const;
  bool starts() const { return Op == InitState || Op == CheckSolution; }
};

/// Its terms last until the session starts anew. It cannot be copied, as its
/// lines refer to its steps.
struct StepReply {
  Reply Move;
  /// The steps of the move, and the one that the plan proposes next, if any.
  WrittenLines Taken, Proposed;
  /// Where the session stands, once it has a term.
  std::optional<Term> Current;
  WrittenConditions Conditions;
  bool IsFinished = false;
  /// For a hint: its text, and what it is taken from.
  std::string Hint;
  rulec::Hint Next;
  WrittenLines NextLine;
  /// The titles of the side calculations that it is in.
  Strings Inside;
  /// For each line of a solution after its first.
  std::optional<std::vector<Reply>> Lines;
};

/// With the standard forms.
SessionOptions withForms(SessionOptions Options = {});

StepReply step(Session &S, const StepRequest &Request);

/// Takes a move again, as from a stored state. Returns whether it could.
bool replay(Session &S, StringRef Request);

/// The hint or the mistake of a reply, typeset. It is empty if there is none.
std::string adviceAsHtml(Session &S, const StepRequest &Request,
                         const StepReply &Reply);

/// Appends the line that answers a request. Number is its line, for errors.
/// More may add members.
Status writeJson(std::string &Out, Session &S, const StepRequest &Request,
                 const StepReply &Reply, uint32_t Number = 1,
                 function_ref<void(JsonWriter &)> More = {});

/// Reads a line of JSON, takes the move, and appends one line whatever the
/// request is.
Status stepJson(Session &S, StringRef Request, uint32_t Number,
                std::string &Out);

/// The same for a line that cannot be read.
Status refuseJson(Session &S, const Failure &Fault, StringRef Request,
                  uint32_t Number, std::string &Out);

} // namespace rulec::jobs
