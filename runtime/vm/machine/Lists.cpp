#include "runtime/vm/machine/Lists.h"

#include "runtime/support/Budget.h"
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
  const Buffer &In = bufferOf(List);
  return window(List.symbol(), In, Part.begin() - In.Items,
                Part.end() - In.Items);
}

/// It has room for Size operands before its start, and for as many more on each
/// side.
Lists::Buffer &Lists::create(size_t Size) {
  checkMemory(4 * Size >> RangeBits ? SIZE_MAX : 0);
  Memory.noteOutside(Size * BytesPerItem);
  if (Unused.empty()) {
    Unused.push_back(Buffers.size());
    Buffers.emplace_back();
  }
  Buffer &Fresh = Buffers[Unused.back()];
  if (Fresh.Capacity < 3 * Size || Fresh.Capacity > 8 * Size) {
    Fresh.Capacity = 0;
    Fresh.Memory.reset(
        static_cast<Term *>(std::malloc((4 * Size + 1) * BytesPerItem)));
    if (!Fresh.Memory)
      throw std::bad_alloc();
    Fresh.Capacity = 4 * Size;
  }
  while (Powers.size() <= Fresh.Capacity)
    Powers.push_back(Powers.back() * ListRadix);
  Fresh.Anchor =
      Make.raw(sym::Link, {Term::small(int64_t(Unused.back())), Zero});
  Unused.pop_back();
  Fresh.Items = Fresh.Memory.get();
  Fresh.Weights = reinterpret_cast<uint64_t *>(Fresh.Items + Fresh.Capacity);
  Fresh.Begin = Fresh.End = Fresh.SeenBegin = Fresh.SeenEnd = 2 * Size;
  Fresh.Weights[Fresh.End] = 0;
  return Fresh;
}

/// The operands are not hashed again.
void Lists::prepend(Buffer &To, Term Window) {
  ArrayRef<Term> Part = items(Window);
  const uint64_t *From =
      bufferOf(Window).Weights + (Part.begin() - bufferOf(Window).Items);
  uint64_t Shift = To.Weights[To.Begin] - From[Part.size()];
  To.Begin -= Part.size();
  llvm::copy(Part, To.Items + To.Begin);
  uint64_t *Weights = To.Weights + To.Begin;
  for (size_t I = 0; I < Part.size(); ++I)
    Weights[I] = From[I] + Shift * Powers[Part.size() - I];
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

std::optional<Term> Lists::joinInPlace(Symbol Op, ArrayRef<Term> Operands,
                                       const Term &Longest) {
  SmallVector<Term, 16> Before, After;
  for (const Term &Operand : Operands)
    if (&Operand != &Longest && !isIdentityOf(Op, Operand))
      llvm::append_range(&Operand < &Longest ? Before : After,
                         Operand.is(Op) ? items(Operand) : Operand);
  Buffer &Own = bufferOf(Longest);
  size_t Begin = items(Longest).begin() - Own.Items,
         End = Begin + items(Longest).size();
  if (!extend(Op, Own, Begin, End, Before, After))
    return std::nullopt;
  return window(Op, Own, Begin - Before.size(), End + After.size());
}

Term Lists::join(Symbol Op, ArrayRef<Term> Operands) {
  const Term *Longest = nullptr;
  size_t Size = 0, Most = 0;
  for (const Term &Operand : Operands) {
    size_t Own =
        Operand.is(Op) ? items(Operand).size() : !isIdentityOf(Op, Operand);
    Size += Own;
    if (Own > Most && isWindow(Operand) && Operand.is(Op))
      std::tie(Longest, Most) = std::pair(&Operand, Own);
  }
  if (Size <= MaxFlatItems)
    return Make.apply(Op, Operands);
  if (std::optional<Term> Extended =
          Longest ? joinInPlace(Op, Operands, *Longest) : std::nullopt)
    return *Extended;
  Buffer &Fresh = create(Size);
  for (const Term &Operand : llvm::reverse(Operands)) {
    if (Operand.is(Op) && isWindow(Operand))
      prepend(Fresh, Operand);
    else if (!isIdentityOf(Op, Operand))
      extend(Op, Fresh, Fresh.Begin, Fresh.End, operandsOf(Op, Operand), {});
  }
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
      B = {.Memory = std::move(B.Memory), .Capacity = B.Capacity};
      Unused.push_back(&B - Buffers.data());
    }
  }
  constexpr size_t MaxSpare = 16;
  for (size_t Id :
       arrayRef(Unused).drop_back(std::min(MaxSpare, Unused.size())))
    Buffers[Id] = {};
  return Bytes;
}

} // namespace rulec
