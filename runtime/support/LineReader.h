// Reading text as people save it. Every text that rulec reads comes through
// here.

#pragma once

#include "runtime/support/LLVM.h"

#include "llvm/Support/Error.h"

#include <functional>
#include <string>

namespace rulec {

/// Yields the lines of a stream in UTF-8, in memory bounded by the longest one.
/// It takes a byte-order mark for UTF-8 or UTF-16, any of LF, CRLF and CR, and
/// reads a line that is not UTF-8 as Windows-1252.
class LineReader {
public:
  /// Fills a buffer with as much as is at hand; zero bytes end the stream.
  using Source = std::function<llvm::Expected<size_t>(MutableArrayRef<char>)>;

  struct Line {
    /// Valid until the next call.
    StringRef Text;
    /// If set, Text is only the start of the line.
    bool IsTooLong;
  };

  explicit LineReader(Source Read, size_t MaxLineBytes = SIZE_MAX)
      : Read(std::move(Read)), MaxLineBytes(MaxLineBytes) {}
  /// Does not close the descriptor.
  static Source fromDescriptor(int Descriptor);

  /// Nothing at the end of the stream.
  llvm::Expected<std::optional<Line>> next();
  /// Whether next() can answer without waiting for the source.
  bool hasLine();

private:
  enum class Encoding { Unknown, Bytes, Utf16Little, Utf16Big };

  llvm::Error fill();
  void detectEncoding();
  void decodeUtf16();

  Source Read;
  size_t MaxLineBytes;
  Encoding Kind = Encoding::Unknown;
  /// Bytes not yet decoded, decoded text, and a line recoded from Windows-1252.
  std::string Raw, Buffer, Recoded;
  /// The next line starts at Begin, and has no end before Scanned.
  size_t Begin = 0, Scanned = 0;
  bool AtEnd = false, AfterReturn = false;
};

/// A whole file's text by the same rules, with LF after each line.
std::string decodeText(StringRef Bytes);
/// The same without the last LF, for a text that stands for one line.
std::string decodeLine(StringRef Bytes);

} // namespace rulec
