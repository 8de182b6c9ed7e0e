// Where the lines of a batch come from.

#pragma once

#include "runtime/support/LineReader.h"
#include "tools/cli/Batch.h"

#include <unistd.h>

namespace rulec::cli {

/// The lines of all inputs, one after another.
class LineSource {
public:
  explicit LineSource(const BatchInput &Input)
      : Input(Input), Files(Input.Files.begin(), Input.Files.end()) {
    if (Input.Arguments.empty() && Files.empty())
      Files.emplace_back("-");
  }
  ~LineSource() { close(); }
  LineSource(const LineSource &) = delete;
  LineSource &operator=(const LineSource &) = delete;

  /// The text lasts until the next call. Unless MayWait, it stops before it
  /// would read or open a file, and so before any fault that it must report to
  /// Out.
  std::optional<InputLine> next(bool MayWait, Replies &Out);

private:
  llvm::Error open();
  void close();

  const BatchInput &Input;
  std::vector<StringRef> Files;
  size_t NextArgument = 0, NextFile = 0;
  std::string Decoded;
  StringRef Name;
  int Descriptor = STDIN_FILENO;
  std::optional<LineReader> Reader;
  uint32_t Number = 0;
};

} // namespace rulec::cli
