#include "tools/server/Routes.h"
#include "tools/server/Workers.h"

#include <csignal>
#include <event2/event.h>
#include <event2/listener.h>
#include <list>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "llvm/ADT/DenseMap.h"

namespace rulec::server {
namespace {

template <auto Free> struct FreedBy {
  template <typename T> void operator()(T *Object) const { Free(Object); }
};
using Event = std::unique_ptr<event, FreedBy<event_free>>;
using Seconds = std::chrono::duration<double>;

/// All of it runs on one thread.
class Server final : Connection::Owner {
public:
  Server(jobs::WatchedModule &M, const Options &How)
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

  llvm::Error listen();
  void onHead(Connection &From) override;
  void onRequest(Connection &From) override;
  void onFault(Connection &From, int Code, StringRef Why) override {
    send(From, refusal(Code, Why));
  }
  void onQuiet() override;
  void send(Connection &To, HttpReply Reply);
  void deliver();
  void look();
  void stop();

  const Options &How;
  int Bell = ::eventfd(0, EFD_NONBLOCK | EFD_CLOEXEC);
  std::unique_ptr<event_base, FreedBy<event_base_free>> Base{event_base_new()};
  /// Null once it is told to stop.
  std::unique_ptr<evconnlistener, FreedBy<evconnlistener_free>> Listener;
  Clock::time_point StoppedAt;
  std::list<Connection> Clients;
  /// The task of each client that waits for one.
  llvm::DenseMap<Connection *, std::shared_ptr<Task>> InHand;
  std::optional<Workers> Pool;
};

} // namespace

/// A line is dropped if nobody reads the log, since to wait would stop the
/// server.
static void log(const std::string &Line) {
  pollfd Out = {STDERR_FILENO, POLLOUT, 0};
  if (::poll(&Out, 1, 0) > 0 && Out.revents & POLLOUT)
    std::ignore = ::write(STDERR_FILENO, Line.data(), Line.size());
}

void Server::send(Connection &To, HttpReply Reply) {
  constexpr int ClientHasGone = 499;
  if (How.Logs)
    log(To.isClosed() ? logLine(To.request(), ClientHasGone, 0)
                      : logLine(To.request(), Reply.Code, Reply.Body.size()));
  addCommonHeaders(Reply, To.request(), How);
  To.send(Reply, /*IsLast=*/!Listener);
}

void Server::onHead(Connection &From) {
  // Without that header the body is on its way, and is read before any reply.
  if (From.request().header("Expect").empty())
    return;
  if (std::optional<HttpReply> Reply = answerAtOnce(From.request(), How))
    send(From, std::move(*Reply));
}

void Server::onRequest(Connection &From) {
  HttpRequest &R = From.request();
  if (std::optional<HttpReply> Reply = answerAtOnce(R, How))
    return send(From, std::move(*Reply));
  auto Next = std::make_shared<Task>();
  Next->Client = &From;
  Next->Job = R.Path.substr(1);
  Next->Body = std::move(R.Body);
  if (Listener && Pool->add(Next))
    InHand[&From] = std::move(Next);
  else
    send(From,
         refusal(503, Listener ? "too many requests are waiting (--max-waiting)"
                               : "the server is stopping"));
}

void Server::deliver() {
  eventfd_t Rings = 0;
  ::eventfd_read(Bell, &Rings);
  for (const std::shared_ptr<Task> &Done : Pool->takeFinished()) {
    InHand.erase(Done->Client);
    send(*Done->Client, replyOf(std::move(Done->Reply)));
  }
  onQuiet();
}

/// Drops the work that nobody waits for, or that has waited too long.
void Server::look() {
  if (Listener)
    evconnlistener_enable(Listener.get());
  Clock::time_point Now = Clock::now();
  // Only many answers to grade can take longer than the time limit.
  bool IsOverdue =
      !Listener && How.Allowed.Seconds > 0 &&
      Now - StoppedAt > Seconds(How.Allowed.Seconds + How.MaxWaitSeconds);
  Clients.remove_if([&](Connection &Client) {
    Client.checkClient();
    if (std::shared_ptr<Task> Own = InHand.lookup(&Client)) {
      Own->Stop = IsOverdue || Client.isClosed();
      if ((!Client.isClosed() &&
           Now - Own->Since < Seconds(How.MaxWaitSeconds)) ||
          !Pool->withdraw(*Own))
        return false;
      InHand.erase(&Client);
      send(Client, refusal(503, "no worker became free in time (--max-wait)"));
    }
    return Client.isClosed();
  });
  onQuiet();
}

void Server::stop() {
  if (Listener)
    StoppedAt = Clock::now();
  Listener.reset();
  onQuiet();
}

/// A client that reads slowly cannot put the end off for ever.
void Server::onQuiet() {
  constexpr timeval Patience = {30, 0};
  if (!Listener && InHand.empty())
    event_base_loopexit(Base.get(),
                        llvm::any_of(Clients, std::mem_fn(&Connection::isBusy))
                            ? &Patience
                            : nullptr);
}

llvm::Error Server::listen() {
  auto Fail = [&](StringRef Why) {
    return makeError("cannot listen on " + How.Address + ", port " +
                     llvm::Twine(How.Port) + ": " + Why);
  };
  addrinfo Wanted = {.ai_flags = AI_PASSIVE, .ai_socktype = SOCK_STREAM},
           *Found = nullptr;
  if (::getaddrinfo(How.Address.c_str(), std::to_string(How.Port).c_str(),
                    &Wanted, &Found))
    return Fail("no such address");
  std::unique_ptr<addrinfo, FreedBy<freeaddrinfo>> Address(Found);
  auto Accept = [](evconnlistener *, int Socket, sockaddr *, int, void *Self) {
    auto &Own = *static_cast<Server *>(Self);
    int Yes = 1;
    ::setsockopt(Socket, IPPROTO_TCP, TCP_NODELAY, &Yes, sizeof Yes);
    Own.Clients.emplace_back(Own.Base.get(), Socket, Own.How.MaxBodyBytes,
                             static_cast<Connection::Owner &>(Own));
  };
  Listener.reset(evconnlistener_new_bind(
      Base.get(), Accept, this,
      LEV_OPT_CLOSE_ON_FREE | LEV_OPT_CLOSE_ON_EXEC | LEV_OPT_REUSEABLE,
      SOMAXCONN, Address->ai_addr, int(Address->ai_addrlen)));
  if (!Listener)
    return Fail(std::strerror(errno));
  // Without a free descriptor, accepting would fail again at once.
  evconnlistener_set_error_cb(Listener.get(), [](evconnlistener *Own, void *) {
    evconnlistener_disable(Own);
  });
  return llvm::Error::success();
}

llvm::Error Server::run(function_ref<void(uint16_t)> Listening) {
  constexpr timeval Rest = {0, 100'000};
  event_set_log_callback([](int, const char *) {});
  if (llvm::Error Fault = listen())
    return Fault;
  Event Events[] = {on<&Server::deliver>(Bell, EV_READ),
                    on<&Server::look>(-1, 0, &Rest),
                    on<&Server::stop>(SIGTERM, EV_SIGNAL),
                    on<&Server::stop>(SIGINT, EV_SIGNAL)};

  // Both families have their port in the same place.
  sockaddr_in6 Bound{};
  socklen_t Size = sizeof Bound;
  ::getsockname(evconnlistener_get_fd(Listener.get()),
                reinterpret_cast<sockaddr *>(&Bound), &Size);
  Listening(ntohs(Bound.sin6_port));
  event_base_dispatch(Base.get());
  return llvm::Error::success();
}

llvm::Error serve(jobs::WatchedModule &M, const Options &How,
                  function_ref<void(uint16_t)> Listening) try {
  return Server(M, How).run(Listening);
} catch (const std::system_error &Fault) {
  return makeError("cannot start " + llvm::Twine(How.Workers) +
                   " threads (--jobs): " + Fault.what());
}

} // namespace rulec::server
