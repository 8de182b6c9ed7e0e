#include "runtime/verify/Verify.h"
#include "tools/cli/Batch.h"

#include <atomic>

namespace rulec::cli::verify_command {

static Exit verifyMain();
static Command Verify(
    "verify", "Replay JSON traces against a module's rules",
    "rulec run rational --trace --format json -e 'x/x' | rulec verify rational",
    verifyMain);

static cl::opt<std::string> ModuleName(cl::Positional, cl::Required,
                                       cl::desc("MODULE"), cl::sub(Verify));
static cl::list<std::string> Files(cl::Positional, cl::desc("[TRACE]..."),
                                   cl::sub(Verify));
static cl::opt<unsigned> Jobs("jobs", cl::value_desc("N"), cl::desc("Threads"),
                              cl::init(1), cl::sub(Verify));
// A line must have room for the longest answer that `run` writes.
static LimitOptions LimitFlags(Verify, {.LineBytes = Budget().MemoryBytes / 2});

static Exit verifyMain() {
  std::optional<Module> M = loadModule(ModuleName);
  if (!M)
    return Exit::Usage;
  Limits Allowed = LimitFlags.get();
  std::atomic<size_t> Traces = 0, Steps = 0, Rejected = 0;
  Worker Check = [&](const InputLine &Line, Replies &Out) {
    std::optional<Failure> Fault = checkLength(Line, Allowed);
    if (!Fault)
      Fault = runGuarded(Allowed, [&] {
        llvm::Expected<size_t> Count = verifyTrace(*M, Line.Text);
        Steps += Count ? *Count : 0;
        return Count.takeError();
      });
    ++(Fault ? Rejected : Traces);
    if (Fault)
      Out.fail(Line, *Fault);
  };
  Exit Status =
      runBatch({{}, Files, Allowed.LineBytes, Jobs}, [&] { return Check; });
  // An empty pipe usually means that the command before it failed.
  if (Traces + Rejected == 0)
    return Status == Exit::Done
               ? fail("there is no trace to verify", Exit::Failed)
               : Status;
  print(
      "verified " + countOf(Traces, "trace") + " with " +
      countOf(Steps, "step") +
      (Rejected ? "; " + std::to_string(Rejected) + " not verified\n" : "\n"));
  return Status;
}

} // namespace rulec::cli::verify_command
