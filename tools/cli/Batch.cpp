#include "tools/cli/Batch.h"

#include "tools/cli/Activity.h"

#include "runtime/support/Unicode.h"
#include "tools/cli/LineSource.h"

#include <atomic>
#include <condition_variable>
#include <map>
#include <thread>
#include <unistd.h>

namespace rulec::cli {

Location InputLine::locate(size_t Offset) const {
  return {File.str(), Number,
          uint32_t(countCharacters(Text.take_front(Offset)) + 1)};
}

void Replies::fail(const InputLine &Line, const Failure &Fault) {
  add({Severity::Error, Line.locate(Fault.Offset), Fault.Message,
       Line.Text.take_front(Fault.Offset + 1000).str()},
      exitFor(Fault.Kind));
}

void Replies::add(Diagnostic Message, Exit Severity) {
  Messages.emplace_back(Text.size(), std::move(Message));
  Status = std::max(Status, Severity);
}

Exit Replies::flush() {
  size_t Done = 0;
  for (const auto &[Position, Message] : std::exchange(Messages, {})) {
    print(StringRef(Text).slice(std::exchange(Done, Position), Position));
    report(Message);
  }
  print(StringRef(Text).drop_front(Done));
  Text.clear();
  stopIfInterrupted();
  return std::exchange(Status, Exit::Done);
}

namespace {

/// Threads take chunks of lines in turn. Whoever finishes the oldest chunk
/// prints it, and any later ones that are waiting.
class ParallelBatch {
public:
  ParallelBatch(LineSource &Lines, unsigned Jobs) : Lines(Lines), Jobs(Jobs) {}
  void work(const Worker &Answer);
  Exit status() const { return Status; }

private:
  struct Chunk {
    size_t Ticket = 0;
    std::vector<std::pair<InputLine, std::string>> Lines;
    Replies Out;
  };
  Chunk take(size_t MaxLines);
  void deliver(size_t Ticket, Replies Out);

  LineSource &Lines;
  unsigned Jobs;
  std::atomic<unsigned> Busy = 0;
  std::mutex InputLock, OutputLock;
  std::condition_variable Printed;
  size_t Taken = 0, Delivered = 0;
  bool AtEnd = false;
  std::map<size_t, Replies> Waiting;
  Exit Status = Exit::Done;
};

} // namespace

ParallelBatch::Chunk ParallelBatch::take(size_t MaxLines) {
  std::lock_guard Reading(InputLock);
  {
    std::unique_lock Writing(OutputLock);
    Printed.wait(Writing, [&] { return Taken < Delivered + 8 * size_t(Jobs); });
  }
  Chunk Next{Taken++, {}, {}};
  while (!AtEnd && Next.Lines.size() < MaxLines) {
    std::optional<InputLine> Line = Lines.next(Next.Lines.empty(), Next.Out);
    AtEnd = !Line && Next.Lines.empty();
    if (!Line)
      break;
    Next.Lines.emplace_back(*Line, Line->Text);
  }
  return Next;
}

void ParallelBatch::deliver(size_t Ticket, Replies Out) {
  std::lock_guard Writing(OutputLock);
  Waiting.emplace(Ticket, std::move(Out));
  for (; Waiting.count(Delivered); ++Delivered)
    Status = std::max(Status, Waiting.extract(Delivered).mapped().flush());
  Printed.notify_all();
}

void ParallelBatch::work(const Worker &Answer) {
  // A chunk should take about a millisecond, so that threads seldom meet.
  for (size_t Size = 1;;) {
    Chunk Next = take(Size);
    auto Start = Budget::Clock::now();
    ++Busy;
    for (auto &[Line, Text] : Next.Lines) {
      Line.Text = Text;
      Line.IdleJobs = Jobs - Busy + 1;
      Answer(Line, Next.Out);
    }
    --Busy;
    bool WasQuick = Budget::Clock::now() - Start < std::chrono::milliseconds(1);
    Size = std::clamp<size_t>(WasQuick ? 2 * Size : Size / 2, 1, 4096);
    deliver(Next.Ticket, std::move(Next.Out));
    if (Next.Lines.empty())
      return;
  }
}

static Exit runInTurn(LineSource &Lines, const Worker &Answer) {
  Replies Out;
  Exit Status = Exit::Done;
  for (bool MayWait = true;;) {
    std::optional<InputLine> Line = Lines.next(MayWait, Out);
    if (Line)
      Answer(*Line, Out);
    if (!Line || Out.Text.size() > 1 << 16 || Line->File == "<argument>")
      Status = std::max(Status, Out.flush());
    if (std::exchange(MayWait, !Line) && !Line)
      return Status;
  }
}

Exit runBatch(const BatchInput &Input, function_ref<Worker()> MakeWorker) {
  constexpr unsigned MaxJobs = 1024;
  if (Input.Jobs == 0 || Input.Jobs > MaxJobs)
    return fail("--jobs takes a number from 1 to " + llvm::Twine(MaxJobs));
  // Waiting for someone to type is not work.
  bool ReadsKeys = ::isatty(STDIN_FILENO) &&
                   (llvm::is_contained(Input.Files, "-") ||
                    (Input.Files.empty() && Input.Arguments.empty()));
  std::optional<Progress> Working;
  if (!ReadsKeys)
    Working.emplace(), catchInterrupts();
  LineSource Lines(Input);
  if (Input.Jobs == 1)
    return runInTurn(Lines, MakeWorker());
  ParallelBatch Batch(Lines, Input.Jobs);
  std::vector<std::jthread> Threads;
  try {
    while (Threads.size() + 1 < Input.Jobs)
      Threads.emplace_back(
          [&Batch, Answer = MakeWorker()] { Batch.work(Answer); });
  } catch (const std::system_error &) {
    // The threads that did start do the work.
  }
  Batch.work(MakeWorker());
  Threads.clear();
  return Batch.status();
}

} // namespace rulec::cli
