// Standard output and diagnostics.

#include "runtime/support/Descriptors.h"
#include "tools/cli/Activity.h"
#include "tools/cli/Command.h"

#include <unistd.h>

namespace rulec::cli {

void print(StringRef Text) {
  Progress::erase();
  std::error_code Fault = writeAll(STDOUT_FILENO, Text);
  if (!Fault)
    return;
  // Whoever closed the pipe wants no more, and no complaint either.
  if (Fault != std::errc::broken_pipe)
    fail("cannot write the output: " + Fault.message());
  std::_Exit(int(Exit::Failed));
}

bool wantsColour(int Descriptor) {
  const char *Refusal = std::getenv("NO_COLOR"),
             *Terminal = std::getenv("TERM");
  return ::isatty(Descriptor) && !(Refusal && *Refusal) &&
         !(Terminal && StringRef(Terminal) == "dumb");
}

void report(const Diagnostic &Message) {
  Progress::erase();
  (void)writeAll(STDERR_FILENO, Message.render(wantsColour(STDERR_FILENO)));
}

void report(const Diagnostics &Messages) {
  for (const Diagnostic &Message : Messages.sorted())
    report(Message);
}

Exit fail(const llvm::Twine &Message, Exit Status) {
  report({Severity::Error, {"rulec"}, Message.str()});
  return Status;
}

} // namespace rulec::cli
