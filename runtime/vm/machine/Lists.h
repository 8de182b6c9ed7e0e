// Long lists while the machine works on them, and the operations that matching
// by segments is made of. Bytecode.h says what each does.

#pragma once

#include "runtime/term/Builder.h"
#include "runtime/vm/machine/Heap.h"

namespace rulec {

/// A list with more operands than this is held in a buffer.
constexpr size_t MaxFlatItems = 12;

/// A window stands for a range of a buffer. It is a list node with the buffer's
/// anchor and the range as its operands, and has the hash of the list. Like a
/// handle, it never leaves the machine.
inline bool isWindow(Term T) {
  return T.symbol().isList() && T[0].is(sym::Link);
}

/// A buffer only ever grows, at either end, so all its windows stay valid. A
/// part of a list is a new window, and so is a list with a few more operands at
/// an end where nothing else has been put. Both take constant time.
class Lists {
public:
  explicit Lists(Heap &Memory) : Memory(Memory), Make(Memory.nursery()) {}

  bool empty() const { return Buffers.size() == Unused.size(); }
  void clear();

  /// The operands of a list, until the next collection.
  ArrayRef<Term> items(Term List) const {
    if (!List[0].is(sym::Link))
      return List.args();
    auto Range = uint64_t(List[1].smallValue());
    return {&Buffers[List[0][0].smallValue()].Items[Range >> RangeBits],
            size_t(Range & ((1U << RangeBits) - 1))};
  }
  /// Requires Begin < End <= items(List).size().
  Term slice(Term List, size_t Begin, size_t End);
  /// Op applied to operands that may be windows.
  Term join(Symbol Op, ArrayRef<Term> Operands);

  /// Moves the buffers' operands; the buffers that have no window left are
  /// freed once all else has moved, and the bytes of the others returned.
  void moveItems(Evacuator &Mover, bool IsMajor);
  size_t sweep(const Evacuator &Mover);

private:
  static constexpr unsigned RangeBits = 31;

  struct Buffer {
    /// It stays when the buffer is freed, for the next one in this place.
    MallocPtr<Term> Memory;
    Term *Items = nullptr;
    /// The weight of the operands from each place on, plus some multiple of a
    /// power of ListRadix that cancels in a range.
    uint64_t *Weights = nullptr;
    /// What is in use, and what the collector has seen.
    size_t Capacity = 0, Begin = 0, End = 0, SeenBegin = 0, SeenEnd = 0;
    Term Anchor;
  };

  Term window(Symbol Op, const Buffer &In, size_t Begin, size_t End);
  Buffer &create(size_t Size);
  Buffer &bufferOf(Term Window) { return Buffers[Window[0][0].smallValue()]; }
  void prepend(Buffer &To, Term Window);
  std::optional<Term> joinInPlace(Symbol Op, ArrayRef<Term> Operands,
                                  const Term &Longest);
  static bool extend(Symbol Op, Buffer &To, size_t Begin, size_t End,
                     ArrayRef<Term> Before, ArrayRef<Term> After);

  Heap &Memory;
  Builder Make;
  std::vector<Buffer> Buffers;
  std::vector<size_t> Unused;
  /// Of ListRadix, as far as the largest buffer needs them.
  std::vector<uint64_t> Powers = {1};
};

} // namespace rulec
