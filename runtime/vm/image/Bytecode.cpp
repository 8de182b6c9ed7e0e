#include "runtime/vm/image/Bytecode.h"

namespace rulec {

const OpcodeTraits &traitsOf(Opcode Op) {
  // clang-format off
  static constexpr OpcodeTraits All[] = {
      // name    inputs results fails  goes on loop
      {"switch",    1,    0,    true,  false, false},
      {"ask",       1,    0,    true,  true,  false},
      {"jump",      0,    0,    true,  false, false},
      {"begin",     0,    1,    false, true,  false},
      {"survey",    1,    1,    false, true,  false},
      {"needs",     1,    0,    true,  true,  false},
      {"open",      1,    2,    true,  true,  true},
      {"pick",      1,    2,    true,  true,  true},
      {"choose",    1,    2,    true,  true,  true},
      {"take",      2,    1,    true,  true,  false},
      {"rest",      1,    1,    true,  true,  false},
      {"left",      1,    0,    true,  true,  false},
      {"large",     1,    0,    true,  true,  false},
      {"settle",    1,    0,    false, true,  false},
      {"calc",      1,    3,    true,  true,  false},
      {"consult",   1,    0,    true,  true,  false},
      {"mark",      1,    0,    false, true,  false},
      {"sort",      1,    0,    false, true,  false},
      {"dispatch",  0,    1,    true,  false, true},
      {"fire",      0,    0,    false, true,  false},
      {"assume",    1,    0,    false, true,  false},
      {"const",     0,    1,    false, true,  false},
      {"build",     1,    1,    false, true,  false},
      {"splice",    2,    1,    false, true,  false},
      {"call",      0,    1,    false, true,  false},
      {"reduce",    1,    1,    false, true,  false},
      {"normalize", 1,    1,    false, true,  false},
      {"arrange",   1,    1,    false, true,  false},
      {"return",    1,    0,    false, false, false},
      {"yield",     1,    0,    false, false, false},
      {"sieve",     1,    1,    true,  true,  false},
      {"let",       1,    1,    false, true,  false},
      {"invoke",    1,    2,    false, true,  false},
      {"offer",     1,    0,    true,  false, false},
      {"span",      1,    1,    true,  true,  false},
      {"item",      2,    1,    false, true,  false},
      {"cut",       2,    2,    true,  true,  true},
      {"slice",     3,    1,    false, true,  false},
      {"skip",      4,    1,    true,  true,  false},
      {"insert",    4,    1,    false, true,  false},
      {"attempt",   1,    2,    true,  true,  false},
      {"probe",     0,    1,    false, true,  false},
  };
  // clang-format on
  static_assert(std::size(All) == size_t(Opcode::Probe) + 1);
  return All[size_t(Op)];
}

std::optional<std::vector<uint32_t>> liveRegisters(const Program &P) {
  constexpr uint32_t Unreached = UINT32_MAX;
  std::vector<uint32_t> Live(P.Code.size() + 1, Unreached);
  auto Reach = [&](uint32_t Target, uint32_t Depth) {
    Live[Target] = std::min(Live[Target], Depth);
  };
  for (const Case &Function : P.Functions)
    Reach(Function.Target, parametersOf(symbolOfKey(Function.Key)));
  if (P.Otherwise)
    Reach(*P.Otherwise, 1);

  bool IsValid = true;
  for (uint32_t At = 0; At < P.Code.size() && IsValid; ++At) {
    const Instruction &I = P.Code[At];
    const OpcodeTraits &Traits = traitsOf(I.Op);
    uint32_t Results = I.Op == Opcode::Consult ? I.B : Traits.Results;
    bool Writes = Results || I.Op == Opcode::Switch;
    IsValid = Live[At] != Unreached &&
              (!Writes || uint64_t(I.Dst) + Traits.IsLoop <= Live[At]);
    if (Traits.IsLoop)
      Live[At] = I.Dst + 1;
    IsValid &= I.In.size() >= Traits.Inputs &&
               llvm::all_of(I.In, [&](uint32_t Register) {
                 return Register < Live[At];
               });

    auto Jump = [&](uint32_t Target, uint32_t Depth) {
      if (Target > At)
        Reach(Target, Depth);
      else
        IsValid &= Target < At && traitsOf(P.Code[Target].Op).IsLoop &&
                   Depth >= Live[Target];
    };
    uint32_t Kept = Writes ? I.Dst : Live[At];
    if (Traits.CanFail)
      Jump(I.Fail, Kept);
    for (const Case &C : I.Cases)
      Jump(C.Target,
           Kept + (I.Op == Opcode::Switch ? fieldsOf(symbolOfKey(C.Key))
                                          : Results));
    if (Traits.FallsThrough)
      Reach(At + 1, Kept + Results);
  }
  if (!IsValid || Live.back() != Unreached)
    return std::nullopt;
  Live.pop_back();
  return Live;
}

} // namespace rulec
