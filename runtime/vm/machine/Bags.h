// Large AC terms while the machine works on them, and the operations on terms
// that may hold such terms or long lists.

#pragma once

#include "runtime/term/Equality.h"
#include "runtime/vm/machine/Bag.h"
#include "runtime/vm/machine/Lists.h"

namespace rulec {

/// An AC term with more operands than this is held in a bag.
constexpr size_t MaxFlatOperands = 62;

/// A handle stands for one version of a bag. It is an AC node with a single
/// operand, a number, and has the hash of the term. Handles never leave the
/// machine: whatever looks into a term that may hold one gets plain(T).
inline bool isHandle(Term T) {
  return T.symbol().isAC() && T.node()->count() == 1;
}

class Bags {
public:
  /// Each bag keeps the indexes that are listed when it is created.
  Bags(Heap &Memory, const SmallVectorImpl<OperandIndex> &Indexes)
      : Memory(Memory), Make(Memory.nursery()), Indexes(Indexes) {}

  bool empty() const { return Live == 0 && Long.empty(); }
  Lists &lists() { return Long; }
  bool holdsSum() const { return LiveSums > 0; }
  void clear();

  /// The bag of a handle, at the handle's version.
  Bag &operator[](Term Handle);
  /// A handle for a large term. Unlike the term's own, it keeps to its bag, so
  /// that slots stay valid for as long as a match takes.
  Term pin(Term Large);
  /// The term for the version that a handle's bag is at now.
  Term current(Term Handle);

  /// Op applied to operands that may be handles. Adding a few operands to a
  /// large term takes constant time.
  Term join(Symbol Op, ArrayRef<Term> Operands);
  void appendOperands(Symbol Op, Term T, SmallVectorImpl<Term> &Out);

  Term plain(Term T) { return empty() ? T : withoutHandles(T); }
  bool same(Term A, Term B) {
    return A == B ||
           (!A.isSmall() && A.symbol() == B.symbol() &&
            (empty() ? equalSlow(A, B)
                     : hashOf(A) == hashOf(B) &&
                           (equalSlow(A, B) || equal(plain(A), plain(B)))));
  }

  /// Moves the bags' operands, and then frees the bags that have no handle
  /// left.
  void collect(Evacuator &Mover, bool IsMajor);

private:
  struct Entry {
    std::unique_ptr<Bag> Content;
    size_t OldHandles = 0;
  };

  Term create(Symbol Op, ArrayRef<Term> Operands);
  Term handleFor(size_t Id);
  void renewIfWorn(Term Handle);
  Term withoutHandles(Term T);

  Heap &Memory;
  Builder Make;
  Lists Long{Memory};
  const SmallVectorImpl<OperandIndex> &Indexes;
  std::vector<Entry> Entries;
  std::vector<size_t> Unused;
  size_t Live = 0, LiveSums = 0;
  /// Every handle, weakly; the first OldHandles have survived a collection.
  std::vector<Term> Handles;
  size_t OldHandles = 0;
  /// The flat term that was last pinned, and its handle.
  Term LastFlat, LastHandle;
};

} // namespace rulec
