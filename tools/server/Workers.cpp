#include "tools/server/Workers.h"

#include "runtime/teach/Grader.h"

#include <malloc.h>

namespace rulec::server {

Workers::Workers(jobs::WatchedModule &M, const Options &How,
                 std::function<void()> Wake)
    : M(M), How(How), Wake(std::move(Wake)) {
  while (Threads.size() < How.Workers)
    Threads.emplace_back([this](const std::stop_token &Stop) { work(Stop); });
}

bool Workers::add(std::shared_ptr<Task> Next) {
  {
    std::lock_guard Guard(Lock);
    if (Running + Waiting.size() >= size_t(How.Workers) + How.MaxWaiting)
      return false;
    Waiting.push_back(std::move(Next));
  }
  HasWork.notify_one();
  return true;
}

bool Workers::withdraw(const Task &Unwanted) {
  std::lock_guard Guard(Lock);
  return std::erase_if(Waiting,
                       [&](const auto &Own) { return Own.get() == &Unwanted; });
}

/// What a hard request has taken would else stay with its thread.
static void returnMemory() {
#ifdef M_TRIM_THRESHOLD
  ::malloc_trim(0);
#endif
}

Tasks Workers::takeFinished() {
  std::lock_guard Guard(Lock);
  return std::exchange(Finished, {});
}

void Workers::work(const std::stop_token &Stop) {
  for (std::unique_lock Guard(Lock);
       HasWork.wait(Guard, Stop, [&] { return !Waiting.empty(); });) {
    std::shared_ptr<Task> Own = std::move(Waiting.front());
    Waiting.pop_front();
    ++Running;
    Guard.unlock();
    Clock::time_point Start = Clock::now();
    Limits Allowed = How.Allowed;
    Allowed.Sizes.Stop = &Own->Stop;
    if (Own->Job == "grade" &&
        !(Allowed.Seconds > 0 && Allowed.Seconds < GradingSeconds))
      Allowed.Seconds = GradingSeconds;
    try {
      std::shared_ptr<const jobs::Served> Home = M.current();
      Own->Reply = Own->Job == "module"
                       ? jobs::JsonReply{Home->describe()}
                       : jobs::answer(*Home->Compiled, Own->Job, Own->Body,
                                      Allowed, Home.get());
    } catch (const std::bad_alloc &) {
      Own->Reply = {
          jobs::refusal({Status::Limit, "the system has no more memory"})};
    }
    if (Clock::now() - Start > std::chrono::milliseconds(50))
      returnMemory();
    Guard.lock();
    --Running;
    Finished.push_back(std::move(Own));
    if (Finished.size() == 1)
      Guard.unlock(), Wake(), Guard.lock();
  }
}

} // namespace rulec::server
