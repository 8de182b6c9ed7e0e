// What a user at a terminal sees of long work, and how it is stopped.

#pragma once

#include <atomic>
#include <thread>

namespace rulec::cli {

/// Set by Ctrl-C, once catchInterrupts() has been called.
extern std::atomic<bool> Interrupted;
/// The work then has a second to stop by itself.
void catchInterrupts();
/// Ends the process as Ctrl-C does, if that was pressed.
void stopIfInterrupted();

/// While it lives, a terminal on standard error shows how long nothing has been
/// printed.
class Progress {
public:
  Progress();
  ~Progress();

  /// Call before writing to the terminal.
  static void erase();

private:
  std::jthread Ticker;
};

} // namespace rulec::cli
