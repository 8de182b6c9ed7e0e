#include "tools/cli/Command.h"
#include "tools/server/Server.h"

#include <thread>

namespace rulec::cli::serve_command {

static Exit serveMain();
static Command Serve("serve",
                     "Serve the worksheet, and JSON requests over HTTP",
                     "rulec serve school --port 8080", serveMain);

static cl::opt<std::string> ModuleName(cl::Positional, cl::desc("[MODULE]"),
                                       cl::sub(Serve));
static cl::opt<unsigned> Port("port", cl::value_desc("N"), cl::init(8080),
                              cl::sub(Serve),
                              cl::desc("The port; 0 for any free one"));
static cl::opt<std::string>
    Address("listen", cl::value_desc("ADDRESS"), cl::init("127.0.0.1"),
            cl::sub(Serve), cl::desc("The address; by default loopback"));
static cl::list<std::string>
    Hosts("allow-host", cl::value_desc("NAME"), cl::sub(Serve),
          cl::desc("A name that the server is reached by"));
static cl::list<std::string>
    Origins("allow-origin", cl::value_desc("ORIGIN"), cl::sub(Serve),
            cl::desc("Another site whose pages may ask"));
static cl::opt<unsigned> Jobs("jobs", cl::value_desc("N"), cl::sub(Serve),
                              cl::desc("Requests that are worked on at once"));
static cl::opt<unsigned> MaxWaiting("max-waiting", cl::value_desc("N"),
                                    cl::init(256), cl::sub(Serve),
                                    cl::desc("Requests that may wait"));
static cl::opt<double> MaxWait("max-wait", cl::value_desc("SECONDS"),
                               cl::init(10), cl::sub(Serve),
                               cl::desc("How long a request may wait (10)"));
static cl::opt<bool>
    HidesRules("hide-rules", cl::sub(Serve),
               cl::desc("Keep the module's text from the page"));
static cl::opt<bool> Quiet("no-log", cl::sub(Serve),
                           cl::desc("Write no line for each request"));
static cl::opt<unsigned> MaxKilobytes("max-request", cl::value_desc("KB"),
                                      cl::init(256), cl::sub(Serve),
                                      cl::desc("The size of a request"));
static LimitOptions LimitFlags(Serve, {.Seconds = 5,
                                       .TraceSteps = 5000,
                                       .Sizes = {.MemoryBytes = 128 << 20,
                                                 .NumberBits = 1 << 20,
                                                 .PolynomialWords = 1 << 20}});

static Exit serveMain() {
  if (Port > UINT16_MAX || Jobs > 1024)
    return fail(Port > UINT16_MAX ? "a port is at most 65535"
                                  : "--jobs is at most 1024");
  Diagnostics Messages;
  auto M = jobs::WatchedModule::open(ModuleName, !HidesRules, Messages);
  report(Messages);
  if (!M)
    return Exit::Usage;
  // With more threads than cores, a few hard requests leave room for the
  // others.
  server::Options How{Address,
                      uint16_t(Port),
                      {Hosts.begin(), Hosts.end()},
                      {Origins.begin(), Origins.end()},
                      Jobs ? Jobs : 6 + std::thread::hardware_concurrency(),
                      MaxWaiting,
                      size_t(MaxKilobytes) << 10,
                      LimitFlags.get(),
                      MaxWait,
                      !Quiet};
  if (llvm::Error Fault = server::serve(*M, How, [](uint16_t Own) {
        print("listening on http://" +
              (StringRef(Address).contains(':') ? "[" + Address + "]"
                                                : Address.getValue()) +
              ":" + std::to_string(Own) + "/\n");
      }))
    return fail(toString(std::move(Fault)), Exit::Failed);
  return Exit::Done;
}

} // namespace rulec::cli::serve_command
