#include "tools/server/Access.h"
#include "tools/server/Files.h"
#include "tools/server/Workers.h"

#include <csignal>
#include <set>

#include <event2/buffer.h>
#include <event2/event.h>
#include <event2/http.h>
#include <event2/listener.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/eventfd.h>
#include <unistd.h>

namespace rulec::server {
namespace {

template <auto Free> struct FreedBy {
  template <typename T> void operator()(T *Object) const { Free(Object); }
};
using Event = std::unique_ptr<event, FreedBy<event_free>>;

/// All of it runs on one thread.
class Server {
public:
  Server(const Module &M, const Options &How)
      : How(How),
        Pool(std::in_place, M, How, [this] { ::eventfd_write(Bell, 1); }) {}
  ~Server() { Pool.reset(), ::close(Bell); }
  llvm::Error run(function_ref<void(uint16_t)> Listening);

private:
  template <void (Server::*Handle)()>
  Event on(int Source, short What, const timeval *Period = nullptr) {
    Event Own(event_new(
        Base.get(), Source, short(What | EV_PERSIST),
        [](int, short, void *Self) {
          (static_cast<Server *>(Self)->*Handle)();
        },
        this));
    event_add(Own.get(), Period);
    return Own;
  }
  void route(evhttp_request *R);
  void send(evhttp_request *R, int Code, const char *Type, StringRef Body);
  void refuse(evhttp_request *R, int Code, const llvm::Twine &Why,
              Status Kind = Status::Error) {
    send(R, Code, "application/json", service::refusal({Kind, Why.str()}));
  }
  void watchUntilSent(evhttp_request *R);
  void deliver();
  void resumeAccepting();
  void stop();
  void endIfIdle();

