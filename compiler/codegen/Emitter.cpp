#include "compiler/codegen/Emitter.h"

#include <numeric>

namespace rulec {

void Emitter::restore(Snapshot Earlier) {
  Depth = Earlier.Depth;
  for (; Log.size() > Earlier.Known; Log.pop_back())
    Registers.erase(Log.back());
}

uint32_t Emitter::obtain(Content Wanted, function_ref<uint32_t()> Compute) {
  if (auto Found = Registers.find(Wanted); Found != Registers.end())
    return Found->second;
  uint32_t Result = Compute();
  remember(Wanted, Result);
  return Result;
}

void Emitter::remember(Content What, uint32_t Register) {
  if (Registers.try_emplace(What, Register).second)
    Log.push_back(What);
}

uint32_t Emitter::produce(Instruction I) {
  I.Dst = Depth;
  emit(std::move(I));
  return push();
}

void Emitter::emit(Instruction I, Label &Fail) {
  if (!Fail.Registers)
    Fail.Registers = snapshot();
  if (Fail.Address)
    I.Fail = *Fail.Address;
  else
    Fail.Jumps.push_back(here());
  emit(std::move(I));
}

bool Emitter::place(Label &L) {
  if (L.Jumps.empty())
    return false;
  for (uint32_t Jump : L.Jumps)
    Code[Jump].Fail = here();
  restore(*L.Registers);
  return true;
}

void Emitter::compact(uint32_t Start, uint32_t Base) {
  std::vector<uint32_t> LastUse(Depth), Renamed(Depth);
  for (uint32_t At = Start; At < here(); ++At)
    for (uint32_t Register : Code[At].In)
      LastUse[Register] = At;
  std::iota(Renamed.begin(), Renamed.end(), 0);
  // The last use of what each register holds now.
  std::vector<uint32_t> Held(LastUse.begin(), LastUse.begin() + Base);
  for (uint32_t At = Start; At < here(); ++At) {
    Instruction &I = Code[At];
    for (uint32_t &Register : I.In)
      Register = Renamed[Register];
    if (traitsOf(I.Op).Results == 0)
      continue;
    while (!Held.empty() && Held.back() <= At)
      Held.pop_back();
    Held.push_back(LastUse[I.Dst]);
    I.Dst = Renamed[I.Dst] = Held.size() - 1;
  }
}

} // namespace rulec
