#include "tools/server/Connection.h"

#include "llvm/ADT/StringExtras.h"

#include <ctime>
#include <event2/buffer.h>
#include <event2/bufferevent.h>
#include <event2/event.h>
#include <poll.h>
#include <sys/socket.h>

namespace rulec::server {

constexpr size_t MaxHeadBytes = 16 << 10, MaxUnreadBytes = 64 << 10;
constexpr StringRef Protocol = "HTTP/1.1 ";
constexpr StringRef TooLarge = "the request is too large (--max-request)";

StringRef HttpRequest::header(StringRef Name) const {
  for (const auto &[Own, Value] : Fields)
    if (Name.equals_insensitive(Own))
      return StringRef(Value).trim();
  return "";
}

Connection::Connection(event_base *Base, int Socket, size_t MaxBodyBytes,
                       Owner &Above)
    : Link(bufferevent_socket_new(Base, Socket, BEV_OPT_CLOSE_ON_FREE)),
      Above(Above), MaxBodyBytes(MaxBodyBytes) {
  constexpr timeval Silence = {30, 0};
  http_parser_init(&Parser, HTTP_REQUEST);
  Parser.data = this;
  if (!Link)
    return;
  bufferevent_setcb(
      Link,
      [](bufferevent *, void *Self) {
        static_cast<Connection *>(Self)->read();
      },
      [](bufferevent *, void *Self) {
        static_cast<Connection *>(Self)->written();
      },
      [](bufferevent *, short Events, void *Self) {
        static_cast<Connection *>(Self)->hear(Events);
      },
      this);
  bufferevent_setwatermark(Link, EV_READ, 0, MaxUnreadBytes);
  bufferevent_set_timeouts(Link, &Silence, &Silence);
  bufferevent_enable(Link, EV_READ | EV_WRITE);
}

void Connection::close() {
  if (Link)
    bufferevent_free(std::exchange(Link, nullptr));
}

bool Connection::isBusy() const {
  return Link && (State == Phase::Waiting ||
                  evbuffer_get_length(bufferevent_get_output(Link)));
}

void Connection::write(StringRef Bytes) {
  bufferevent_write(Link, Bytes.data(), Bytes.size());
}

int Connection::startRequest() {
  Current = {.Start = Clock::now()};
  IsInValue = IsWhole = false;
  return 0;
}

int Connection::endHead() {
  Current.Method = http_method(Parser.method);
  http_parser_url Parts{};
  bool HasPath = !http_parser_parse_url(Current.Path.data(),
                                        Current.Path.size(), false, &Parts);
  const auto &[Start, Size] = Parts.field_data[UF_PATH];
  Current.Path = HasPath ? Current.Path.substr(Start, Size) : "";
  bool IsChunked = Parser.flags & F_CHUNKED;
  uint64_t Length = Parser.flags & F_CONTENTLENGTH ? Parser.content_length : 0;
  // No other protocol is offered, so a wish to change to one means nothing.
  Parser.upgrade = false;
  if (!IsChunked && !Length)
    return 0;

  Above.onHead(*this);
  if (State == Phase::Reading && Length > MaxBodyBytes)
    Above.onFault(*this, 413, TooLarge);
  if (State == Phase::Reading && Parser.http_minor > 0 &&
      Current.header("Expect").equals_insensitive("100-continue"))
    write((Protocol + "100 Continue\r\n\r\n").str());
  return State == Phase::Reading ? 0 : -1;
}

int Connection::addToBody(StringRef Bytes) {
  if (Current.Body.size() + Bytes.size() > MaxBodyBytes)
    return Above.onFault(*this, 413, TooLarge), -1;
  Current.Body += Bytes;
  return 0;
}

void Connection::read() {
  static constexpr auto Of = [](http_parser *P) -> Connection & {
    return *static_cast<Connection *>(P->data);
  };
  static constexpr http_parser_settings Parts = {
      .on_message_begin = [](http_parser *P) { return Of(P).startRequest(); },
      .on_url =
          [](http_parser *P, const char *Text, size_t Size) {
            return Of(P).Current.Path.append(Text, Size), 0;
          },
      .on_header_field =
          [](http_parser *P, const char *Text, size_t Size) {
            Headers &Fields = Of(P).Current.Fields;
            if (std::exchange(Of(P).IsInValue, false) || Fields.empty())
              Fields.emplace_back();
            return Fields.back().first.append(Text, Size), 0;
          },
      .on_header_value =
          [](http_parser *P, const char *Text, size_t Size) {
            Of(P).IsInValue = true;
            return Of(P).Current.Fields.back().second.append(Text, Size), 0;
          },
      .on_headers_complete = [](http_parser *P) { return Of(P).endHead(); },
      .on_body =
          [](http_parser *P, const char *Text, size_t Size) {
            return Of(P).addToBody({Text, Size});
          },
      .on_message_complete =
          [](http_parser *P) {
            Of(P).IsWhole = true;
            return http_parser_pause(P, true), 0;
          }};
  http_parser_set_max_header_size(MaxHeadBytes);

  evbuffer *Input = bufferevent_get_input(Link);
  // A client that reads no replies is not asked for more requests.
  while (State == Phase::Reading && !isBusy() && evbuffer_get_length(Input)) {
    auto *Bytes = reinterpret_cast<const char *>(evbuffer_pullup(Input, -1));
    http_parser_pause(&Parser, false);
    evbuffer_drain(Input, http_parser_execute(&Parser, &Parts, Bytes,
                                              evbuffer_get_length(Input)));
    if (HTTP_PARSER_ERRNO(&Parser) == HPE_PAUSED) {
      State = Phase::Waiting;
      Above.onRequest(*this);
    } else if (State == Phase::Reading &&
               HTTP_PARSER_ERRNO(&Parser) != HPE_OK) {
      IsWhole = false;
      if (HTTP_PARSER_ERRNO(&Parser) == HPE_HEADER_OVERFLOW)
        Above.onFault(*this, 431, "the head of the request is too large");
      else
        Above.onFault(*this, 400, "this is no HTTP request");
      break;
    }
  }
  if (State == Phase::Ending)
    evbuffer_drain(Input, evbuffer_get_length(Input));
}

void Connection::send(const HttpReply &Reply, bool IsLast) {
  if (!Link)
    return;
  IsLast |= !IsWhole || !http_should_keep_alive(&Parser);
  char Date[64];
  std::time_t Now = std::time(nullptr);
  std::tm Parts{};
  std::strftime(Date, sizeof Date, "%a, %d %b %Y %T GMT",
                gmtime_r(&Now, &Parts));
  std::string Head =
      (std::exchange(IsProbed, false) ? "" : Protocol.str()) +
      std::to_string(Reply.Code) + " " +
      http_status_str(http_status(Reply.Code)) + "\r\nDate: " + Date +
      "\r\nConnection: " + (IsLast ? "close" : "keep-alive") + "\r\n";
  if (Reply.Code != 204)
    Head += "Content-Type: " + Reply.Type.str() +
            "\r\nContent-Length: " + std::to_string(Reply.Body.size()) + "\r\n";
  for (const auto &[Name, Value] : Reply.Fields)
    Head += Name + ": " + Value + "\r\n";
  write(Head + "\r\n");
  if (Current.Method != HTTP_HEAD)
    write(Reply.Body);
  State = IsLast ? Phase::Ending : Phase::Reading;
}

/// To close at once with a body still unread would destroy the reply on its
/// way.
void Connection::written() {
  if (State == Phase::Reading)
    read();
  if (State == Phase::Ending && !isBusy()) {
    ::shutdown(bufferevent_getfd(Link), SHUT_WR);
    EndedAt = Clock::now();
    read();
  }
  if (HasEnded && !isBusy())
    close();
  Above.onQuiet();
}

/// A client that has only stopped sending looks like one that has gone, until
/// something is sent to it. The words that every reply starts with do for that.
void Connection::hear(short Events) {
  bool IsReading = Events & BEV_EVENT_READING;
  HasEnded |= IsReading && Events & BEV_EVENT_EOF;
  if (!IsReading || Events & BEV_EVENT_ERROR || !isBusy()) {
    close();
    Above.onQuiet();
  } else if (!HasEnded) {
    bufferevent_enable(Link, EV_READ);
  } else if (State == Phase::Waiting && !std::exchange(IsProbed, true)) {
    write(Protocol);
  }
}

void Connection::checkClient() {
  constexpr std::chrono::seconds Lingering(5);
  if (!Link)
    return;
  pollfd Socket = {bufferevent_getfd(Link), 0, 0};
  if ((IsProbed && ::poll(&Socket, 1, 0) > 0) ||
      (State == Phase::Ending && !isBusy() &&
       Clock::now() > EndedAt + Lingering))
    close();
}

} // namespace rulec::server
