#include "runtime/vm/image/Upgrade.h"

namespace rulec {

constexpr uint32_t OldFirstNamed = 16, Shift = sym::FirstNamed - OldFirstNamed;
static_assert(summaryBit({OldFirstNamed, 0}) ==
                  summaryBit({sym::FirstNamed, 0}),
              "the operands of Needs stay as they are");

uint32_t upgradeIndex(uint32_t Index) {
  return Index < OldFirstNamed ? Index : Index + Shift;
}

static void upgradeSymbol(uint32_t &Bits) {
  Bits = upgradeIndex(Bits >> 8) << 8 | (Bits & 255);
}

static void upgradeKeys(MutableArrayRef<Case> Cases) {
  for (Case &C : Cases) {
    auto Bits = uint32_t(C.Key >> 32);
    upgradeSymbol(Bits);
    if (uint32_t(C.Key) == 0)
      C.Key = uint64_t(Bits) << 32;
  }
}

static void upgradeProgram(Program &P) {
  upgradeKeys(P.Functions);
  for (Instruction &I : P.Code) {
    if (I.Op == Opcode::Switch)
      upgradeKeys(I.Cases);
    else if (I.Op == Opcode::Pick)
      upgradeSymbol(I.B);
    else if (I.Op == Opcode::Open || I.Op == Opcode::Build ||
             I.Op == Opcode::Call)
      upgradeSymbol(I.A);
  }
}

void upgradeCode(Module &M) {
  for (Ruleset &Set : M.Rulesets) {
    upgradeProgram(Set.Evaluate);
    upgradeProgram(Set.Match);
  }
}

} // namespace rulec
