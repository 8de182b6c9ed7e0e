#include "runtime/vm/machine/StepMeter.h"

#include "runtime/support/Budget.h"

#include "llvm/ADT/MapVector.h"

namespace rulec {

void StepMeter::restart(uint64_t MaxSteps) {
  Steps = Seen = 0;
  Limit = MaxSteps;
  InCycle = false;
  Blamed.reset();
  LastLook = {};
  Searches.clear();
  Jitter = Random();
}

void StepMeter::record(RuleId Fired) {
  note(Fired);
  if (Steps >= Limit)
    throw LimitReached(InCycle ? "the rewriting loops for ever"
                               : "step limit of " + std::to_string(Limit) +
                                     " reached (--max-steps)");
  ++Steps;
  if (!Firings.empty())
    ++Firings[size_t(Fired)];
  if (Seen % 16 != 0)
    return;
  checkDeadline();
  chargeWork(16);
  // Short runs are not worth a second look at the clock.
  if (Seen >= Recent.size())
    LastLook = Budget::Clock::now();
}

std::optional<RuleId> StepMeter::slowRule() const {
  return Budget::Clock::now() - LastLook > std::chrono::milliseconds(100)
             ? Blamed
             : std::nullopt;
}

void StepMeter::noteSearch(const SearchOutcome &Next) {
  auto Known = std::ranges::find(Searches, Next.Search, &SearchOutcome::Search);
  if (Known == Searches.end())
    Searches.push_back(Next);
  else if (std::pair(Next.Ended, Next.Terms) >
           std::pair(Known->Ended, Known->Terms))
    *Known = Next;
}

int64_t StepMeter::grant() {
  if (!Firings.empty() || Seen < 32 || Limit - Steps <= Recent.size())
    return 0;
  // Batches vary in size, so that the steps seen do not keep time with a cycle.
  uint64_t Batch = std::min(Limit - Steps - Recent.size(),
                            MaxBatch - 1024 + Jitter.below(1024));
  Steps += Batch;
  return int64_t(Batch);
}

void StepMeter::reportCycle() {
  if (!std::exchange(InCycle, true))
    Limit = std::min(Limit, Steps + Recent.size());
}

std::vector<StringRef> StepMeter::repeatedRules(const Module &M) const {
  struct Sightings {
    size_t Count = 0;
    uint64_t Last = 0;
  };
  llvm::MapVector<StringRef, Sightings> ByName;
  uint64_t Window = std::min<uint64_t>(Seen, Recent.size());
  for (uint64_t I = Seen - Window; I < Seen; ++I) {
    Sightings &Of = ByName[M[Recent[I % Recent.size()]].Name];
    Of = {Of.Count + 1, I};
  }
  std::vector<StringRef> Names;
  for (const auto &[Name, Of] : ByName)
    if ((Of.Count > 1 || InCycle) &&
        (InCycle || Seen - Of.Last <= Window / 2 + 1))
      Names.push_back(Name);
  return Names;
}

} // namespace rulec
