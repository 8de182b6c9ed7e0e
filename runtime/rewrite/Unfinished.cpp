#include "runtime/rewrite/Unfinished.h"

#include "runtime/term/Traversal.h"

namespace rulec {

/// The first step of the cycle that the steps end in, and its length.
static std::optional<std::pair<size_t, size_t>> findCycle(const Answer &Run,
                                                          bool IsKnownToLoop) {
  ArrayRef<Step> Steps = Run.Steps;
  auto Repeats = [&](size_t Later, size_t Period) {
    return Steps[Later].Rule == Steps[Later - Period].Rule &&
           equalByHash(Steps[Later].Before, Steps[Later - Period].Before);
  };
  for (size_t Period = 1; Period < Steps.size(); ++Period) {
    size_t Next = Steps.size();
    while (Next > Period && Repeats(Next - 1, Period))
      --Next;
    // A strategy may come back to a term once, and then go on in another way.
    if (Steps.size() - Next >= (IsKnownToLoop ? 1 : 2) * Period)
      return std::pair(Next - Period, Period);
  }
  return std::nullopt;
}

Breakoff shorten(Answer &Unfinished, bool IsKnownToLoop) {
  constexpr size_t MaxSteps = 200, MaxSubterms = 50'000;
  std::vector<Step> &Steps = Unfinished.Steps;
  auto Cycle = findCycle(Unfinished, IsKnownToLoop);
  size_t End = Cycle ? Cycle->first + Cycle->second : Steps.size(), Kept = 0,
         Subterms = 0;
  while (Kept < std::min(End, MaxSteps) &&
         !anySubterm(Steps[Kept].After,
                     [&](Term) { return ++Subterms > MaxSubterms; }))
    ++Kept;
  Breakoff Out{Steps.size() - Kept, Cycle && Kept == End ? Cycle->second : 0};
  Steps.resize(Kept);
  for (Step &S : Steps)
    S.IsMinor = false, S.Group = 0;
  return Out;
}

} // namespace rulec
