// Source texts, and the messages about them.

#pragma once

#include "runtime/support/Diagnostic.h"

#include <memory>
#include <vector>

#include "llvm/ADT/StringMap.h"

namespace rulec {

/// As in a Location.
struct Position {
  uint32_t Line = 0, Column = 0;

  auto operator<=>(const Position &) const = default;
};

class Source {
public:
  /// Decodes Bytes as decodeText() does.
  Source(std::string Name, StringRef Bytes);

  const std::string &name() const { return Name; }
  StringRef text() const { return Text; }
  /// Empty if there is no such line.
  StringRef line(uint32_t Number) const;
  Location locate(Position Where) const {
    return {Name, Where.Line, Where.Column};
  }
  /// Of a byte of text().
  Position positionOf(const char *Byte) const;

  /// Whether it is a file of the embedded library, where the paths that it
  /// imports then lead.
  bool IsStandard = false;
  /// If set, the paths that it imports lead to these texts, and never to the
  /// disk.
  std::shared_ptr<const llvm::StringMap<std::string>> Neighbours;

private:
  std::string Name, Text;
  std::vector<size_t> LineStarts;
  /// The characters before each block of bytes, for columns in a long line.
  std::vector<size_t> BlockStarts;
};

/// Collects messages, so that one run reports many.
class Diagnostics {
public:
  static constexpr size_t MaxErrors = 100;

  void report(Severity Level, const Source &In, Position Where,
              const llvm::Twine &Message);
  /// Past MaxErrors it throws LimitReached, as the text is hardly a module.
  void error(const Source &In, Position Where, const llvm::Twine &Message);
  void report(Diagnostic Message);
  void append(Diagnostics Other) {
    Errors += Other.Errors;
    std::ranges::move(Other.Groups, std::back_inserter(Groups));
  }

  size_t errorCount() const { return Errors; }
  /// By file and place, each with its notes after it, and without repeats.
  std::vector<Diagnostic> sorted() const;

private:
  /// Each group is a message and its notes.
  std::vector<std::vector<Diagnostic>> Groups;
  size_t Errors = 0;
};

} // namespace rulec
