#include "tools/server/Workers.h"

#include "runtime/grade/Grader.h"

namespace rulec::server {

Workers::Workers(const Module &M, const Options &How,
                 std::function<void()> Wake)
    : M(M), How(How), Wake(std::move(Wake)) {
  while (Threads.size() < How.Workers)
    Threads.emplace_back([this](const std::stop_token &Stop) { work(Stop); });
}

bool Workers::add(Task Next) {
  {
    std::lock_guard Guard(Lock);
    if (Running + Waiting.size() >= size_t(How.Workers) + How.MaxWaiting)
      return false;
    Waiting.push_back(std::move(Next));
  }
  HasWork.notify_one();
  return true;
}

std::deque<Task> Workers::takeFinished() {
  std::lock_guard Guard(Lock);
  return std::exchange(Finished, {});
}

void Workers::work(const std::stop_token &Stop) {
  for (std::unique_lock Guard(Lock);
       HasWork.wait(Guard, Stop, [&] { return !Waiting.empty(); });) {
    Task Own = std::move(Waiting.front());
    Waiting.pop_front();
    ++Running;
    Guard.unlock();
    Limits Allowed = How.Allowed;
    if (Own.Job == "grade" &&
        !(Allowed.Seconds > 0 && Allowed.Seconds < GradingSeconds))
      Allowed.Seconds = GradingSeconds;
    try {
      Own.Reply = service::answer(M, Own.Job, Own.Body, Allowed);
    } catch (const std::bad_alloc &) {
      Own.Reply = {
          service::refusal({Status::Limit, "the system has no more memory"})};
    }
    Guard.lock();
    --Running;
    Finished.push_back(std::move(Own));
    if (Finished.size() == 1)
      Guard.unlock(), Wake(), Guard.lock();
  }
}

} // namespace rulec::server
