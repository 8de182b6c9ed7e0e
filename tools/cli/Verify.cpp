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
static cl::opt<bool> Proves(
    "prove", cl::sub(Verify),
    cl::desc("Also prove that each line follows, without trusting the rules"));
// A line must have room for the longest answer that `run` writes.
static LimitOptions LimitFlags(Verify, {.LineBytes = Budget().MemoryBytes / 2});

using LineCounts = std::array<std::atomic<size_t>, 3>;

/// A refuted line is an error, and an undecided one gets a note.
static llvm::Error proveLines(const Module &M, const InputLine &Line,
                              LineCounts &Counts, Replies &Out) {
  llvm::Expected<std::vector<Proof>> Lines = proveTrace(M, Line.Text);
  if (!Lines)
    return Lines.takeError();
  std::string FirstFalse;
  for (const auto &Next : llvm::enumerate(*Lines)) {
    const Proof &Own = Next.value();
    std::string Name = "line " + std::to_string(Next.index() + 1);
    ++Counts[size_t(Own.Outcome)];
    if (Own.Outcome == Verdict::No && FirstFalse.empty())
      FirstFalse = Name + " is refuted: " + Own.Reason;
    else if (Own.Outcome != Verdict::Yes)
      Out.add({Severity::Note, Line.locate(0),
               Name +
                   (Own.Outcome == Verdict::No ? " is refuted: "
                                               : " is unknown: ") +
                   Own.Reason},
              Exit::Done);
  }
  return FirstFalse.empty() ? llvm::Error::success() : makeError(FirstFalse);
}

static Exit verifyMain() {
  std::optional<Module> M = loadModule(ModuleName);
  if (!M)
    return Exit::Usage;
  Limits Allowed = LimitFlags.get();
  std::atomic<size_t> Traces = 0, Steps = 0, Rejected = 0;
  LineCounts Counts{};
  Worker Check = [&](const InputLine &Line, Replies &Out) {
    std::optional<Failure> Fault = checkLength(Line, Allowed);
    if (!Fault)
      Fault = runGuarded(Allowed, [&] {
        llvm::Expected<size_t> Count = verifyTrace(*M, Line.Text);
        Steps += Count ? *Count : 0;
        return !Count || !Proves ? Count.takeError()
                                 : proveLines(*M, Line, Counts, Out);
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
  if (Proves)
    print("lines: " + std::to_string(Counts[0]) + " proved, " +
          std::to_string(Counts[1]) + " refuted, " + std::to_string(Counts[2]) +
          " unknown\n");
  return Status;
}

} // namespace rulec::cli::verify_command
