// ANTLR keeps its caches under locks of the whole process. A child that is
// forked while another thread holds one would wait for it for ever.

#pragma once

namespace rulec {

/// A fork waits until no thread has one of these. They do not nest.
class AntlrGuard {
public:
  AntlrGuard();
  ~AntlrGuard();
  AntlrGuard(const AntlrGuard &) = delete;
  AntlrGuard &operator=(const AntlrGuard &) = delete;
};

} // namespace rulec
