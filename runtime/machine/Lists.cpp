#include "runtime/machine/Lists.h"

#include "runtime/oracle/Budget.h"
#include "runtime/term/Equality.h"

namespace rulec {

constexpr size_t BytesPerItem = sizeof(Term) + sizeof(uint64_t);

/// Modulo 2^64. Each of Newton's steps doubles the bits that are right.
constexpr uint64_t InverseRadix = [] {
  uint64_t Inverse = ListRadix;
  while (Inverse * ListRadix != 1)
    Inverse *= 2 - Inverse * ListRadix;
  return Inverse;
}();

void Lists::clear() {
  Buffers.clear();
  Unused.clear();
}

Term Lists::window(Symbol Op, const Buffer &In, size_t Begin, size_t End) {
  Term Window =
      Make.raw(Op, {In.Anchor,
                    Term::small(int64_t(Begin << RangeBits | (End - Begin)))});
  Window.node()->setHash(finishHash(
      Op, In.Weights[Begin] - Powers[End - Begin] * In.Weights[End]));
  return Window;
}

Term Lists::slice(Term List, size_t Begin, size_t End) {
  ArrayRef<Term> Part = items(List).slice(Begin, End - Begin);
  if (Part.size() == 1)
    return Part[0];
  if (!isWindow(List) || Part.size() <= MaxFlatItems)
    return Part.size() <= MaxFlatItems ? Make.raw(List.symbol(), Part)
                                       : join(List.symbol(), Part);
  const Buffer &In = Buffers[List[0][0].smallValue()];
  return window(List.symbol(), In, Part.begin() - In.Items,
                Part.end() - In.Items);
}

/// It has room for Size operands from its end on, and as many on each side.
Lists::Buffer &Lists::create(size_t Size) {
  size_t Capacity = 3 * Size;
  checkMemory(Capacity >> RangeBits ? SIZE_MAX : 0);
  Memory.noteOutside(Size * BytesPerItem);
  while (Powers.size() <= Capacity)
    Powers.push_back(Powers.back() * ListRadix);
  MallocPtr<Term> Block(
      static_cast<Term *>(std::malloc((Capacity + 1) * BytesPerItem)));
  if (!Block)
    throw std::bad_alloc();
  if (Unused.empty()) {
    Unused.push_back(Buffers.size());
    Buffers.emplace_back();
  }
  size_t Id = Unused.back();
  Term Anchor = Make.raw(sym::Link, {Term::small(int64_t(Id)), Zero});
  Unused.pop_back();
  Term *Items = Block.get();
  Buffers[Id] = {std::move(Block),
                 Items,
                 reinterpret_cast<uint64_t *>(Items + Capacity),
                 Capacity,
                 Size,
                 Size,
                 Size,
                 Size,
                 Anchor};
  Buffers[Id].Weights[Size] = 0;
  return Buffers[Id];
}

/// Makes Before and After the neighbours of a range, unless other operands are.
bool Lists::extend(Symbol Op, Buffer &To, size_t Begin, size_t End,
                   ArrayRef<Term> Before, ArrayRef<Term> After) {
  size_t OldBefore = std::min(Before.size(), Begin - To.Begin),
         OldAfter = std::min(After.size(), To.End - End);
  if (Before.size() > Begin || End + After.size() > To.Capacity ||
      !std::equal(Before.end() - OldBefore, Before.end(),
                  To.Items + Begin - OldBefore) ||
      !std::equal(After.begin(), After.begin() + OldAfter, To.Items + End))
    return false;
  for (Term Item : llvm::reverse(Before.drop_back(OldBefore))) {
    To.Weights[To.Begin - 1] =
        To.Weights[To.Begin] * ListRadix + operandWeight(Op, Item);
    To.Items[--To.Begin] = Item;
  }
  for (Term Item : After.drop_front(OldAfter)) {
    To.Weights[To.End + 1] =
        (To.Weights[To.End] - operandWeight(Op, Item)) * InverseRadix;
    To.Items[To.End++] = Item;
  }
  return true;
}

Term Lists::join(Symbol Op, ArrayRef<Term> Operands) {
  const Term *Longest = nullptr;
  for (const Term &Operand : Operands)
    if (Operand.is(Op) && isWindow(Operand) &&
        (!Longest || items(Operand).size() > items(*Longest).size()))
      Longest = &Operand;
  SmallVector<Term, 16> Before, After;
  for (const Term &Operand : Operands) {
    auto &Side = Longest && &Operand < Longest ? Before : After;
    if (!Operand.is(Op) && !isIdentityOf(Op, Operand))
      Side.push_back(Operand);
    else if (Operand.is(Op) && &Operand != Longest)
      llvm::append_range(Side, items(Operand));
  }
  if (!Longest && After.size() <= MaxFlatItems)
    return After.size() > 1 ? Make.raw(Op, After)
           : After.empty()  ? Operands[0]
                            : After[0];

  ArrayRef<Term> Middle = Longest ? items(*Longest) : ArrayRef<Term>();
  if (Longest) {
    Buffer &Own = Buffers[(*Longest)[0][0].smallValue()];
    size_t Begin = Middle.begin() - Own.Items, End = Begin + Middle.size();
    if (extend(Op, Own, Begin, End, Before, After))
      return window(Op, Own, Begin - Before.size(), End + After.size());
  }
  Buffer &Fresh = create(Before.size() + Middle.size() + After.size());
  for (ArrayRef<Term> Part : {arrayRef(Before), Middle, arrayRef(After)})
    extend(Op, Fresh, Fresh.Begin, Fresh.End, {}, Part);
  return window(Op, Fresh, Fresh.Begin, Fresh.End);
}

void Lists::moveItems(Evacuator &Mover, bool IsMajor) {
  for (Buffer &B : Buffers) {
    if (IsMajor)
      B.SeenEnd = B.SeenBegin;
    Mover.move({B.Items + B.Begin, B.Items + B.SeenBegin});
    Mover.move({B.Items + B.SeenEnd, B.Items + B.End});
    B.SeenBegin = B.Begin;
    B.SeenEnd = B.End;
  }
}

size_t Lists::sweep(const Evacuator &Mover) {
  size_t Bytes = 0;
  for (Buffer &B : Buffers) {
    if (!B.Items)
      continue;
    if (Node *Survivor = Mover.survivor(B.Anchor.node())) {
      B.Anchor = Term(Survivor);
      Bytes += (B.End - B.Begin) * BytesPerItem;
    } else {
      B = {};
      Unused.push_back(&B - Buffers.data());
    }
  }
  return Bytes;
}

} // namespace rulec
