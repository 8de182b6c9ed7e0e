// Every job of rulec as a request and a reply in JSON, for the library and the
// server. docs/embedding.md describes them. No request can name a file.

#pragma once

#include "runtime/support/Limits.h"
#include "runtime/vm/image/Module.h"

namespace rulec::jobs {

struct JsonReply {
  /// One line for each line of a request to grade, and else one line.
  std::string Text;
  /// The request itself was at fault, and not a term or a rule in it.
  bool IsRefused = false;
};

constexpr StringRef Jobs[] = {"run",  "read",  "grade", "step", "verify",
                              "poly", "check", "equiv", "test"};

struct Served;

/// It keeps no state, so any number of threads may call it. A request's own
/// rules may use the imports and translations of Home.
JsonReply answer(const Module &M, StringRef Job, StringRef Request,
                 const Limits &Allowed, const Served *Home = nullptr);

/// The reply that has only an error.
std::string refusal(const Failure &Fault);

} // namespace rulec::jobs
