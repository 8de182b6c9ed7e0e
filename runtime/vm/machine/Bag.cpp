#include "runtime/vm/machine/Bag.h"

#include "runtime/term/Equality.h"
#include "runtime/term/Numeral.h"

#include <bit>

namespace rulec {

uint32_t probeKey(OperandIndex Index, Symbol Head, Term Probe) {
  if (Index == OperandIndex::Whole)
    return hashOf(Probe);
  uint64_t Weight = 0;
  if (Index == OperandIndex::WithoutNumerals) {
    // Long products, which may be in bags, share one key.
    size_t Count = 0;
    for (Term Factor : operandsOf(sym::Mul, Probe)) {
      Weight += isNumeral(Factor) ? 0 : hashOf(Factor);
      Count += !isNumeral(Factor);
    }
    Weight = Count > 16 ? 0 : Weight;
  } else if (Index != OperandIndex::Head) {
    Weight = hashOf(Probe);
  }
  return finishHash(Head, Weight);
}

static Term partOf(OperandIndex Index, Term Operand) {
  for (uint32_t Bits = uint32_t(Index) >> 8; Bits; Bits >>= 8)
    Operand = Operand.symbol().hasFixedArity() &&
                      (Bits & 255) - 1 < Operand.args().size()
                  ? Operand[(Bits & 255) - 1]
                  : Zero;
  return Operand;
}

bool fitsProbe(OperandIndex Index, Term Operand, Term Probe) {
  return Index == OperandIndex::Whole || Index > OperandIndex::WithoutNumerals
             ? mayBeEqual(partOf(Index, Operand), Probe)
             : indexKey(Index, Operand) ==
                   probeKey(Index, Operand.symbol(), Probe);
}

uint32_t indexKey(OperandIndex Index, Term Operand) {
  if (Index == OperandIndex::Head)
    return probeKey(Index, isNumeral(Operand) ? sym::Integer : Operand.symbol(),
                    Zero);
  return probeKey(Index, Operand.symbol(), partOf(Index, Operand));
}

Bag::Bag(Symbol Op, ArrayRef<Term> Operands, ArrayRef<OperandIndex> Indexes)
    : Op(Op), Buckets(std::bit_ceil(Operands.size() + 64)), Changes{{0, 0, None,
                                                                     false}} {
  Lists.push_back({OperandIndex::None, 1, {}});
  for (OperandIndex Index : Indexes)
    Lists.push_back({Index, Buckets, {}});
  for (List &L : Lists) {
    L.Links.reserve(L.Heads + Buckets);
    for (uint32_t Head = 0; Head < L.Heads; ++Head)
      L.Links.push_back({Head, Head, 0});
  }
  Values.reserve(Buckets);
  Slots.reserve(Buckets);
  for (Term Operand : Operands)
    add(Operand, None);
}

uint32_t Bag::hash() const { return finishHash(Op, Weight); }

void Bag::appendOperands(SmallVectorImpl<Term> &Out) const {
  Out.reserve(Out.size() + Size);
  for (Slot S = next(None); S != None; S = next(S))
    Out.push_back(Values[S]);
}

// With one head before the slots, None and the head's number differ by one too.
Bag::Slot Bag::next(Slot After) const {
  return Lists[0].Links[After + 1].Next - 1;
}

Bag::Slot Bag::next(Slot After, OperandIndex Index, uint32_t Key) const {
  const List *L = std::ranges::find(Lists, Index, &List::Index);
  if (Index == OperandIndex::None || L == Lists.end())
    return next(After);
  uint32_t At = After == None ? Key & (Buckets - 1) : Buckets + After;
  do
    At = L->Links[At].Next;
  while (At >= Buckets && L->Links[At].Key != Key);
  return At < Buckets ? None : At - Buckets;
}

/// Unlinks a slot, or links it in again between the neighbours that it recalls.
void Bag::toggle(Slot S) {
  bool Enters = Slots[S].IsPresent = !Slots[S].IsPresent;
  for (List &L : Lists) {
    const Link &Own = L.Links[L.Heads + S];
    L.Links[Own.Previous].Next = Enters ? L.Heads + S : Own.Next;
    L.Links[Own.Next].Previous = Enters ? L.Heads + S : Own.Previous;
  }
  uint64_t Own = operandWeight(Op, Values[S]);
  Weight += Enters ? Own : -Own;
  Size += Enters ? 1 : -1;
}

Bag::Slot Bag::add(Term Value, Slot Before) {
  Slot Previous = Lists[0].Links[Before + 1].Previous - 1;
  // Operands that go between others share a rank, which is only a hint.
  int32_t Rank = Size == 0        ? 0
                 : Before == None ? Slots[Previous].Rank + 1
                                  : Slots[Before].Rank - (Previous == None);
  Values.push_back(Value);
  Slots.push_back({Rank, false});
  for (List &L : Lists) {
    bool IsOrder = L.Index == OperandIndex::None;
    uint32_t Key = IsOrder ? 0 : indexKey(L.Index, Value),
             Next = IsOrder ? Before + 1 : Key & (Buckets - 1);
    L.Links.push_back({L.Links[Next].Previous, Next, Key});
  }
  toggle(Slots.size() - 1);
  return Slots.size() - 1;
}

void Bag::record(Slot Toggled, bool IsSettled) {
  Changes.push_back({Current, Changes[Current].Depth + 1, Toggled, IsSettled});
  Current = Changes.size() - 1;
}

void Bag::remove(Slot S) {
  toggle(S);
  record(S, isSettled());
}

void Bag::insert(Term Value, Slot Before) { record(add(Value, Before), false); }

void Bag::travel(Version Wanted) {
  SmallVector<Slot, 16> Redo;
  for (Version Target = Wanted; Current != Target; ++Travelled) {
    if (Changes[Current].Depth >= Changes[Target].Depth)
      toggle(Changes[std::exchange(Current, Changes[Current].Parent)].Toggled);
    else
      Redo.push_back(
          Changes[std::exchange(Target, Changes[Target].Parent)].Toggled);
  }
  for (Slot S : llvm::reverse(Redo))
    toggle(S);
  Current = Wanted;
  Searches.clear();
  Floor = isSettled() ? Slots.size() : 0;
}

Bag::Slot Bag::nextUnchecked(uint32_t Search, Slot Failed) {
  Progress &Own = Searches[Search];
  if (Failed != None) {
    Own.IsStuck |= MissedSeveral;
    HasRefusedRepeat |= FoundWanted;
  }
  MissedSeveral = FoundWanted = false;
  Slot S = Failed == None ? std::max(Own.Checked, Floor) : Failed + 1;
  while (S < Slots.size() && !Slots[S].IsPresent)
    ++S;
  if (!Own.IsStuck)
    Own.Checked = S;
  return S < Slots.size() ? S : None;
}

void Bag::settle() {
  if (llvm::any_of(Searches,
                   [](const auto &Search) { return Search.second.IsStuck; }))
    return;
  Changes[Current].IsSettled = true;
  Floor = Slots.size();
}

} // namespace rulec
