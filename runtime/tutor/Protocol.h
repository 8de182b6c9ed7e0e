// A session's requests and replies as lines of JSON.

#pragma once

#include "runtime/tutor/Session.h"

namespace rulec {

/// Carries out one request, and appends one line to Out whatever the request
/// is. Number is the request's line, for error messages.
Status answerRequest(Session &S, StringRef Request, uint32_t Number,
                     std::string &Out);

/// Appends the line for a request that could not be read.
void answerFailure(Session &S, const Failure &Fault, uint32_t Number,
                   std::string &Out);

} // namespace rulec
