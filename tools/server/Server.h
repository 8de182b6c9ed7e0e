// The jobs of the service and the worksheet over HTTP.

#pragma once

#include "tools/jobs/Served.h"
#include "tools/jobs/Service.h"

namespace rulec::server {

struct Options {
  std::string Address;
  /// With 0 the system chooses.
  uint16_t Port = 0;
  /// Names besides localhost under which it may be reached, and other sites
  /// whose pages may use it.
  std::vector<std::string> Hosts, Origins;
  unsigned Workers = 0, MaxWaiting = 0;
  size_t MaxBodyBytes = 0;
  Limits Allowed;
  /// How long a request may wait for a worker.
  double MaxWaitSeconds = 0;
  /// Whether each request gets a line on standard error.
  bool Logs = false;
};

/// Calls Listening with its port. It returns after SIGTERM or SIGINT, once the
/// requests in hand are answered.
llvm::Error serve(jobs::WatchedModule &M, const Options &How,
                  function_ref<void(uint16_t)> Listening);

} // namespace rulec::server
