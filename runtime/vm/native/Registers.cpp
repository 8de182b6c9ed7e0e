// A value keeps one register for its whole life, which SSA form allows without
// a spill: there are as many registers as are wanted, and the later ones are in
// memory. A call saves just what is live.

#include "runtime/vm/native/Flow.h"

#include "llvm/ADT/BitVector.h"

#include <bitset>

namespace rulec::native {

static void dropUnused(Function &F) {
  llvm::BitVector IsUsed(F.Known.size());
  for (BlockId Id : llvm::reverse(F.Order)) {
    auto IsIdle = [&](const Operation &O) {
      return O.isPure() && !IsUsed[size_t(O.Result)];
    };
    for (const Operation &O : llvm::reverse(F[Id].Body))
      for (Value Input : IsIdle(O) ? Values() : O.In)
        IsUsed.set(size_t(Input));
    llvm::erase_if(F[Id].Body, IsIdle);
  }
}

static void add(Values &Set, Value V) {
  if (Value *Place = llvm::lower_bound(Set, V);
      Place == Set.end() || *Place != V)
    Set.insert(Place, V);
}

static void remove(Values &Set, ArrayRef<Value> Some) {
  llvm::erase_if(Set, [&](Value V) { return llvm::is_contained(Some, V); });
}

/// Returns what is live at the start of each block, without its parameters.
static std::vector<Values> findLive(Function &F) {
  std::vector<Values> AtStart(F.Blocks.size());
  for (bool HasGrown = true; std::exchange(HasGrown, false);) {
    for (BlockId Id : llvm::reverse(F.Order)) {
      Values Live;
      for (BlockId Next : F[Id].Body.back().Next)
        for (Value V : AtStart[size_t(Next)])
          add(Live, V);
      for (Operation &O : llvm::reverse(F[Id].Body)) {
        remove(Live, O.Result);
        O.Live = Live;
        for (Value Input : O.In)
          if (!F[Input].Constant)
            add(Live, Input);
      }
      remove(Live, F[Id].Parameters);
      HasGrown |= Live != std::exchange(AtStart[size_t(Id)], Live);
    }
  }
  return AtStart;
}

namespace {
/// Where a value is wanted: in a register, or beside the values of a jump.
struct Wish {
  std::optional<uint32_t> Register;
  Values Partners;
};
} // namespace

static std::vector<Wish> findWishes(const Function &F) {
  std::vector<Wish> Wishes(F.Known.size());
  for (BlockId Id : llvm::reverse(F.Order)) {
    for (const Operation &O : F[Id].Body) {
      for (uint32_t K = 0; K < O.In.size(); ++K) {
        Wish &Own = Wishes[size_t(O.In[K])];
        if (O.Is == Kind::Jump) {
          Own.Partners.push_back(F[O.Next[0]].Parameters[K]);
          Wishes[size_t(Own.Partners.back())].Partners.push_back(O.In[K]);
        } else if (O.Is == Kind::Call || O.Is >= Kind::Return) {
          Own.Register = K;
        }
      }
    }
  }
  return Wishes;
}

bool assignRegisters(Function &F) {
  dropUnused(F);
  std::vector<Values> AtStart = findLive(F);
  std::vector<Wish> Wishes = findWishes(F);
  auto Assign = [&](Value V, ArrayRef<Value> Beside) {
    std::bitset<MaxRegisters> IsTaken;
    for (Value Other : Beside)
      IsTaken.set(F[Other].Register);
    SmallVector<uint32_t, 8> Choices;
    for (Value Partner : Wishes[size_t(V)].Partners)
      Choices.push_back(F[Partner].Register);
    Choices.push_back(Wishes[size_t(V)].Register.value_or(MaxRegisters));
    auto IsFree = [&](uint32_t Register) {
      return Register < MaxRegisters && !IsTaken[Register];
    };
    const uint32_t *Wished = llvm::find_if(Choices, IsFree);
    uint32_t &Own = F[V].Register = Wished == Choices.end() ? 0 : *Wished;
    while (Own < MaxRegisters && !IsFree(Own))
      ++Own;
    return Own < MaxRegisters;
  };
  for (BlockId Id : F.Order) {
    Values Beside = AtStart[size_t(Id)];
    for (Value Parameter : F[Id].Parameters) {
      if (Id == F.Order[0])
        F[Parameter].Register = Beside.size();
      else if (!Assign(Parameter, Beside))
        return false;
      Beside.push_back(Parameter);
    }
    for (const Operation &O : F[Id].Body)
      if (O.Result != Value::None && !Assign(O.Result, O.Live))
        return false;
  }
  return true;
}

} // namespace rulec::native
