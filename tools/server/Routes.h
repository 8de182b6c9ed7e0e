// What each request gets, unless a worker must answer it.

#pragma once

#include "tools/server/Connection.h"
#include "tools/server/Server.h"

namespace rulec::server {

/// The reply that the head of a request decides: a file, or a refusal. Nothing
/// for a job.
std::optional<HttpReply> answerAtOnce(const HttpRequest &R, const Options &How);

/// The JSON object of an error.
HttpReply refusal(int Code, const llvm::Twine &Why);
HttpReply replyOf(jobs::JsonReply Done);

/// Adds the headers that every reply to this request has.
void addCommonHeaders(HttpReply &Reply, const HttpRequest &R,
                      const Options &How);

/// It has nothing that a client could choose freely, so no text of a pupil's.
std::string logLine(const HttpRequest &R, int Code, size_t Bytes);

} // namespace rulec::server
