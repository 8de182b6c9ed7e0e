// A ruleset's program as machine code: the whole interface of the generator.

#pragma once

#include "runtime/vm/native/Context.h"
#include "runtime/vm/native/Pages.h"

#include <deque>

namespace rulec::native {

class Code {
public:
  /// Null on a processor that has no generator, and in a host that forbids
  /// executable memory. It lasts as long as the module.
  static std::unique_ptr<Code> compile(const Source &From);
  /// What compile() makes, as assembly text.
  static std::optional<std::string> list(const Source &From);

  struct Entry {
    Symbol Head;
    const std::byte *Start;
  };
  /// The functions that have native code.
  ArrayRef<Entry> entries() const { return Entries; }
  /// No call takes more of the stack.
  size_t frameWords() const { return FrameWords; }

  /// Calls a function on the first registers, and runs to the first request.
  void enter(Context &State, const std::byte *Start) const;
  /// Goes on after a request, which may be one of other code.
  void resume(Context &State) const;

  /// If the function that was entered has only its return left, ends it now.
  bool leavesForGood(Context &State) const;

private:
  void run(Context &State, uint64_t From) const;

  Pages Text;
  std::vector<Entry> Entries;
  std::deque<Request> Requests;
  size_t Exit = 0, FrameWords = 0;
};

} // namespace rulec::native
