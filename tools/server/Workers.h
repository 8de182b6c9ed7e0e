// Threads that answer requests, so that the one with the connections never
// waits.

#pragma once

#include "tools/server/Server.h"

#include <condition_variable>
#include <deque>
#include <thread>

struct evhttp_request;

namespace rulec::server {

struct Task {
  evhttp_request *Origin;
  std::string Job, Body;
  service::Reply Reply;
};

class Workers {
public:
  /// A worker calls Wake when there is something to take.
  Workers(const Module &M, const Options &How, std::function<void()> Wake);

  /// False if too many are waiting.
  bool add(Task Next);
  std::deque<Task> takeFinished();

private:
  void work(const std::stop_token &Stop);

  const Module &M;
  const Options &How;
  std::function<void()> Wake;
  std::mutex Lock;
  std::condition_variable_any HasWork;
  std::deque<Task> Waiting, Finished;
  size_t Running = 0;
  std::vector<std::jthread> Threads;
};

} // namespace rulec::server
