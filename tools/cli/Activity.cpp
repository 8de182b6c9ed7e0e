#include "tools/cli/Activity.h"

#include "llvm/Support/raw_ostream.h"

#include <condition_variable>
#include <csignal>
#include <mutex>
#include <unistd.h>
#include <utility>

namespace rulec::cli {

std::atomic<bool> Interrupted;

static void dieOfInterrupt(int) {
  std::signal(SIGINT, SIG_DFL);
  std::raise(SIGINT);
}

void catchInterrupts() {
  auto Note = [](int) {
    Interrupted = true;
    std::signal(SIGALRM, dieOfInterrupt);
    ::alarm(1);
  };
  // A shell has a job in the background ignore the signal.
  if (std::signal(SIGINT, Note) == SIG_IGN)
    std::signal(SIGINT, SIG_IGN);
}

void stopIfInterrupted() {
  if (Interrupted)
    Progress::erase(), dieOfInterrupt(SIGINT);
}

static std::mutex Terminal;
/// Progress is on the screen if this is not zero.
static unsigned SilentSeconds = 0;

Progress::Progress() {
  if (!::isatty(STDERR_FILENO))
    return;
  try {
    Ticker = std::jthread([](const std::stop_token &Stop) {
      std::unique_lock Lock(Terminal);
      std::condition_variable_any Timer;
      while (!Timer.wait_for(Lock, Stop, std::chrono::seconds(1),
                             [&] { return Stop.stop_requested(); }))
        llvm::errs() << "\rworking for " << ++SilentSeconds
                     << " s; Ctrl-C stops";
    });
  } catch (const std::system_error &) {
    // Without a thread to spare, the work goes on in silence.
  }
}

Progress::~Progress() {
  Ticker = {};
  erase();
}

void Progress::erase() {
  std::lock_guard Lock(Terminal);
  if (std::exchange(SilentSeconds, 0))
    llvm::errs() << "\r\033[K";
}

} // namespace rulec::cli