  const Options &How;
  /// The connections with a reply that has not left yet.
  std::set<evhttp_connection *> Sending;
  int Bell = ::eventfd(0, EFD_NONBLOCK | EFD_CLOEXEC);
  std::unique_ptr<event_base, FreedBy<event_base_free>> Base{event_base_new()};
  /// Null once it is told to stop.
  evhttp_bound_socket *Listener = nullptr;
  size_t InHand = 0;
  std::unique_ptr<evhttp, FreedBy<evhttp_free>> Http{evhttp_new(Base.get())};
  std::optional<Workers> Pool;
};

} // namespace

constexpr int SilentSeconds = 30, MaxHeaderBytes = 16 << 10;

static StringRef headerOf(evhttp_request *R, const char *Name) {
  const char *Value =
      evhttp_find_header(evhttp_request_get_input_headers(R), Name);
  return Value ? Value : "";
}

static void addHeader(evhttp_request *R, const char *Name, const char *Value) {
  evhttp_add_header(evhttp_request_get_output_headers(R), Name, Value);
}

void Server::watchUntilSent(evhttp_request *R) {
  evhttp_connection *Link = evhttp_request_get_connection(R);
  if (!Link)
    return;
  Sending.insert(Link);
  static constexpr auto Forget = [](evhttp_connection *Done, void *Self) {
    static_cast<Server *>(Self)->Sending.erase(Done);
    static_cast<Server *>(Self)->endIfIdle();
  };
  evhttp_connection_set_closecb(Link, Forget, this);
  evhttp_request_set_on_complete_cb(
      R,
      [](evhttp_request *Done, void *Self) {
        Forget(evhttp_request_get_connection(Done), Self);
      },
      this);
}

void Server::send(evhttp_request *R, int Code, const char *Type,
                  StringRef Body) {
  addHeader(R, "Content-Type", Type);
  addHeader(R, "X-Content-Type-Options", "nosniff");
  if (!Listener)
    addHeader(R, "Connection", "close");
  if (evhttp_request_get_command(R) != EVHTTP_REQ_HEAD)
    evbuffer_add(evhttp_request_get_output_buffer(R), Body.data(), Body.size());
  watchUntilSent(R);
  evhttp_send_reply(R, Code, nullptr, nullptr);
}

void Server::route(evhttp_request *R) {
  StringRef Host = headerOf(R, "Host"), Origin = headerOf(R, "Origin");
  if (!isKnownHost(Host, How))
    return refuse(R, 403, "this host name is not allowed (--allow-host)");
  if (!Origin.empty() && !isKnownOrigin(Origin, Host, How))
    return refuse(R, 403, "this origin is not allowed (--allow-origin)");
  if (!Origin.empty()) {
    addHeader(R, "Access-Control-Allow-Origin", Origin.data());
    addHeader(R, "Access-Control-Allow-Headers", "Content-Type");
    addHeader(R, "Vary", "Origin");
  }
  const char *Own = evhttp_uri_get_path(evhttp_request_get_evhttp_uri(R));
  StringRef Path = Own ? Own : "", Job = Path.substr(1);
  evhttp_cmd_type Method = evhttp_request_get_command(R);
  std::optional<File> Stored = fileAt(Path);
  if (!Stored && !llvm::is_contained(service::Jobs, Job))
    return refuse(R, 404, "there is nothing at this path; see /openapi.json");
  if (Method == EVHTTP_REQ_OPTIONS ||
      Stored.has_value() == (Method == EVHTTP_REQ_POST)) {
    addHeader(R, "Allow", Stored ? "GET, HEAD" : "POST");
    return Method == EVHTTP_REQ_OPTIONS
               ? send(R, 204, "text/plain", "")
               : refuse(R, 405, Stored ? "use GET" : "use POST");
  }
  if (Stored) {
    addHeader(R, "Content-Security-Policy",
              "default-src 'self'; img-src data:; base-uri 'none'; "
              "frame-ancestors 'self'");
    return send(R, 200, Stored->Type, Stored->Bytes);
  }
  evbuffer *Input = evhttp_request_get_input_buffer(R);
  std::string Body(evbuffer_get_length(Input), '\0');
  evbuffer_remove(Input, Body.data(), Body.size());
  if (Listener && Pool->add({R, Job.str(), std::move(Body)}))
    return void(++InHand);
  addHeader(R, "Retry-After", "1");
  refuse(R, 503,
         Listener ? "too many requests are waiting (--max-waiting)"
                  : "the server is stopping",
         Status::Limit);
}

void Server::deliver() {
  eventfd_t Rings = 0;
  ::eventfd_read(Bell, &Rings);
  for (const Task &Done : Pool->takeFinished()) {
    send(Done.Origin, Done.Reply.IsRefused ? 400 : 200, "application/json",
         Done.Reply.Text);
    --InHand;
  }
  endIfIdle();
}

void Server::stop() {
  if (Listener)
    evhttp_del_accept_socket(Http.get(), std::exchange(Listener, nullptr));
  endIfIdle();
}

/// A client that reads slowly cannot put the end off for ever.
void Server::endIfIdle() {
  constexpr timeval Patience = {SilentSeconds, 0};
  if (!Listener && !InHand)
    event_base_loopexit(Base.get(), Sending.empty() ? nullptr : &Patience);
}

void Server::resumeAccepting() {
  if (Listener)
    evconnlistener_enable(evhttp_bound_socket_get_listener(Listener));
}

llvm::Error Server::run(function_ref<void(uint16_t)> Listening) {
  constexpr timeval Rest = {0, 250'000};
  event_set_log_callback([](int, const char *) {});
  Listener =
      evhttp_bind_socket_with_handle(Http.get(), How.Address.c_str(), How.Port);
  if (!Listener)
    return makeError(
        "cannot listen on " + How.Address + ", port " + llvm::Twine(How.Port) +
        ": " +
        (errno && errno != ENOENT ? std::strerror(errno) : "no such address"));
  int Socket = evhttp_bound_socket_get_fd(Listener), Yes = 1;
  ::setsockopt(Socket, IPPROTO_TCP, TCP_NODELAY, &Yes, sizeof Yes);
  ::listen(Socket, SOMAXCONN);
  // Without a free descriptor, accepting would fail again at once.
  evconnlistener_set_error_cb(
      evhttp_bound_socket_get_listener(Listener),
      [](evconnlistener *Own, void *) { evconnlistener_disable(Own); });
  evhttp_set_timeout(Http.get(), SilentSeconds);
  evhttp_set_max_headers_size(Http.get(), MaxHeaderBytes);
  evhttp_set_max_body_size(Http.get(), ev_ssize_t(How.MaxBodyBytes));
  evhttp_set_flags(Http.get(), EVHTTP_SERVER_LINGERING_CLOSE);
  evhttp_set_allowed_methods(Http.get(), EVHTTP_REQ_GET | EVHTTP_REQ_HEAD |
                                             EVHTTP_REQ_POST |
                                             EVHTTP_REQ_OPTIONS);
  evhttp_set_gencb(
      Http.get(),
      [](evhttp_request *R, void *Self) {
        static_cast<Server *>(Self)->route(R);
      },
      this);
  Event Events[] = {on<&Server::deliver>(Bell, EV_READ),
                    on<&Server::resumeAccepting>(-1, 0, &Rest),
                    on<&Server::stop>(SIGTERM, EV_SIGNAL),
                    on<&Server::stop>(SIGINT, EV_SIGNAL)};

  // Both families have their port in the same place.
  sockaddr_in6 Bound{};
  socklen_t Size = sizeof Bound;
  ::getsockname(Socket, reinterpret_cast<sockaddr *>(&Bound), &Size);
  Listening(ntohs(Bound.sin6_port));
  event_base_dispatch(Base.get());
  return llvm::Error::success();
}

llvm::Error serve(const Module &M, const Options &How,
                  function_ref<void(uint16_t)> Listening) try {
  return Server(M, How).run(Listening);
} catch (const std::system_error &Fault) {
  return makeError("cannot start " + llvm::Twine(How.Workers) +
                   " threads (--jobs): " + Fault.what());
}

} // namespace rulec::server
