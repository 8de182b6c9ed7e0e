#include "runtime/vm/native/Outline.h"

#include "runtime/term/Traversal.h"

#include <set>

namespace rulec::native {

static bool isLowered(Opcode Op) {
  using enum Opcode;
  return llvm::is_contained(std::array{Switch, Ask, Jump, Fire, Assume, Const,
                                       Build, Call, Reduce, Normalize, Arrange,
                                       Return, Let},
                            Op);
}

Outline::Outline(const Program &P) : P(P), IsLabel(P.Code.size() + 1) {
  for (const Instruction &I : P.Code) {
    IsLabel[I.Fail] = IsLabel[I.Fail] || traitsOf(I.Op).CanFail;
    for (const Case &C : I.Cases)
      IsLabel[C.Target] = true;
  }
  for (const Case &Function : P.Functions)
    Routines[symbolOfKey(Function.Key).bits()] = survey(Function.Target);
}

Outline::Routine Outline::survey(uint32_t Start) const {
  constexpr uint32_t MaxSize = 20'000;
  Routine Found{Start};
  for (std::set<uint32_t> Pending = {Start};
       Found.IsPlain && !Pending.empty();) {
    uint32_t At = Pending.extract(Pending.begin()).value();
    const Instruction &I = P.Code[At];
    Found.IsPlain = isLowered(I.Op) && I.In.size() <= Symbol::MaxArity &&
                    ++Found.Size <= MaxSize;
    if (I.Op == Opcode::Call)
      Found.Calls.push_back(At);
    if (traitsOf(I.Op).FallsThrough)
      Pending.insert(At + 1);
    if (traitsOf(I.Op).CanFail)
      Pending.insert(I.Fail);
    for (const Case &C : I.Cases)
      Pending.insert(C.Target);
  }
  return Found;
}

bool Outline::makesIntegers(const Module &M) const {
  return P.Otherwise || llvm::any_of(P.Code, [&](const Instruction &I) {
           return !isLowered(I.Op) || I.Op == Opcode::Normalize ||
                  I.Op == Opcode::Arrange ||
                  (I.Op == Opcode::Build &&
                   !Symbol::fromBits(I.A).keepsArguments()) ||
                  (I.Op == Opcode::Const &&
                   anySubterm(M.Constants[I.A], std::mem_fn(&Term::isSmall)));
         });
}

const Outline::Routine *Outline::find(Symbol Head) const {
  auto Found = Routines.find(Head.bits());
  return Found == Routines.end() ? nullptr : &Found->second;
}

std::optional<uint32_t> Outline::inlinedSize(Symbol Head, unsigned Depth) {
  constexpr uint32_t MaxOwnSize = 40, MaxSize = 160, MaxDepth = 3;
  if (!find(Head) || Depth > MaxDepth)
    return std::nullopt;
  Routine &Own = Routines[Head.bits()];
  // Whatever comes back to it on the way finds that it has no size.
  if (std::exchange(Own.IsWeighed, true) || !Own.IsPlain ||
      Own.Size > MaxOwnSize)
    return Own.InlinedSize;
  uint32_t Size = Own.Size;
  for (uint32_t At : Own.Calls)
    if (Symbol Callee = Symbol::fromBits(P.Code[At].A);
        Callee != Head || !isReturned(At))
      Size += inlinedSize(Callee, Depth + 1).value_or(MaxSize);
  return Size <= MaxSize ? Own.InlinedSize = Size : std::nullopt;
}

bool Outline::isReturned(uint32_t At) const {
  const Instruction &Next = P.Code[At + 1];
  return !IsLabel[At + 1] && Next.Op == Opcode::Return &&
         Next.In[0] == P.Code[At].Dst;
}

std::optional<uint32_t> Outline::wrapperOf(uint32_t At) const {
  std::optional<uint32_t> Wrapper;
  // The register with the value, or with the last constructor around it.
  uint32_t Inner = P.Code[At].Dst;
  SmallVector<uint32_t, 4> Used;
  while (!IsLabel[++At]) {
    const Instruction &I = P.Code[At];
    if (I.Op == Opcode::Return)
      return I.In[0] == Inner ? Wrapper : std::nullopt;
    size_t Uses = llvm::count(I.In, Inner);
    bool Constructs = I.Op == Opcode::Build &&
                      Symbol::fromBits(I.A).keepsArguments() &&
                      Symbol::fromBits(I.A).hasFixedArity();
    if ((!Constructs && I.Op != Opcode::Const) || Uses > 1 ||
        (!Uses && I.Dst <= Inner) || llvm::any_of(I.In, [&](uint32_t In) {
          return llvm::is_contained(Used, In);
        }))
      break;
    if (Uses) {
      Wrapper = Wrapper.value_or(At);
      Used.push_back(std::exchange(Inner, I.Dst));
    }
    llvm::erase_if(Used, [&](uint32_t Register) { return Register >= I.Dst; });
  }
  return std::nullopt;
}

} // namespace rulec::native
