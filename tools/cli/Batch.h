// Answering lines of input in order, on any number of threads.

#pragma once

#include "tools/cli/Command.h"

#include <functional>

namespace rulec::cli {

struct InputLine {
  StringRef File;
  uint32_t Number = 0;
  StringRef Text;
  /// If set, Text is only the start of the line.
  bool IsTooLong = false;
  /// The threads that have nothing else to do, this one included.
  unsigned IdleJobs = 1;

  Location locate(size_t Offset) const;
};

/// What some lines print.
class Replies {
public:
  /// For standard output.
  std::string Text;

  /// Queues a diagnostic for a line after the text so far.
  void fail(const InputLine &Line, const Failure &Fault);
  void add(Diagnostic Message, Exit Severity);
  /// Prints and empties it.
  Exit flush();

private:
  std::vector<std::pair<size_t, Diagnostic>> Messages;
  Exit Status = Exit::Done;
};

struct BatchInput {
  /// Lines from the command line, and then files, where "-" is standard input.
  /// With neither, standard input is read.
  ArrayRef<std::string> Arguments, Files;
  size_t MaxLineBytes;
  unsigned Jobs = 1;
  /// For a protocol in which every line gets an answer.
  bool KeepsBlankLines = false;
};

/// Each thread gets a worker of its own.
using Worker = std::function<void(const InputLine &, Replies &)>;

/// Skips blank lines and comments. Memory does not grow with the input, and
/// whatever has been read is answered before more input is waited for.
Exit runBatch(const BatchInput &Input, function_ref<Worker()> MakeWorker);

inline std::optional<Failure> checkLength(const InputLine &Line,
                                          const Limits &Allowed) {
  return Line.IsTooLong ? std::optional(Allowed.lineTooLong()) : std::nullopt;
}

} // namespace rulec::cli
