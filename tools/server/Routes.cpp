#include "tools/server/Routes.h"

#include "tools/server/Access.h"
#include "tools/server/Files.h"

#include "llvm/Support/Chrono.h"
#include "llvm/Support/FormatVariadic.h"

#include <ctime>

namespace rulec::server {

HttpReply refusal(int Code, const llvm::Twine &Why) {
  HttpReply Reply = {
      Code, "application/json",
      jobs::refusal({Code == 503 ? Status::Limit : Status::Error, Why.str()})};
  if (Code == 503)
    Reply.Fields = {{"Retry-After", "1"}};
  return Reply;
}

HttpReply replyOf(jobs::JsonReply Done) {
  bool HasLines = StringRef(Done.Text).rtrim().contains('\n');
  return {Done.IsRefused ? 400 : 200,
          HasLines ? "application/x-ndjson" : "application/json",
          std::move(Done.Text)};
}

static bool isJob(StringRef Path) {
  return Path.consume_front("/") &&
         (Path == "module" || llvm::is_contained(jobs::Jobs, Path));
}

std::optional<HttpReply> answerAtOnce(const HttpRequest &R,
                                      const Options &How) {
  StringRef Host = R.header("Host"), Origin = R.header("Origin");
  if (!isKnownHost(Host, How))
    return refusal(403, "this host name is not allowed (--allow-host)");
  if (!Origin.empty() && !isKnownOrigin(Origin, Host, How))
    return refusal(403, "this origin is not allowed (--allow-origin)");
  std::optional<File> Stored = fileAt(R.Path);
  if (!Stored && !isJob(R.Path))
    return refusal(404, "there is nothing at this path; see /openapi.json");
  if (!Stored && R.Method == HTTP_POST)
    return std::nullopt;
  if (Stored && (R.Method == HTTP_GET || R.Method == HTTP_HEAD))
    return HttpReply{200,
                     Stored->Type,
                     Stored->Bytes.str(),
                     {{"Content-Security-Policy",
                       // The editors set styles of their own.
                       "default-src 'self'; style-src 'self' 'unsafe-inline'; "
                       "img-src data:; base-uri 'none'; "
                       "frame-ancestors 'self'"}}};
  HttpReply Reply = R.Method == HTTP_OPTIONS
                        ? HttpReply{204}
                        : refusal(405, Stored ? "use GET" : "use POST");
  Reply.Fields = {{"Allow", Stored ? "GET, HEAD" : "POST"}};
  return Reply;
}

void addCommonHeaders(HttpReply &Reply, const HttpRequest &R,
                      const Options &How) {
  Reply.Fields.emplace_back("X-Content-Type-Options", "nosniff");
  Reply.Fields.emplace_back("Vary", "Origin");
  StringRef Host = R.header("Host"), Origin = R.header("Origin");
  if (Origin.empty() || !isKnownHost(Host, How) ||
      !isKnownOrigin(Origin, Host, How))
    return;
  Reply.Fields.emplace_back("Access-Control-Allow-Origin", Origin);
  Reply.Fields.emplace_back("Access-Control-Allow-Headers", "Content-Type");
  Reply.Fields.emplace_back("Access-Control-Expose-Headers", "Retry-After");
}

std::string logLine(const HttpRequest &R, int Code, size_t Bytes) {
  char Time[32];
  std::time_t Now = std::time(nullptr);
  std::tm Parts{};
  std::strftime(Time, sizeof Time, "%FT%TZ", gmtime_r(&Now, &Parts));
  return llvm::formatv(
      "{0} {1} {2} {3} {4} B {5:ms}\n", Time, http_method_str(R.Method),
      isJob(R.Path) || fileAt(R.Path) ? R.Path : "-", Code, Bytes,
      duration_cast<std::chrono::milliseconds>(Clock::now() - R.Start));
}

} // namespace rulec::server
