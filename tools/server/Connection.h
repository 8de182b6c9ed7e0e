// One client's side of HTTP/1.1: its bytes become requests, one at a time, and
// replies become bytes.

#pragma once

#include "runtime/support/LLVM.h"

#include <chrono>
#include <functional>
#include <http_parser.h>
#include <memory>
#include <string>
#include <vector>

struct bufferevent;
struct event_base;

namespace rulec::server {

using Clock = std::chrono::steady_clock;
using Headers = std::vector<std::pair<std::string, std::string>>;

struct HttpRequest {
  /// Empty if there is none.
  StringRef header(StringRef Name) const;

  http_method Method = HTTP_GET;
  /// Without the query.
  std::string Path;
  Headers Fields;
  std::string Body;
  Clock::time_point Start;
};

struct HttpReply {
  int Code = 200;
  StringRef Type;
  std::string Body;
  Headers Fields;
};

/// It lives on the thread of its event loop.
class Connection {
public:
  class Owner {
  public:
    /// The head of a request has come. A reply now spares the client its body.
    virtual void onHead(Connection &From) = 0;
    /// The request is whole. No other is read until it has its reply.
    virtual void onRequest(Connection &From) = 0;
    /// The request cannot be read, and needs a reply with this status.
    virtual void onFault(Connection &From, int Code, StringRef Why) = 0;
    /// Its reply has left, or it is closed and may be destroyed.
    virtual void onQuiet() = 0;

  protected:
    ~Owner() = default;
  };

  Connection(event_base *Base, int Socket, size_t MaxBodyBytes, Owner &Above);
  ~Connection() { close(); }
  Connection(const Connection &) = delete;
  Connection &operator=(const Connection &) = delete;

  HttpRequest &request() { return Current; }
  void send(const HttpReply &Reply, bool IsLast);
  /// Closes it if its client has gone, or has had enough time to see the end.
  void checkClient();

  bool isClosed() const { return !Link; }
  /// Whether a request waits for its reply, or that has not left yet.
  bool isBusy() const;

private:
  enum class Phase { Reading, Waiting, Ending };

  void read();
  void hear(short Events);
  void written();
  int startRequest();
  int endHead();
  int addToBody(StringRef Bytes);
  void write(StringRef Bytes);
  void close();

  bufferevent *Link;
  Owner &Above;
  size_t MaxBodyBytes;
  http_parser Parser{};
  HttpRequest Current;
  Phase State = Phase::Reading;
  bool IsInValue = false, IsWhole = false;
  /// Whether the client has no more to send, and whether the start of its reply
  /// has been sent ahead.
  bool HasEnded = false, IsProbed = false;
  Clock::time_point EndedAt;
};

} // namespace rulec::server
