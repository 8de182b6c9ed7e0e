// Threads that answer requests, so that the one with the connections never
// waits.

#pragma once

#include "tools/server/Connection.h"
#include "tools/server/Server.h"

#include <condition_variable>
#include <deque>
#include <thread>

namespace rulec::server {

struct Task {
  Connection *Client = nullptr;
  std::string Job, Body;
  Clock::time_point Since = Clock::now();
  /// Ends the work early.
  std::atomic<bool> Stop = false;
  jobs::JsonReply Reply;
};
using Tasks = std::deque<std::shared_ptr<Task>>;

class Workers {
public:
  /// A worker calls Wake when there is something to take.
  Workers(jobs::WatchedModule &M, const Options &How,
          std::function<void()> Wake);

  /// False if too many are waiting.
  bool add(std::shared_ptr<Task> Next);
  /// False if a worker has taken it.
  bool withdraw(const Task &Unwanted);
  Tasks takeFinished();

private:
  void work(const std::stop_token &Stop);

  jobs::WatchedModule &M;
  const Options &How;
  std::function<void()> Wake;
  std::mutex Lock;
  std::condition_variable_any HasWork;
  Tasks Waiting, Finished;
  size_t Running = 0;
  std::vector<std::jthread> Threads;
};

} // namespace rulec::server
